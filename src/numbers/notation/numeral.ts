import {
  APOSTROPHE,
  DIGIT_0,
  isDigit,
  isExponentMark,
  MINUS,
  PLUS,
  POINT,
  QUOTE,
  SLASH,
  SPACE,
} from '../../base/ascii.js';
import { LAST_EXACT_POWER, POWERS_OF_TEN, SHORT } from '../decimal.js';
import type { ExactList } from '../exact-list.js';

/** What a scan returns in place of a position, for text that it leaves to the parser. */
export const UNSURE = -1;

/** Well within the limits on a number's characters and range, which are the parser's to enforce. */
const MOST_CHARACTERS = 200;
const SMALLEST = 1e-99;
const LARGEST = 1e99;

/** ¼ to ¾, then ⅐ to ⅞, as the numerator and denominator of each. */
const GLYPHS = [...'¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞'].map((glyph) => glyph.normalize('NFKC').split('⁄').map(Number));

/**
 * Scans one number from UTF-8 into whole doubles, without a string or a bigint. It takes only what it is sure of, and
 * leaves the rest, every error included, to `parseNumber`. A property test checks that the two agree.
 *
 * The number is high/denominator if that is above 0, and else (high + low/10^15) / 10^places.
 */
export class Numeral {
  high = 0;
  low = 0;
  places = 0;
  denominator = 0;
  decimalMark = POINT;
  /** The comma or point that sets off thousands, where they may be set off at all. */
  groupMark: number | undefined;

  /** Digits, decimals and an exponent. Returns where they end. */
  scanDecimal(bytes: Uint8Array, from: number, end: number, mayStartWithMark = false): number {
    // Nine digits fit 32-bit arithmetic, which is twice as quick.
    const stop = Math.min(from + 9, end);
    let at = from;
    let digits = 0;
    let places = 0;
    let byte = 0;
    for (; at < stop; at++) {
      byte = bytes[at];
      if (byte < 0x30 || byte > 0x39) break;
      digits = (Math.imul(digits, 10) + byte - 0x30) | 0;
    }
    if (at === from && !mayStartWithMark) return UNSURE;
    if (byte === this.decimalMark && at + 1 < end && bytes[at + 1] >= 0x30 && bytes[at + 1] <= 0x39) {
      const mark = at++;
      do {
        digits = (Math.imul(digits, 10) + bytes[at] - 0x30) | 0;
        byte = ++at < end ? bytes[at] : 0;
      } while (at < stop && byte >= 0x30 && byte <= 0x39);
      places = at - mark - 1;
    } else if (at === from) return UNSURE;
    this.high = digits;
    this.places = places;
    this.low = this.denominator = 0;
    return at - from >= 9 || (byte | 0x20) === 0x65 ? this.scanLong(bytes, from, at, end) : at;
  }

  /** A decimal, a fraction or a mixed number. Returns where it ends. */
  scanNumber(bytes: Uint8Array, from: number, end: number): number {
    const at = this.scanDecimal(bytes, from, end, true);
    if (at === end) return at;
    if (at === UNSURE) return this.scanGlyph(bytes, from, end, 0);
    // Only a whole number has a fraction or thousands after it, and a letter starts neither.
    if (this.places !== 0 || (bytes[at] > 0x39 && bytes[at] < 0x80)) return at;
    if (bytes[at] === SPACE && at + 1 < end && bytes[at + 1] > 0x39 && bytes[at + 1] < 0x80) return at;
    for (let each = from; each < at; each++) if (!isDigit(bytes[each])) return at;
    if (bytes[at] === SLASH) return this.scanDenominator(bytes, at + 1, end, 0, this.high);

    const grouped = at - from <= 3 && bytes[from] !== DIGIT_0 ? this.scanGroups(bytes, at, end) : at;
    if (grouped !== at) return grouped;
    let next = at;
    while (next < end && (bytes[next] === SPACE || (bytes[next] === MINUS && next === at))) next++;
    if (next === end || !(isDigit(bytes[next]) || glyphAt(bytes, next, end) >= 0)) return at;
    return this.scanFraction(bytes, next, end, this.high);
  }

  /** The number as a whole one below 10^15, or else −1. */
  get whole(): number {
    if (this.places === 0 && this.low === 0 && this.denominator === 0) return this.high;
    const d = this.shortDenominator;
    return this.high % d === 0 ? this.high / d : -1;
  }

  /** The d for which the number is `high`/d, or NaN if it has too many digits for that. */
  get shortDenominator(): number {
    if (this.denominator > 0) return this.denominator;
    return this.low === 0 && this.places >= 0 && this.places < 15 ? POWERS_OF_TEN[this.places] : Number.NaN;
  }

  /** Sets the number to n/d. Returns whether those are short enough to be exact. */
  setFraction(n: number, d: number): boolean {
    this.high = n;
    this.denominator = d;
    return n < SHORT && d < SHORT && d > 0;
  }

  store(list: ExactList, index: number): void {
    const { high, places } = this;
    if (this.denominator > 0) list.setFraction(index, high, this.denominator);
    // Both terms are exact, so this is the double that prints as the decimal.
    else if (this.low === 0 && places >= 0 && places <= LAST_EXACT_POWER)
      list.doubles[index] = high / POWERS_OF_TEN[places];
    else list.setDecimal(index, high, this.low, places);
  }

