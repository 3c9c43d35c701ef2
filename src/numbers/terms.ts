/** Codes beside those of `decode`: the entry is the decimal that its double prints, or is held in bigints. */
export const PRINTED = 0;
export const LARGE = Number.POSITIVE_INFINITY;

/**
 * Entry i is high[i]·10^15 + low[i], over the denominator that code[i] stands for. If it is too long for that, its
 * numerator is in `large` at the index high[i], and its denominator follows.
 */
export interface Terms {
  readonly high: Float64Array;
  readonly low: Float64Array;
  readonly code: Float64Array;
  readonly large: PagedBigints;
}

const PAGE_BITS = 13;

/** A list in pages: a heap that fills gradually ends its thread, but one array that cannot grow ends the process. */
export class PagedBigints {
  length = 0;
  private readonly pages: bigint[][] = [];

  push(value: bigint): void {
    if (this.length++ % 2 ** PAGE_BITS === 0) this.pages.push([]);
    this.pages[this.pages.length - 1].push(value);
  }

  at(index: number): bigint {
    return this.pages[index >>> PAGE_BITS][index % 2 ** PAGE_BITS];
  }
}
