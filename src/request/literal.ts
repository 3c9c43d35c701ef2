import { isUtf8 } from 'node:buffer';
import { LINE_FEED, TAB } from '../base/ascii.js';
import type { Decode } from '../base/byte-string-cache.js';
import { invalid, type StickDivisionError, withFaults } from '../base/errors.js';
import { checkLimit, LIMITS, overLimit } from '../base/limits.js';
import { formatCount, quote } from '../base/text.js';
import { MeasureScanner } from '../numbers/notation/measure-scanner.js';
import { UNSURE } from '../numbers/notation/numeral.js';
import { asBuffer } from './encoding.js';
import { Entries, type ListKind } from './entries.js';
import { LabelRanges } from './labels.js';

const decodeVerbatim: Decode = (bytes, start, end) => asBuffer(bytes).toString('utf8', start, end);

/** A decimal or a fraction, with nothing around it. */
const NUMBER = /^(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$|^\d+\/\d+$/i;

/**
 * Reads records of a number, a tab and a name, each of which ends in the byte `end`; the last one need not. Nothing is
 * guessed, trimmed, unquoted or skipped, so entry i is record i + 1.
 */
export function readLiteral(bytes: Buffer, end: number, kind: ListKind, most = kind.most): Entries {
  const labels = new LabelRanges(bytes, decodeVerbatim, false, 0, isUtf8(bytes) ? 'utf8' : 'any');
  const entries = new Entries(kind, new Float64Array(0), labels);
  const scanner = new MeasureScanner(decodeVerbatim);
  const noun = end === LINE_FEED ? 'line' : 'record';
  for (let start = 0, index = 0; start < bytes.length; entries.length = ++index) {
    if (index === most)
      throw overLimit(`The number of ${noun}s`, `at least ${formatCount(most + 1)}`, most, 'Give fewer.');
    if (index === entries.capacity) entries.grow((start + 1) / bytes.length);
    const found = bytes.indexOf(end, start);
    const stop = found < 0 ? bytes.length : found;
    let tab = scanner.numeral.scanDecimal(bytes, start, stop);
    const isShort = tab !== UNSURE && bytes[tab] === TAB && tab + 1 < stop && stop - tab <= kind.labelCharacters;
    try {
      if (!(isShort && entries.takeScanned(index, scanner)))
        tab = start + parseRecord(bytes.subarray(start, stop), entries);
    } catch (error) {
      const { code, message } = error as StickDivisionError;
      throw withFaults(code, [{ pointer: '', detail: `In ${noun} ${index + 1}: ${message}`, row: index + 1 }]);
    }
    labels.set(index, tab + 1, stop);
    start = stop + 1;
  }
  return entries.close();
}

/** Reads the next entry with all checks, and returns the place of its tab. */
function parseRecord(record: Buffer, entries: Entries): number {
  const { labelCharacters } = entries.kind;
  const tab = record.indexOf(TAB);
  // What is cut off here is over a limit in any case.
  const number = record.toString('latin1', 0, Math.min(Math.max(tab, 0), 2 * LIMITS.numberCharacters));
  if (!NUMBER.test(number) || tab + 1 === record.length)
    throw invalid(`Give a number, a tab and a name, not ${quote(record.toString('utf8', 0, 200))}.`);
  entries.parseAmount(entries.length, number);
  const name = record.subarray(tab + 1);
  const characters = name.reduce((count, byte) => count + Number(byte >> 6 !== 0b10), 0);
  // A character has at most four bytes, also where they are not UTF-8.
  const least = Math.max(characters, Math.ceil(name.length / 4));
  checkLimit('The number of characters in the name', least, labelCharacters, 'Shorten it.');
  return tab;
}
