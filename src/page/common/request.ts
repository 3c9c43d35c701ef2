import { faultsOf, type Problem } from '../../base/errors.js';
import { byId } from './elements.js';

/** One request to a route, which can be answered as JSON, a table or a drawing. */
export interface PageQuestion {
  readonly path: string;
  readonly query: URLSearchParams;
  readonly type: string;
  readonly body: string | Uint8Array<ArrayBuffer>;
  readonly fileName?: string | undefined;
}

export class Refused extends Error {
  constructor(readonly problem: Problem) {
    super(problem.detail);
  }
}

/** The first fault without its remedy, for a cell or a note. */
export function reasonOf(problem: Problem): string {
  const [{ cause, detail }] = faultsOf(problem);
  return cause ?? detail;
}

const keyOf = (): string => byId<HTMLInputElement>('key').value.trim();

const urlOf = ({ path, query }: PageQuestion): string =>
  Object.assign(new URL(path, location.href), { search: String(query) }).href;

/** Throws `Refused` where the service answers with a problem. */
export async function send(question: PageQuestion, accept: string, signal?: AbortSignal): Promise<Response> {
  // No key has other characters, and a header could not carry them.
  const token = keyOf().replace(/[^!-~]/g, '?');
  const headers = { 'content-type': question.type, accept, ...(token && { authorization: `Bearer ${token}` }) };
  const response = await fetch(urlOf(question), { method: 'POST', headers, body: question.body, signal });
  if (!response.ok) throw new Refused(await response.json());
  return response;
}

export const ask = async <Answer>(question: PageQuestion, signal: AbortSignal): Promise<Answer> =>
  (await send(question, 'application/json', signal)).json();

/** For a request that the answer can do without. Undefined where the service refuses it. */
export const askIfAnswered = <Answer>(question: PageQuestion, signal: AbortSignal): Promise<Answer | undefined> =>
  ask<Answer>(question, signal).catch((error) => {
    if (error instanceof Refused) return undefined;
    throw error;
  });

const quoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

/** As `printf %b` takes it. Pasted into a terminal, a tab would start completion, and other control characters act too. */
const escaped = (text: string): string =>
  text
    .replaceAll('\\', '\\\\')
    .replaceAll('\t', '\\t')
    .replace(/[^\n -~\x80-\uffff]/g, (character) => `\\0${character.charCodeAt(0).toString(8).padStart(3, '0')}`);

/** For a POSIX shell. The key stays out of it, since commands get shared. */
export function asCurl(question: PageQuestion): string {
  const { body, type, fileName } = question;
  const isText = typeof body === 'string';
  const curl = [
    `curl ${quoted(urlOf(question))}`,
    `-H ${quoted(`Content-Type: ${type}`)}`,
    ...(keyOf() ? ['-H "Authorization: Bearer $API_KEY"'] : []),
    `--data-binary ${isText ? '@-' : quoted(`@./${fileName}`)}`,
  ].join(' \\\n  ');
  return isText ? `printf %b ${quoted(escaped(body))} |\n${curl}` : curl;
}
