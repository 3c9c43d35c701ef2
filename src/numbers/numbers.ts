import type { Ratio } from './ratio.js';

/** Numbers that can be had roughly at once, and exactly on demand. */
export interface Numbers {
  /** Each is within the bound of error-bound.ts of its number. */
  readonly doubles: Float64Array;
  exact(index: number): Ratio;
  /** A quick test. True means equal; false leaves it open. */
  same(a: number, b: number): boolean;
  /** A hint that tells apart most numbers which share a double. */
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
