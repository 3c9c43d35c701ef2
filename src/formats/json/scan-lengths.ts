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
  SPACE,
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
  const numbers = new ExactList(roomFor(capacity));
  let length = 0;
  let others = 0;
  for (let more = cursor.enter(CLOSE_LIST, depth); more; more = cursor.next(CLOSE_LIST)) {
    const before = length;
    length = scanShortRun(cursor, numbers.doubles, length);
    if (length === before) length = scanRun(cursor, numbers, length);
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

/** Far more than most lists need. Clearing a large one would take as long as the scan, which writes all it keeps. */
const roomFor = (capacity: number): Float64Array =>
  capacity < 4096 ? zeros(capacity) : new Float64Array(Buffer.allocUnsafeSlow(8 * capacity).buffer, 0, capacity);

/** As `scanRun`, for the commonest items: bare, and of nine characters at most. Their digits fit 32-bit arithmetic. */
function scanShortRun(cursor: Cursor, doubles: Float64Array, from: number): number {
  const { bytes } = cursor;
  const powersOfTen = POWERS_OF_TEN;
  let length = from;
  let end = cursor.at;
  for (let at = end; length < doubles.length; end = at++) {
    let byte = bytes[at];
    if (byte === 0x20) byte = bytes[++at];
    const start = at;
    let digits = 0;
    for (; byte >= 0x30 && byte <= 0x39; byte = bytes[++at]) digits = (Math.imul(digits, 10) + byte - 0x30) | 0;
    if (at === start || (bytes[start] === 0x30 && at > start + 1)) break;
    let places = 0;
    if (byte === 0x2e) {
      const point = at;
      for (byte = bytes[++at]; byte >= 0x30 && byte <= 0x39; byte = bytes[++at])
        digits = (Math.imul(digits, 10) + byte - 0x30) | 0;
      places = at - point - 1;
      if (places === 0) break;
    }
    if (byte !== 0x2c || at - start > 9 || digits === 0) break;
    doubles[length++] = digits / powersOfTen[places];
  }
  cursor.at = end;
  return length;
}

/** Reads items while they are plain. Leaves the cursor after the last one read, and returns the new length. */
function scanRun(cursor: Cursor, numbers: ExactList, from: number): number {
  const { bytes } = cursor;
  const { doubles } = numbers;
  const powersOfTen = POWERS_OF_TEN;
  let length = from;
  let end = cursor.at;
  let at = end;
  while (length < doubles.length) {
    let byte = bytes[at];
    while (byte <= SPACE && isSpace(byte)) byte = bytes[++at];
    const isQuoted = byte === QUOTE;
    if (isQuoted) byte = bytes[++at];

    const start = at;
    let digits = 0;
    for (; byte >= 0x30 && byte <= 0x39; byte = bytes[++at]) digits = digits * 10 + (byte - 0x30);
    if (at === start || (bytes[start] === 0x30 && at > start + 1)) break;
    let places = 0;
    if (byte === POINT) {
      byte = bytes[++at];
      if (byte < 0x30 || byte > 0x39) break;
      // Fifteen digits at most: any more are left to `scanLong`.
      for (; byte >= 0x30 && byte <= 0x39 && digits < 1e14; byte = bytes[++at], places++)
        digits = digits * 10 + (byte - 0x30);
    }
    if (digits === 0 || digits >= SHORT) break;

    if ((byte !== COMMA && (isDigit(byte) || isExponentMark(byte))) || places > LAST_EXACT_POWER) {
      at = scanLong(bytes, at, digits, places, isQuoted, numbers, length);
      if (at < 0) break;
    } else if (isQuoted && byte !== QUOTE) break;
    // Both terms are exact, so this is the double that prints as the decimal.
    else doubles[length] = digits / powersOfTen[places];
    length++;
    end = isQuoted ? ++at : at;
    if (bytes[at++] !== COMMA) break;
  }
  cursor.at = end;
  return length;
}

/** The rest of a decimal far within range: up to 15 more digits, and an exponent. Returns where it ends, or −1. */
function scanLong(
  bytes: Buffer,
  from: number,
  high: number,
  writtenPlaces: number,
  isQuoted: boolean,
  numbers: ExactList,
  index: number,
): number {
  let at = from;
  let low = 0;
  for (; isDigit(bytes[at]); at++) low = low * 10 + (bytes[at] - DIGIT_0);
  const lowDigits = at - from;

  let exponent = 0;
  if (isExponentMark(bytes[at])) {
    const isNegative = bytes[++at] === MINUS;
    if (isNegative) at++;
    if (!isDigit(bytes[at])) return -1;
    for (; isDigit(bytes[at]); at++) exponent = exponent * 10 + (bytes[at] - DIGIT_0);
    if (isNegative) exponent = -exponent;
  }

  const places = writtenPlaces - exponent;
  if (lowDigits > 15 || places < 0 || places > 99 || writtenPlaces + at - from > 200) return -1;
  if (isQuoted && bytes[at] !== QUOTE) return -1;
  numbers.setDecimal(index, high, low * POWERS_OF_TEN[15 - lowDigits], places + 15);
  return at;
}
