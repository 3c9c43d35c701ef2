import { LIMITS } from '../../limits.js';
import { SHORT } from '../../numbers/decimal.js';
import { ExactList } from '../../numbers/exact-list.js';
import { LAST_EXACT_POWER, POWERS_OF_TEN } from '../../numbers/powers-of-ten.js';
import { zeros } from '../../numbers/zeros.js';
import {
  CLOSE_LIST,
  COMMA,
  type Cursor,
  DIGIT_0,
  isDigit,
  isExponentMark,
  isSpace,
  MINUS,
  POINT,
  QUOTE,
} from './cursor.js';

export interface Scanned {
  /** An item that is no plain decimal has, in place of a double, minus its offset in the bytes. */
  readonly numbers: ExactList;
  readonly length: number;
  readonly others: number;
}

/**
 * Reads a list of decimals, bare or quoted, from the bytes into typed arrays: the hot loop of a large request.
 * It accepts only what is certain, and leaves all else, every error included, to the cursor.
 * The text must end in `}`, which stops each loop here before the end of the bytes.
 */
export function scanLengths(cursor: Cursor, depth: number): Scanned {
  const capacity = Math.min((cursor.bytes.length - cursor.at) >> 1, LIMITS.entries);
  const numbers = new ExactList(zeros(capacity));
  let length = 0;
  let others = 0;
  for (let more = cursor.enter(CLOSE_LIST, depth); more; more = cursor.next(CLOSE_LIST)) {
    const before = length;
    length = scanRun(cursor, numbers, length);
    if (length > before) continue;
    // Past the capacity, items are only counted, for the message that refuses them.
    if (length < capacity) numbers.doubles[length] = -cursor.at;
    cursor.skipValue(depth);
    length++;
    others++;
  }
  numbers.truncate(length);
  return { numbers, length, others };
}

/** Reads items while they are plain. Leaves the cursor after the last one read, and returns the new length. */
function scanRun(cursor: Cursor, numbers: ExactList, from: number): number {
  const { bytes } = cursor;
  const { doubles } = numbers;
  let length = from;
  let end = cursor.at;
  let at = end;
  while (length < doubles.length) {
    let byte = bytes[at];
    while (isSpace(byte)) byte = bytes[++at];
    const isQuoted = byte === QUOTE;
    if (isQuoted) byte = bytes[++at];

    const start = at;
    let digits = 0;
    for (; isDigit(byte); byte = bytes[++at]) digits = digits * 10 + (byte - DIGIT_0);
    if (at === start || (bytes[start] === DIGIT_0 && at > start + 1)) break;
    let places = 0;
    if (byte === POINT) {
      const point = at;
      for (byte = bytes[++at]; isDigit(byte); byte = bytes[++at]) digits = digits * 10 + (byte - DIGIT_0);
      places = at - point - 1;
      if (places === 0) break;
    }
    if (digits === 0) break;

    if (digits < SHORT && places <= LAST_EXACT_POWER && !isExponentMark(byte)) {
      if (isQuoted && byte !== QUOTE) break;
      // Both terms are exact, so this is the double that prints as the decimal.
      doubles[length] = digits / POWERS_OF_TEN[places];
    } else {
      at = scanLong(bytes, start, at, places, isQuoted, numbers, length);
      if (at < 0) break;
    }
    length++;
    end = isQuoted ? ++at : at;
    if (bytes[at++] !== COMMA) break;
  }
  cursor.at = end;
  return length;
}

/** A decimal of up to 30 digits, far within range, perhaps with an exponent. Returns where it ends, or −1. */
function scanLong(
  bytes: Buffer,
  start: number,
  end: number,
  writtenPlaces: number,
  isQuoted: boolean,
  numbers: ExactList,
  index: number,
): number {
  let high = 0;
  let low = 0;
  let lowDigits = 0;
  let at = start;
  for (; at < end && high < SHORT / 10; at++) if (bytes[at] !== POINT) high = high * 10 + (bytes[at] - DIGIT_0);
  for (; at < end; at++) {
    if (bytes[at] === POINT) continue;
    low = low * 10 + (bytes[at] - DIGIT_0);
    lowDigits++;
  }

  let exponent = 0;
  if (isExponentMark(bytes[at])) {
    const isNegative = bytes[++at] === MINUS;
    if (isNegative) at++;
    if (!isDigit(bytes[at])) return -1;
    for (; isDigit(bytes[at]); at++) exponent = exponent * 10 + (bytes[at] - DIGIT_0);
    if (isNegative) exponent = -exponent;
  }

  const placesOfHigh = writtenPlaces - exponent - lowDigits;
  if (lowDigits > 15 || placesOfHigh < 0 || placesOfHigh > 99 || at - start > 200) return -1;
  if (isQuoted && bytes[at] !== QUOTE) return -1;
  numbers.setDecimal(index, high, low * POWERS_OF_TEN[15 - lowDigits], placesOfHigh + 15);
  return at;
}
