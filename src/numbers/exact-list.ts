import { printedDecimal, SHORT } from './decimal.js';
import { decodeDenominator } from './exact-sum.js';
import { nearestDouble } from './nearest-double.js';
import { POWERS_OF_TEN } from './powers-of-ten.js';
import { compare, type Ratio } from './ratio.js';
import { zeros } from './zeros.js';

/** Numbers that can be had roughly at once, and exactly on demand. */
export interface Numbers {
  /** Each is within the bound of error-bound.ts of its number. */
  readonly doubles: Float64Array;
  exact(index: number): Ratio;
  /** A quick test. True means equal; false leaves it open. */
  same(a: number, b: number): boolean;
  /** A hint that tells apart most numbers which share a double. */
  tail(index: number): number;
}

/** Codes beside those of `decodeDenominator`: the entry is the decimal its double prints, or is held in bigints. */
export const PRINTED = 0;
export const LARGE = Number.POSITIVE_INFINITY;

/** Entry i is (high[i]·10^15 + low[i]) / denominator[i]. */
export interface Terms {
  readonly high: Float64Array;
  readonly low: Float64Array;
  readonly denominator: Float64Array;
  readonly large: Map<number, Ratio>;
}

const BIG_SHORT = BigInt(SHORT);
const TWO_PARTS = BIG_SHORT * BIG_SHORT;

/**
 * Exact numbers in typed arrays. Most numbers are the decimal that their double prints, and need nothing else: write
 * those straight into `doubles`. The arrays for all others are made when the first one arrives.
 */
export class ExactList implements Numbers {
  terms: Terms | undefined;

  constructor(public doubles: Float64Array) {}

  /**
   * Stores (high·10^15 + low) / 10^places, for places from 15 to 160. The double takes four roundings: the two
   * divisions, the sum and the power of ten.
   */
  setDecimal(index: number, high: number, low: number, places: number): void {
    this.doubles[index] = (high + low / SHORT) / POWERS_OF_TEN[places - 15];
    this.setTerms(index, high, low, -places);
  }

  /** Stores n/d, for whole numbers from 1 to below 10^15. */
  setFraction(index: number, n: number, d: number): void {
    let divisor = n;
    for (let rest = d; rest > 0; ) [divisor, rest] = [rest, divisor % rest];
    this.doubles[index] = n / d;
    if (divisor !== d) this.setTerms(index, 0, n / divisor, d / divisor);
  }

  set(index: number, value: Ratio): void {
    const { n, d } = value;
    this.doubles[index] = nearestDouble(value);
    if (n < BIG_SHORT && d === 1n) return;
    if (n < TWO_PARTS && d < BIG_SHORT) this.setTerms(index, Number(n / BIG_SHORT), Number(n % BIG_SHORT), Number(d));
    else this.setTerms(index, 0, 0, LARGE).large.set(index, value);
  }

  /** Gives up the room after the first `length` entries. */
  truncate(length: number): void {
    this.doubles = this.doubles.subarray(0, length);
  }

  exact(index: number): Ratio {
    const { terms } = this;
    if (terms === undefined || terms.denominator[index] === PRINTED) return printedDecimal(this.doubles[index]);
    if (terms.denominator[index] === LARGE) return terms.large.get(index) as Ratio;
    const n = BigInt(terms.high[index]) * BIG_SHORT + BigInt(terms.low[index]);
    return { n, d: decodeDenominator(terms.denominator[index]) };
  }

  same(a: number, b: number): boolean {
    if (this.doubles[a] !== this.doubles[b]) return false;
    if (this.terms === undefined) return true;
    const { high, low, denominator } = this.terms;
    if (denominator[a] !== denominator[b]) return false;
    if (denominator[a] === LARGE) return a === b || compare(this.exact(a), this.exact(b)) === 0;
    return high[a] === high[b] && low[a] === low[b];
  }

  tail(index: number): number {
    return this.terms === undefined ? 0 : this.terms.low[index];
  }

  private setTerms(index: number, high: number, low: number, denominator: number): Terms {
    const { length } = this.doubles;
    this.terms ??= {
      high: zeros(length),
      low: zeros(length),
      denominator: zeros(length),
      large: new Map(),
    };
    this.terms.high[index] = high;
    this.terms.low[index] = low;
    this.terms.denominator[index] = denominator;
    return this.terms;
  }
}