  /** What follows a decimal's first digits: up to thirty in all, and an exponent. */
  private scanLong(bytes: Uint8Array, from: number, start: number, end: number): number {
    let { high, places } = this;
    let hasMark = places > 0;
    let at = start;
    let low = 0;
    let lowDigits = 0;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte >= 0x30 && byte <= 0x39 && high < 1e14) {
        high = high * 10 + (byte - 0x30);
        if (hasMark) places++;
      } else if (byte >= 0x30 && byte <= 0x39) {
        low = low * 10 + (byte - 0x30);
        lowDigits++;
        if (!hasMark) places--;
      } else if (!hasMark && byte === this.decimalMark && at + 1 < end && isDigit(bytes[at + 1])) hasMark = true;
      else break;
    }
    if (at + 1 < end && isExponentMark(bytes[at])) {
      const sign = bytes[++at];
      if (sign === MINUS || sign === PLUS) at++;
      const first = at;
      let exponent = 0;
      for (; at < end && isDigit(bytes[at]); at++) exponent = exponent * 10 + (bytes[at] - DIGIT_0);
      if (at === first) return UNSURE;
      places += sign === MINUS ? exponent : -exponent;
    }
    if (lowDigits > 15 || at - from > MOST_CHARACTERS) return UNSURE;
    if (places < -80 || places > 80) {
      const roughly = high * 10 ** -places;
      if (!(roughly > SMALLEST && roughly < LARGEST)) return UNSURE;
    }
    for (; places < 0 && low === 0 && high < SHORT / 10; places++) high *= 10;
    this.high = high;
    this.low = low * POWERS_OF_TEN[15 - lowDigits];
    this.places = places;
    return at;
  }

  /** Groups of three digits, and the decimals after them. Returns `from` if there are none. */
  private scanGroups(bytes: Uint8Array, from: number, end: number): number {
    if (this.groupMark === undefined) return from;
    let { high } = this;
    let at = from;
    for (let size = this.separatorAt(bytes, at, end); size > 0; size = this.separatorAt(bytes, at, end)) {
      const next = at + size + 3;
      if (next > end || !(isDigit(bytes[next - 3]) && isDigit(bytes[next - 2]) && isDigit(bytes[next - 1]))) break;
      // These digits are no thousands: they are a numerator, as in 1 100/128, or inches after feet.
      if (next < end && (isDigit(bytes[next]) || bytes[next] === SLASH || bytes[next] === QUOTE)) break;
      if (next < end && bytes[next] === 0xe2 && this.separatorAt(bytes, next, end) === 0) break;
      for (at += size; at < next; at++) high = high * 10 + (bytes[at] - DIGIT_0);
    }
    if (at === from) return from;
    if (at + 1 < end && bytes[at] === this.decimalMark && isDigit(bytes[at + 1])) {
      for (at++; at < end && isDigit(bytes[at]); at++, this.places++) high = high * 10 + (bytes[at] - DIGIT_0);
    }
    this.high = high;
    return high < SHORT ? at : UNSURE;
  }

  /** The size in bytes of a thousands separator, or 0: the mark, a space, an apostrophe, or a typographic form. */
  private separatorAt(bytes: Uint8Array, at: number, end: number): number {
    if (at + 3 >= end) return 0;
    const byte = bytes[at];
    if (byte === this.groupMark || byte === SPACE || byte === APOSTROPHE) return 1;
    if (byte === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
    return byte === 0xe2 && bytes[at + 1] === 0x80 && (bytes[at + 2] === 0xaf || bytes[at + 2] === 0x99) ? 3 : 0;
  }

  private scanFraction(bytes: Uint8Array, from: number, end: number, wholePart: number): number {
    let at = from;
    let numerator = 0;
    for (; at < end && isDigit(bytes[at]); at++) numerator = numerator * 10 + (bytes[at] - DIGIT_0);
    if (at === from) return this.scanGlyph(bytes, from, end, wholePart);
    return at < end && bytes[at] === SLASH ? this.scanDenominator(bytes, at + 1, end, wholePart, numerator) : UNSURE;
  }

  private scanDenominator(bytes: Uint8Array, from: number, end: number, wholePart: number, numerator: number): number {
    let at = from;
    let d = 0;
    for (; at < end && isDigit(bytes[at]); at++) d = d * 10 + (bytes[at] - DIGIT_0);
    return this.setFraction(wholePart * d + numerator, d) ? at : UNSURE;
  }

  private scanGlyph(bytes: Uint8Array, at: number, end: number, wholePart: number): number {
    const glyph = glyphAt(bytes, at, end);
    if (glyph < 0) return UNSURE;
    const [n, d] = GLYPHS[glyph];
    return this.setFraction(wholePart * d + n, d) ? at + (glyph < 3 ? 2 : 3) : UNSURE;
  }
}

/** The index in GLYPHS of the fraction sign at this position, or −1. */
export function glyphAt(bytes: Uint8Array, at: number, end: number): number {
  if (at + 1 < end && bytes[at] === 0xc2 && bytes[at + 1] >= 0xbc && bytes[at + 1] <= 0xbe) return bytes[at + 1] - 0xbc;
  const isLater = at + 2 < end && bytes[at] === 0xe2 && bytes[at + 1] === 0x85;
  return isLater && bytes[at + 2] >= 0x90 && bytes[at + 2] <= 0x9e ? 3 + bytes[at + 2] - 0x90 : -1;
}
