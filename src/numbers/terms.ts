/** Codes beside those of `decode`: the entry is the decimal that its double prints, or is held in bigints. */
export const PRINTED = 0;
export const LARGE = Number.POSITIVE_INFINITY;

/**
 * Entry i is high[i]·10^15 + low[i], over the denominator that code[i] stands for. A large one has its numerator at
 * large[high[i]], and its denominator after that.
 */
export interface Terms {
  readonly high: Float64Array;
  readonly low: Float64Array;
  readonly code: Float64Array;
  readonly large: bigint[];
}
