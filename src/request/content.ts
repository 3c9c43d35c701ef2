import { asBuffer, wideEncodingOf } from './encoding.js';

// What a file holds is known by its first bytes, because names and media types are often wrong.

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export const isZip = (bytes: Uint8Array): boolean =>
  ['PK\x03\x04', 'PK\x05\x06'].includes(asBuffer(bytes).toString('latin1', 0, 4));

export const openingOf = (bytes: Uint8Array): string =>
  new TextDecoder(isZip(bytes) ? undefined : wideEncodingOf(bytes)).decode(bytes.subarray(0, 4096)).trimStart();

/** A bare JSON list stands for the list of a request, such as its sticks. */
export function contentOf(opening: string): 'list' | 'request' | 'table' {
  if (/^\[\s*[-\d"{\]]/.test(opening)) return 'list';
  // JSON beneath a comment or a fence is refused as such, and not as a table.
  const isWrapped = /^(```|\/[/*])/.test(opening) && /^[{[]/m.test(opening);
  return /^\{\s*["}]/.test(opening) || isWrapped ? 'request' : 'table';
}

/** Whether a batch is one JSON value, and not one on each line. */
export const isOneValue = (opening: string): boolean => /^\s*(\[|\{\s*"instances")/.test(opening);
