import type { Ratio } from './ratio.js';

/** A list of numbers, each at hand as a double and exact on demand. */
export interface Numbers {
  /** Each is within the bound of error-bound.ts of its number. */
  readonly doubles: Float64Array;
  exact(index: number): Ratio;
  /** A quick test for equality. If it returns false, the two may still be equal. */
  same(a: number, b: number): boolean;
  /** The low digits of a number, for a hash. They differ for most numbers that share a double. */
  tail(index: number): number;
  /** Compares number a over i with number b over j, where the list has a quicker exact way than by their terms. */
  compareParts?(a: number, i: number, b: number, j: number): number;
}

export interface Summable extends Numbers {
  /** The exact sum, each number taken `counts` times, in about the time of a pass over the doubles. */
  total(counts?: Float64Array): Ratio;
  /** A new list of the numbers at these indexes. */
  pick(indexes: Uint32Array): Summable;
}
