import { CLOSE_OBJECT, POINT, SLASH, SPACE } from '../base/ascii.js';
import { findLongDecimal, POWERS_OF_TEN, SHORT } from '../numbers/decimal.js';
import { gcdOfDoubles } from '../numbers/gcd.js';
import { lowestTerms } from '../numbers/lowest-terms.js';
import { isTapeDenominator, printLength } from '../numbers/notation/print-length.js';
import type { Unit } from '../numbers/notation/units.js';
import { asShort, nearestDouble, type Ratio, type ShortRatio } from '../numbers/ratio.js';
import { EncodedKey, type Output } from './output.js';

// A number is written straight to bytes if its numerator and denominator fit in doubles. Tests compare each writer with
// the slower function named in its comment.

/** Bytes to reserve for any number whose numerator and denominator fit in doubles, with the JSON around it. */
const MOST_BYTES = 96;
const [EXACT, VALUE] = ['{"exact":"', '","value":'].map((text) => new EncodedKey(text));

/** A whole number from 0 to 2^53. */
export function writeWhole(output: Output, whole: number): void {
  output.reserve(MOST_BYTES);
  output.at = putWhole(output.bytes, output.at, whole);
}

/** As `JSON.stringify(toQuantity(number))`. */
export function writeQuantity(output: Output, number: Ratio): void {
  const short = asShort(number);
  if (short === undefined) {
    writeLongQuantity(output, lowestTerms(number));
    return;
  }
  const divisor = gcdOfDoubles(short.top, short.bottom);
  const n = short.top / divisor;
  const d = short.bottom / divisor;
  output.reserve(MOST_BYTES);
  const { bytes, view } = output;
  let at = putWhole(bytes, EXACT.put(view, output.at), n);
  if (d > 1) {
    bytes[at] = SLASH;
    at = putWhole(bytes, at + 1, d);
  }
  at = VALUE.put(view, at);
  // A short decimal is what its double prints (see decimal.ts), down to where JavaScript turns to an exponent.
  let end = d > 1 && n / d < 1e-5 ? -1 : putShortDecimal(bytes, at, n, d, placesOf(d));
  if (end < 0) end = putLongDouble(bytes, at, n / d);
  if (end < 0) {
    output.at = at;
    output.write(`${n / d}}`);
  } else {
    bytes[end] = CLOSE_OBJECT;
    output.at = end + 1;
  }
}

/** Recently printed long denominators. The rows of an answer share a few, and printing is most of their cost. */
const DENOMINATORS = new Map<bigint, string>();
const MOST_DENOMINATORS = 32;

function printDenominator(d: bigint): string {
  const known = DENOMINATORS.get(d);
  if (known !== undefined) return known;
  if (DENOMINATORS.size === MOST_DENOMINATORS) DENOMINATORS.clear();
  const digits = String(d);
  DENOMINATORS.set(d, digits);
  return digits;
}

function writeLongQuantity(output: Output, lowest: Ratio): void {
  const { n, d } = lowest;
  if (output.onlyMeasures) output.skip(EXACT.length + leastDigits(n) + leastDigits(d) + VALUE.length + 2);
  else output.write(`{"exact":"${d === 1n ? n : `${n}/${printDenominator(d)}`}","value":${nearestDouble(lowest)}}`);
}

/** As `printLength(number, unit)`, within one chunk. `beforeFraction` goes in front of a fraction below 1. */
export function writeLength(output: Output, number: Ratio, unit: Unit | undefined, beforeFraction = ''): void {
  const short = asShort(number);
  if (short !== undefined && writeShortLength(output, short, unit, beforeFraction)) return;
  if (output.onlyMeasures) output.skip(leastPrinted(lowestTerms(number)));
  else {
    const text = printLength(number, unit);
    output.write(number.n < number.d && text.includes('/') ? beforeFraction + text : text);
  }
}

/** Returns false for a decimal of more than fifteen digits, which is left to `printLength`. */
function writeShortLength(output: Output, short: ShortRatio, unit: Unit | undefined, beforeFraction: string): boolean {
  const divisor = gcdOfDoubles(short.top, short.bottom);
  const n = short.top / divisor;
  const d = short.bottom / divisor;
  output.reserve(MOST_BYTES);
  const { bytes } = output;
  const places = d > 1 && isTapeDenominator(d, unit) ? -1 : placesOf(d);
  if (places >= 0) {
    const end = putShortDecimal(bytes, output.at, n, d, places);
    if (end >= 0) output.at = end;
    return end >= 0;
  }
  if (n < d) output.write(beforeFraction);
  const whole = Math.floor(n / d);
  const rest = n - whole * d;
  let { at } = output;
  if (n > d) {
    at = putWhole(bytes, at, whole);
    bytes[at++] = SPACE;
  }
  at = putWhole(bytes, at, rest);
  bytes[at] = SLASH;
  output.at = putWhole(bytes, at + 1, d);
  return true;
}

