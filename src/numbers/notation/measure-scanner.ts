import { isDigit, MINUS, POINT, SPACE } from '../../base/ascii.js';
import { ByteStringCache, type Decode } from '../../base/byte-string-cache.js';
import { LIMITS } from '../../base/limits.js';
import { glyphAt, Numeral, UNSURE } from './numeral.js';
import { codeOfUnit, mayFollow, sizeOf, type Unit, unitNamed, unitOfCode } from './units.js';

const FEET = codeOfUnit('ft');
const INCHES = codeOfUnit('in');

/** Scans a whole length, with its unit, from UTF-8. It is to `parseMeasure` what Numeral is to `parseNumber`. */
export class MeasureScanner {
  readonly numeral = new Numeral();
  /** The code of the unit that was read last, or 0. */
  unit = 0;
  private words: ByteStringCache<number> | undefined;

  constructor(private readonly decode: Decode) {}

  /** Returns whether the span is one length, which `numeral` and `unit` then hold. */
  scan(bytes: Uint8Array, start: number, end: number): boolean {
    if (end - start > LIMITS.numberCharacters) return false;
    let at = this.scanPart(bytes, skipSpace(bytes, start, end), end);
    if (at === end) return true;
    if (at === UNSURE || this.unit === 0) return false;

    const { numeral, unit: larger } = this;
    const { high: n, shortDenominator: d } = numeral;
    // A hyphen may stand between feet and inches, and the inch mark may be left off, as in 10'-6.
    if (larger === FEET && bytes[at] === MINUS) at = skipSpace(bytes, at + 1, end);
    // An apostrophe before three digits may set off thousands, as in 1'200, so it is not taken for feet.
    if (larger === FEET && at + 2 < end && isDigit(bytes[at + 1]) && isDigit(bytes[at + 2])) return false;
    if (this.scanPart(bytes, at, end) !== end) return false;
    if (this.unit === 0 && numeral.high < 12 * numeral.shortDenominator) this.unit = INCHES;
    return this.addLarger(n, d, larger);
  }

  /** Adds n/d of a larger unit to the length that was read last. */
  addLarger(n: number, d: number, largerCode: number): boolean {
    const { numeral } = this;
    const larger = unitOfCode(largerCode) as Unit;
    const smaller = unitOfCode(this.unit);
    if (smaller === undefined || !mayFollow(larger, smaller)) return false;
    const own = numeral.shortDenominator;
    // Every term is whole, so a result below 10^15 is exact. `setFraction` rejects any larger one.
    return numeral.setFraction(n * (sizeOf(larger) / sizeOf(smaller)) * own + numeral.high * d, d * own);
  }

  /** A number, and its unit if one follows. Returns where the next part starts. */
  private scanPart(bytes: Uint8Array, from: number, end: number): number {
    this.unit = 0;
    const afterNumber = this.numeral.scanNumber(bytes, from, end);
    if (afterNumber === UNSURE || afterNumber === end) return afterNumber;
    const start = skipSpace(bytes, afterNumber, end);
    let at = start;
    while (at < end && !this.endsWord(bytes, at, end)) at++;
    if (at === start) return at === end ? at : UNSURE;
    this.words ??= new ByteStringCache(this.decode, unitCodeOf);
    this.unit = this.words.meaningOf(bytes, start, at);
    return this.unit === 0 ? UNSURE : skipSpace(bytes, at, end);
  }

  private endsWord(bytes: Uint8Array, at: number, end: number): boolean {
    const byte = bytes[at];
    if (byte > 0x39) return byte > 0x7f && glyphAt(bytes, at, end) >= 0;
    if (byte === POINT || byte === this.numeral.decimalMark) return at + 1 < end && isDigit(bytes[at + 1]);
    return byte === SPACE || byte === MINUS || isDigit(byte);
  }
}

/** A point may end an abbreviation, but not a quote mark. */
const unitCodeOf = (word: string): number => (/['′‘’"″“”]\.$/.test(word) ? 0 : codeOfUnit(unitNamed(word)));

function skipSpace(bytes: Uint8Array, from: number, end: number): number {
  let at = from;
  while (at < end && bytes[at] === 0x20) at++;
  return at;
}
