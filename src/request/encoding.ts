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
  const declared = charset === undefined || /^(utf[-_]?8([-_]sig)?|(us-)?ascii)$/i.test(charset) ? undefined : charset;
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

/** The code pages of Windows, and Python's names, that the Encoding Standard knows by another name. */
const OTHER_NAMES = new Map(
  Object.entries({
    cp874: 'windows-874',
    cp932: 'shift_jis',
    cp936: 'gbk',
    cp949: 'euc-kr',
    cp950: 'big5',
    latin9: 'iso-8859-15',
    macroman: 'macintosh',
    maccyrillic: 'x-mac-cyrillic',
  }),
);

/** Programs write one name in several ways, as `latin-1`, `latin_1` and `latin1`. */
function decoderFor(charset: string): InstanceType<typeof TextDecoder> {
  const joined = charset.toLowerCase().replace(/[-_ ]/g, '');
  for (const name of [charset, OTHER_NAMES.get(joined) ?? joined, charset.replaceAll('_', '-')]) {
    try {
      return new TextDecoder(name, { fatal: true });
    } catch {
      // The next spelling may be known.
    }
  }
  throw unsupported(`The charset ${quote(charset)} is not one that can be read. Save the file as UTF-8.`);
}

/** A body is decoded in steps of this many bytes, because one string of all of it could overflow the heap. */
const STEP = 2 ** 20;

function transcode(body: Buffer, encoding: string): Buffer {
  const decoder = decoderFor(encoding);
  try {
    const parts: Buffer[] = [];
    // Without `stream`, some versions of Node read Windows-1252 as Latin-1 and lose its quote marks.
    for (let at = 0; at < body.length; at += STEP) {
      parts.push(Buffer.from(decoder.decode(body.subarray(at, at + STEP), { stream: true })));
    }
    return Buffer.concat([...parts, Buffer.from(decoder.decode())]);
  } catch {
    throw malformed(`The input is not valid ${encoding}. Save it as UTF-8.`);
  }
}
