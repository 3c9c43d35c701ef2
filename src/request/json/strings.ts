import { BACKSLASH } from '../../base/ascii.js';
import type { Decode } from '../../base/byte-string-cache.js';
import { asBuffer } from '../encoding.js';

/** The text between a string's quotes, whose syntax has been checked. */
export const decodeString: Decode = (bytes, start, end) => {
  const text = asBuffer(bytes).toString('utf8', start, end);
  return text.includes('\\') ? JSON.parse(`"${text}"`) : text;
};

/** A part of a string, which may end within an escape. */
export const decodeStringPart: Decode = (bytes, start, end) =>
  asBuffer(bytes).toString('utf8', start, end).replaceAll('\\"', '"');

/** The characters that `decodeString` would give, without making them. */
export function charactersIn(bytes: Uint8Array, start: number, end: number): number {
  let characters = 0;
  let wasFirstHalf = false;
  for (let at = start; at < end; at++) {
    const isCoded = bytes[at] === BACKSLASH && bytes[++at] === 0x75;
    // The halves of a surrogate pair are \ud800 to \udbff, and \udc00 to \udfff.
    const half = isCoded && (bytes[at + 1] | 0x20) === 0x64 ? bytes[at + 2] | 0x20 : 0;
    if (bytes[at] >> 6 !== 0b10 && !(wasFirstHalf && half >= 0x63)) characters++;
    wasFirstHalf = half >= 0x38 && half < 0x63;
    if (isCoded) at += 4;
  }
  return characters;
}
