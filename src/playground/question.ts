import { isTable, readTyped } from './typed-sticks.js';

/** A file is sent as its bytes, so that the service finds its encoding. */
export interface OpenFile {
  readonly name: string;
  readonly bytes: ArrayBuffer;
}

/** One request to /solve, which can be answered as JSON, a table or a drawing. */
export interface Question {
  readonly url: URL;
  readonly type: string;
  readonly body: string | OpenFile;
  readonly key: string;
  /** For typed sticks: the line of each entry. */
  readonly lines?: number[];
}

export function questionOf(sticks: string | OpenFile, form: FormData, key: string): Question {
  const fields = [...form].map(([name, value]) => [name, String(value).trim()]).filter(([, value]) => value !== '');
  const url = new URL('solve', location.href);
  if (typeof sticks !== 'string' || isTable(sticks)) {
    url.search = new URLSearchParams(fields).toString();
    return { url, type: 'text/csv', body: sticks, key };
  }
  const typed = readTyped(sticks);
  const body = JSON.stringify({ sticks: typed.map(({ entry }) => entry), ...Object.fromEntries(fields) });
  return { url, type: 'application/json', body, key, lines: typed.map(({ line }) => line) };
}

export function send({ url, type, body, key }: Question, accept: string, signal?: AbortSignal): Promise<Response> {
  // No key has other characters, and a header could not carry them.
  const token = key.replace(/[^!-~]/g, '?');
  const headers = { 'content-type': type, accept, ...(key && { authorization: `Bearer ${token}` }) };
  return fetch(url, { method: 'POST', headers, body: typeof body === 'string' ? body : body.bytes, signal });
}

const quoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

/** For a POSIX shell. The key stays out of it, since commands get shared. */
export const asCurl = ({ url, type, body, key }: Question): string =>
  [
    `curl ${quoted(url.href)}`,
    `-H 'Content-Type: ${type}'`,
    ...(key ? ['-H "Authorization: Bearer $API_KEY"'] : []),
    typeof body === 'string' ? `--data-raw ${quoted(body)}` : `--data-binary ${quoted(`@./${body.name}`)}`,
  ].join(' \\\n  ');
