import { BACKSLASH, QUOTE, SPACE } from '../base/ascii.js';
import { LabelRanges, type Labels } from '../request/labels.js';
import type { Output } from './output.js';

/** A table with 1 for each byte that a format cannot write as it stands: controls, quotes, backslashes and `others`. */
export const bytesToEscape = (others = ''): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) =>
    Number(byte < SPACE || byte === QUOTE || byte === BACKSLASH || others.includes(String.fromCharCode(byte))),
  );

/**
 * Copies a label from the request's bytes, with no string in between. False, with nothing written, where there is no
 * label or it needs decoding or escaping. `notFirst` has the bytes that need escaping at the start only.
 */
export function copyLabel(
  output: Output,
  labels: Labels,
  entry: number,
  escaped: Uint8Array,
  notFirst = escaped,
): boolean {
  if (!(labels instanceof LabelRanges) || labels.verbatim === 'any') return false;
  const { bytes: source, starts, ends } = labels;
  if (starts === undefined || ends === undefined) return false;
  const start = starts[entry];
  const end = ends[entry];
  if (end <= start || notFirst[source[start]] === 1) return false;
  // A table's cell must be trimmed, also of non-ASCII spaces, so one that may start or end with a space is not copied.
  if (labels.dropsEmpty && (mayBeSpace(source[start]) || mayBeSpace(source[end - 1]))) return false;
  output.reserve(end - start);
  const { bytes } = output;
  let { at } = output;
  for (let from = start; from < end; from++) {
    const byte = source[from];
    if (escaped[byte] === 1) return false;
    bytes[at++] = byte;
  }
  output.at = at;
  return true;
}

const mayBeSpace = (byte: number): boolean => byte <= SPACE || byte > 0x7f;
