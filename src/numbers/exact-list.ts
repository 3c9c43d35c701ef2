import { POWERS_OF_TEN, printedDecimal, SHORT } from './decimal.js';
import { codeOfPlaces, decode } from './exact-sum.js';
import { gcdOfDoubles } from './gcd.js';
import type { Summable } from './numbers.js';
import { compare, nearestDouble, type Ratio } from './ratio.js';
import { LARGE, PagedBigints, PRINTED, type Terms } from './terms.js';
import { checkedTotal, totalOf } from './total-of.js';
import { grown, picked, zeros } from './typed-arrays.js';

const BIG_SHORT = BigInt(SHORT);
const TWO_PARTS = BIG_SHORT * BIG_SHORT;
const FITS_A_DOUBLE = 2n ** 1000n;

function mapTerms({ high, low, code, large }: Terms, change: (column: Float64Array) => Float64Array): Terms {
  return { high: change(high), low: change(low), code: change(code), large };
}

/**
 * Exact numbers in typed arrays. Most numbers are the decimal that their double prints, and need nothing else: write
 * those straight into `doubles`. The arrays for all others are made when the first one arrives.
 */
export class ExactList implements Summable {
  terms: Terms | undefined;

  private knownTotal: Ratio | undefined;

  constructor(public doubles: Float64Array) {}

  /** Wraps a caller's array without a copy, so nothing may write to it. Undefined if a double is not allowed. */
  static ifAllowed(doubles: Float64Array, isAllowed: (double: number) => boolean): ExactList | undefined {
    const list = new ExactList(doubles);
    list.knownTotal = checkedTotal(list, undefined, isAllowed);
    return list.knownTotal && list;
  }

  /**
   * Stores (high + low/10^15) / 10^places, for places within ±140. The double takes four roundings: the two
   * divisions, the sum and the power of ten.
   */
  setDecimal(index: number, high: number, low: number, places: number): void {
    const digits = high + low / SHORT;
    this.doubles[index] = places >= 0 ? digits / POWERS_OF_TEN[places] : digits * POWERS_OF_TEN[-places];
    this.setTerms(index, high, low, codeOfPlaces(places + 15));
  }

  /** Stores n/d, for whole numbers below 10^15. */
  setFraction(index: number, n: number, d: number): void {
    const divisor = gcdOfDoubles(n, d);
    this.doubles[index] = n / d;
    if (divisor !== d) this.setTerms(index, 0, n / divisor, d / divisor);
  }

  /** The double takes three roundings at most: of the two terms, and of their quotient. */
  set(index: number, value: Ratio): void {
    const { n, d } = value;
    const isShort = n < TWO_PARTS && d < BIG_SHORT;
    this.doubles[index] =
      !isShort && n < FITS_A_DOUBLE && d < FITS_A_DOUBLE ? Number(n) / Number(d) : nearestDouble(value);
    if (n < BIG_SHORT && d === 1n) return;
    if (isShort) this.setTerms(index, Number(n / BIG_SHORT), Number(n % BIG_SHORT), Number(d));
    else {
      const { large } = this.setTerms(index, this.terms?.large.length ?? 0, 0, LARGE);
      large.push(n);
      large.push(d);
    }
  }

  /** Grows or shrinks the list to this many entries. */
  resize(length: number): void {
    const { doubles, terms } = this;
    if (length === doubles.length) return;
    this.doubles = length < doubles.length ? doubles.subarray(0, length) : grown(doubles, length);
    if (terms !== undefined && length > doubles.length) this.terms = mapTerms(terms, (column) => grown(column, length));
  }

  pick(indexes: Uint32Array): ExactList {
    const list = new ExactList(picked(this.doubles, indexes));
    list.terms = this.terms && mapTerms(this.terms, (column) => picked(column, indexes));
    return list;
  }

  exact(index: number): Ratio {
    const { terms } = this;
    if (terms === undefined || terms.code[index] === PRINTED) return printedDecimal(this.doubles[index]);
    if (terms.code[index] === LARGE)
      return { n: terms.large.at(terms.high[index]), d: terms.large.at(terms.high[index] + 1) };
    return decode(BigInt(terms.high[index]) * BIG_SHORT + BigInt(terms.low[index]), terms.code[index]);
  }

  same(a: number, b: number): boolean {
    if (this.doubles[a] !== this.doubles[b]) return false;
    if (this.terms === undefined) return true;
    const { high, low, code } = this.terms;
    if (code[a] !== code[b]) return false;
    if (code[a] === LARGE) return a === b || compare(this.exact(a), this.exact(b)) === 0;
    return high[a] === high[b] && low[a] === low[b];
  }

  tail(index: number): number {
    return this.terms === undefined ? 0 : this.terms.low[index];
  }

  total(counts?: Float64Array): Ratio {
    return counts === undefined && this.knownTotal !== undefined ? this.knownTotal : totalOf(this, counts);
  }

  private setTerms(index: number, high: number, low: number, code: number): Terms {
    const { length } = this.doubles;
    this.terms ??= {
      high: zeros(Float64Array, length),
      low: zeros(Float64Array, length),
      code: zeros(Float64Array, length),
      large: new PagedBigints(),
    };
    // Zeros are not written, because the system allocates a page of memory only at its first write.
    if (high !== this.terms.high[index]) this.terms.high[index] = high;
    if (low !== this.terms.low[index]) this.terms.low[index] = low;
    this.terms.code[index] = code;
    return this.terms;
  }
}
