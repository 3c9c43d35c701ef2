import type { Ratio } from './ratio.js';

/** Codes beside those of `decode`: the entry is the decimal that its double prints, or is held in bigints. */
export const PRINTED = 0;
export const LARGE = Number.POSITIVE_INFINITY;

/** Entry i is high[i]·10^15 + low[i], over the denominator that code[i] stands for. */
export interface Terms {
  readonly high: Float64Array;
  readonly low: Float64Array;
  readonly code: Float64Array;
  readonly large: Map<number, Ratio>;
}