/** The decimal places of a fraction in lowest terms with this denominator, or −1 if its decimals never end. */
function placesOf(denominator: number): number {
  let rest = denominator;
  let twos = 0;
  let fives = 0;
  // Below 2^53, a quotient by 2 or 5 rounds to a whole number only if it is one.
  for (; rest > 1 && Number.isInteger(rest / 2); rest /= 2) twos++;
  for (; rest > 1 && Number.isInteger(rest / 5); rest /= 5) fives++;
  return rest === 1 ? Math.max(twos, fives) : -1;
}

/** Returns where n/d ends, or −1 unless it is whole or has these places and at most fifteen digits. */
function putShortDecimal(bytes: Uint8Array, at: number, n: number, d: number, places: number): number {
  if (places === 0) return putWhole(bytes, at, n);
  if (places < 0 || places > 15) return -1;
  const digits = n * (POWERS_OF_TEN[places] / d);
  return digits < SHORT ? putDecimal(bytes, at, digits, places) : -1;
}

/** A lower bound on the number of digits in n, which is far quicker to find than printing them. */
function leastDigits(n: bigint): number {
  const rough = Number(n);
  if (Number.isFinite(rough)) return Math.floor(Math.log10(rough || 1));
  return Math.floor((n.toString(16).length - 1) * Math.log10(16));
}

/** A denominator 2^a·5^b above this has a or b above 20. */
const TEN_TO_20 = 10n ** 20n;

/**
 * A lower bound on the length of `printLength` for a fraction in lowest terms. A decimal has at least as many digits as
 * its numerator or its denominator.
 */
function leastPrinted({ n, d }: Ratio): number {
  const isFraction = d > TEN_TO_20 && d % 2n ** 20n !== 0n && d % 5n ** 20n !== 0n;
  if (isFraction) return leastDigits(n / d) + leastDigits(n % d) + leastDigits(d);
  return Math.max(leastDigits(n), leastDigits(d));
}

// Each of these puts digits into bytes that have room for them, and returns where they end.

/** A whole number from 0 to 2^53. */
function putWhole(bytes: Uint8Array, at: number, whole: number): number {
  if (whole < 1e9) return putDigits(bytes, at, at + digitsIn(whole | 0), whole | 0);
  const high = Math.floor(whole / 1e9) | 0;
  const middle = putDigits(bytes, at, at + digitsIn(high), high);
  return putDigits(bytes, middle, middle + 9, (whole - high * 1e9) | 0);
}

/** digits / 10^places, for fewer than sixteen digits and from 1 to 22 places. */
function putDecimal(bytes: Uint8Array, at: number, digits: number, places: number): number {
  const scale = POWERS_OF_TEN[places];
  const whole = Math.floor(digits / scale);
  const point = putWhole(bytes, at, whole);
  const end = point + 1 + places;
  bytes[point] = POINT;
  const rest = digits - whole * scale;
  if (places <= 9) return putDigits(bytes, point + 1, end, rest | 0);
  const high = Math.floor(rest / 1e9) | 0;
  return putDigits(bytes, putDigits(bytes, point + 1, end - 9, high), end, (rest - high * 1e9) | 0);
}

const long = { digits: 0, hundredths: 0, places: 0 };

/** Writes `String(x)` in a quarter of the time, if that has 16 or 17 digits and no exponent. Else it may return −1. */
function putLongDouble(bytes: Uint8Array, at: number, x: number): number {
  if (x < 1e-5 || !findLongDecimal(x, long) || long.places < 1) return -1;
  const end = putDecimal(bytes, at, long.digits, long.places);
  const last = putDigits(bytes, end, end + 2, long.hundredths | 0);
  return bytes[last - 1] === 0x30 ? last - 1 : last;
}

function digitsIn(whole: number): number {
  if (whole < 1e4) return whole < 100 ? (whole < 10 ? 1 : 2) : whole < 1000 ? 3 : 4;
  if (whole < 1e7) return whole < 1e5 ? 5 : whole < 1e6 ? 6 : 7;
  return whole < 1e8 ? 8 : 9;
}

/** Writes `digits` from `from` to `to`, with leading zeros. Two digits at a time halves the chain of divisions. */
function putDigits(bytes: Uint8Array, from: number, to: number, digits: number): number {
  let rest = digits | 0;
  let at = to;
  for (; at - from >= 2; at -= 2) {
    const next = (rest / 100) | 0;
    const pair = (rest - Math.imul(next, 100)) | 0;
    const tens = (pair / 10) | 0;
    bytes[at - 2] = 0x30 + tens;
    bytes[at - 1] = 0x30 + pair - 10 * tens;
    rest = next;
  }
  if (at > from) bytes[from] = 0x30 + rest;
  return to;
}
