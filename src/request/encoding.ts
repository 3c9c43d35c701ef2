import { isUtf8 } from 'node:buffer';
import { malformed, unsupported } from '../base/errors.js';
import { quote } from '../base/text.js';
import type { Upload } from './media-types.js';

export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const hasUtf8Mark = (bytes: Uint8Array): boolean => bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;

/**
 * The body as UTF-8 without a byte-order mark. What the bytes themselves show outranks a declared charset, which is
 * often only a client's default. `guess` may name the encoding of bytes that are not UTF-8 and declare no other.
 */
export function toUtf8({ bytes, charset }: Upload, guess?: (body: Buffer) => string | undefined): Buffer {
  const body = asBuffer(bytes);
  if (hasUtf8Mark(body)) return body.subarray(3);
  const wide = wideEncodingOf(body);
  if (wide !== undefined) return transcode(body, wide);
  const declared = charset === undefined || /^(utf-?8|us-ascii)$/i.test(charset) ? undefined : charset;
  if ((declared ?? guess) === undefined || isUtf8(body)) return body;
  const encoding = declared ?? guess?.(body);
  return encoding === undefined ? body : transcode(body, encoding);
}

/** Recognises UTF-16 by its byte-order mark, or by the zero byte that goes with a first character in ASCII. */
export function wideEncodingOf([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) {
    throw malformed('The input is UTF-32, or is not text. Save it as UTF-8 or UTF-16.');
  }
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf-16le';
  return (a === 0xfe && b === 0xff) || a === 0 ? 'utf-16be' : undefined;
}

/** A body is decoded in steps of this many bytes, because one string of all of it could overflow the heap. */
const STEP = 2 ** 20;

function transcode(body: Buffer, encoding: string): Buffer {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    const parts: Buffer[] = [];
    // Without `stream`, some versions of Node read Windows-1252 as Latin-1 and lose its quote marks.
    for (let at = 0; at < body.length; at += STEP) {
      parts.push(Buffer.from(decoder.decode(body.subarray(at, at + STEP), { stream: true })));
    }
    return Buffer.concat([...parts, Buffer.from(decoder.decode())]);
  } catch (error) {
    if (!(error instanceof RangeError)) throw malformed(`The input is not valid ${encoding}. Save it as UTF-8.`);
    throw unsupported(`The charset ${quote(encoding)} is unknown. Send UTF-8, or correct the Content-Type header.`);
  }
}
