import { DIGIT_0, POINT, SLASH, SPACE } from '../notation/ascii.js';
import { isTapeDenominator, printLength } from '../notation/print-length.js';
import type { Unit } from '../notation/units.js';
import { SHORT } from '../numbers/decimal.js';
import { fitsDoubles, gcdOfDoubles, lowestTerms } from '../numbers/lowest-terms.js';
import { nearestDouble } from '../numbers/nearest-double.js';
import { POWERS_OF_TEN } from '../numbers/powers-of-ten.js';
import type { Ratio } from '../numbers/ratio.js';
import type { Output } from './output.js';
import { Phrase } from './phrase.js';

// Numbers go straight to bytes where their terms fit doubles. Tests hold each writer to the function that it stands for.

/** Enough for any number whose terms fit doubles, and the words around it. */
const MOST_BYTES = 96;
const MOST_RECENT = 64;
const [EXACT, VALUE] = ['{"exact":"', '","value":'].map((text) => new Phrase(text));

/** A whole number from 0 to 2^53. */
export function writeWhole(output: Output, whole: number): void {
  output.reserve(MOST_BYTES);
  output.at = putWhole(output.bytes, output.at, whole);
}

/** As `JSON.stringify(toQuantity(number))`. */
export function writeQuantity(output: Output, number: Ratio): void {
  if (!fitsDoubles(number)) {
    const lowest = lowestTerms(number);
    const { n, d } = lowest;
    if (output.onlyMeasures) output.skip(EXACT.length + leastDigits(n) + leastDigits(d) + VALUE.length + 2);
    else output.write(`{"exact":"${d === 1n ? n : `${n}/${d}`}","value":${nearestDouble(lowest)}}`);
    return;
  }
  let n = Number(number.n);
  let d = Number(number.d);
  if (d > 1) {
    const divisor = gcdOfDoubles(n, d);
    n /= divisor;
    d /= divisor;
  }
  output.reserve(MOST_BYTES);
  const { bytes, view } = output;
  let at = putWhole(bytes, EXACT.put(view, output.at), n);
  if (d > 1) {
    bytes[at] = SLASH;
    at = putWhole(bytes, at + 1, d);
  }
  output.at = VALUE.put(view, at);
  // A short decimal is what its double prints (see decimal.ts), down to where JavaScript turns to an exponent.
  const places = n / d < 1e-5 && n > 0 ? -1 : placesOf(d);
  if (!putDecimal(output, n, d, places)) output.write(String(n / d));
  output.writeByte(0x7d);
}

/** Writes numbers as `printLength` prints them. */
export class LengthWriter {
  /** The long numbers that were written last. A table repeats some in each row, and they are slow to print. */
  private readonly recent = new Map<Ratio, string | number>();

  constructor(
    private readonly output: Output,
    private readonly unit: Unit | undefined,
    /** Goes in front of a fraction below 1. */
    private readonly beforeFraction = '',
  ) {}

  write(number: Ratio): void {
    const { output, recent } = this;
    if (fitsDoubles(number) && putLength(output, Number(number.n), Number(number.d), this.unit, this.beforeFraction))
      return;
    let printed = recent.get(number);
    if (printed === undefined) {
      printed = output.onlyMeasures ? leastPrinted(lowestTerms(number)) : this.print(number);
      if (recent.size === MOST_RECENT) recent.clear();
      recent.set(number, printed);
    }
    if (typeof printed === 'number') output.skip(printed);
    else output.write(printed);
  }

  private print(number: Ratio): string {
    const text = printLength(number, this.unit);
    return number.n < number.d && text.includes('/') ? this.beforeFraction + text : text;
  }
}

/** False for a decimal of more than fifteen digits, which is left to `printLength`. */
function putLength(
  output: Output,
  top: number,
  bottom: number,
  unit: Unit | undefined,
  beforeFraction: string,
): boolean {
  const divisor = bottom === 1 ? 1 : gcdOfDoubles(top, bottom);
  const n = top / divisor;
  const d = bottom / divisor;
  const places = d > 1 && isTapeDenominator(d, unit) ? -1 : placesOf(d);
  if (places < 0 && n < d) output.write(beforeFraction);
  output.reserve(MOST_BYTES);
  if (places >= 0) return putDecimal(output, n, d, places);
  const { bytes } = output;
  const rest = n % d;
  let { at } = output;
  if (n > d) {
    at = putWhole(bytes, at, (n - rest) / d);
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

/** False, with nothing written, unless n/d is whole or has these places and at most fifteen digits. */
function putDecimal(output: Output, n: number, d: number, places: number): boolean {
  const { bytes } = output;
  if (places === 0) {
    output.at = putWhole(bytes, output.at, n);
    return true;
  }
  if (places < 0 || places > 15) return false;
  const scale = POWERS_OF_TEN[places];
  const digits = n * (scale / d);
  if (digits >= SHORT) return false;
  const whole = Math.floor(digits / scale);
  const point = putWhole(bytes, output.at, whole);
  // Adding the scale keeps the zeros after the point, which then takes the place of the leading 1.
  output.at = putWhole(bytes, point, scale + (digits - whole * scale));
  bytes[point] = POINT;
  return true;
}

/** Returns where the digits end. */
function putWhole(bytes: Uint8Array, at: number, whole: number): number {
  if (whole < 10) {
    bytes[at] = DIGIT_0 + whole;
    return at + 1;
  }
  if (whole >= 1e9) {
    const low = whole % 1e9;
    const middle = putWhole(bytes, at, (whole - low) / 1e9);
    return putDigits(bytes, middle, middle + 9, low | 0);
  }
  let end = at + 2;
  for (let power = 100; power <= whole; power *= 10) end++;
  return putDigits(bytes, at, end, whole | 0);
}

function putDigits(bytes: Uint8Array, from: number, to: number, digits: number): number {
  for (let at = to - 1, rest = digits; at >= from; at--) {
    const next = (rest / 10) | 0;
    bytes[at] = DIGIT_0 + rest - 10 * next;
    rest = next;
  }
  return to;
}

/** Never more than the digits of n, and found far more quickly than they are printed. */
function leastDigits(n: bigint): number {
  const rough = Number(n);
  if (Number.isFinite(rough)) return Math.floor(Math.log10(rough || 1));
  return Math.floor((n.toString(16).length - 1) * Math.log10(16));
}

/** A denominator 2^a·5^b above this has a or b above 20. */
const TEN_TO_20 = 10n ** 20n;

/** Never more than the characters of `printLength`, for lowest terms. A decimal has at least the digits of either term. */
function leastPrinted({ n, d }: Ratio): number {
  const isFraction = d > TEN_TO_20 && d % 2n ** 20n !== 0n && d % 5n ** 20n !== 0n;
  if (isFraction) return leastDigits(n / d) + leastDigits(n % d) + leastDigits(d);
  return Math.max(leastDigits(n), leastDigits(d));
}
