import { isUtf8 } from 'node:buffer';
import { getMultipartBoundary, MultipartParser, type MultipartPart } from '@remix-run/multipart-parser';
import { invalid, malformed } from '../base/errors.js';
import { formatCount, quote } from '../base/text.js';
import { nextTurn } from './body-buffer.js';
import { BYTES_A_TURN } from './read-body.js';

/** A form's fields count as a query, so they get the room that Node gives a URL. */
const MOST_FIELD_BYTES = 16 * 1024;

/** The parser's own limits. */
const [MOST_PARTS, MOST_HEADER_BYTES] = [1000, 8 * 1024];
const QUESTION_MARK = 0x3f;

export interface Form {
  readonly bytes: Buffer;

  /** The Content-Type of the file's own part. */
  readonly fileType: string;
  readonly fields: URLSearchParams;
}

/**
 * Finds the one file in a multipart/form-data body, and its other fields. The file is moved to the start of `body`, so
 * a form needs no more memory than was admitted for it. Other requests get a turn between slices of the work.
 */
export async function readForm(body: Buffer, contentType: string): Promise<Form> {
  const boundary = getMultipartBoundary(contentType);
  if (!boundary)
    throw notForm('its Content-Type names no boundary. Leave that header to your HTTP client, which adds one');
  await blankForeignNames(body, boundary);
  const files: MultipartPart[] = [];
  const fields = new URLSearchParams();
  let fieldBytes = 0;
  for await (const part of partsOf(body, boundary)) {
    const name = readable(part, 'name');
    if (name === undefined) throw notForm('a part has no name');
    if (/^(base64|quoted-printable)$/i.test(part.headers['content-transfer-encoding'] ?? ''))
      throw notForm(`${quote(name)} has a Content-Transfer-Encoding, which HTTP does not use`);
    // A browser also sends the fields and file inputs that were left blank.
    if (part.size === 0 && !part.filename) continue;
    // `curl -F 'file=<stock.csv'` sends the table without a file name.
    if (part.filename !== undefined || name === 'file') files.push(part);
    else {
      fieldBytes += name.length + part.size;
      if (fieldBytes > MOST_FIELD_BYTES)
        throw wrongForm(
          `The form's fields are over ${formatCount(MOST_FIELD_BYTES)} bytes at ${quote(name)}. Send the table as a file`,
        );
      fields.append(name, readable(part, 'text'));
    }
  }
  if (files.length !== 1)
    throw wrongForm(`The form has ${formatCount(files.length)} files. Send exactly one table or workbook`);

  const [file] = files;
  const described = { fileType: file.headers['content-type'] ?? '', fields };
  let size = 0;
  for (const slice of file.content) {
    body.set(slice, size);
    size += slice.length;
    if (slice.length > BYTES_A_TURN / 2) await nextTurn();
  }
  return { ...described, bytes: body.subarray(0, size) };
}

/** The parser refuses headers that are not UTF-8, as a file's name on Windows may be. That name is never used. */
async function blankForeignNames(body: Buffer, boundary: string): Promise<void> {
  const blank = (from: number): void => {
    const rest = body.subarray(from, from + MOST_HEADER_BYTES);
    const header = rest.subarray(0, Math.max(rest.indexOf('\r\n\r\n'), 0));
    if (!isUtf8(header)) header.set(header.map((byte) => (byte > 0x7f ? QUESTION_MARK : byte)));
  };
  blank(0);
  const start = Buffer.from(`\r\n--${boundary}\r\n`);
  for (let from = 0, parts = 0; from < body.length && parts < MOST_PARTS; from += BYTES_A_TURN) {
    if (from > 0) await nextTurn();
    const slice = body.subarray(from, from + BYTES_A_TURN + start.length - 1);
    for (let at = slice.indexOf(start); at >= 0 && parts++ < MOST_PARTS; at = slice.indexOf(start, at + 1))
      blank(from + at);
  }
}

async function* partsOf(body: Buffer, boundary: string): AsyncGenerator<MultipartPart> {
  try {
    const parser = new MultipartParser(boundary, { maxFileSize: body.length, maxTotalSize: body.length });
    for (let at = 0; at < body.length; at += BYTES_A_TURN) {
      if (at > 0) await nextTurn();
      yield* parser.write(body.subarray(at, at + BYTES_A_TURN));
    }
    parser.finish();
  } catch (error) {
    throw notForm((error as Error).message);
  }
}

/** A part decodes its name and its text when they are first read. */
function readable<Field extends 'name' | 'text'>(part: MultipartPart, field: Field): MultipartPart[Field] {
  try {
    return part[field];
  } catch {
    throw notForm('a field is not UTF-8');
  }
}

const wrongForm = (advice: string): Error => invalid(`${advice}, as in: curl -F file=@stock.csv -F k=6`);

const notForm = (cause: string): Error => malformed(`The body is not valid multipart/form-data: ${cause}.`);
