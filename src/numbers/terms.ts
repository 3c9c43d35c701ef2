import type { Ratio } from './ratio.js';

/** Codes beside those of `decode`: the entry is the decimal that its double prints, or is held in bigints. */
export const PRINTED = 0;

export const LARGE = Number.POSITIVE_INFINITY;

/**
 * Entry i is high[i]·10^15 + low[i], over the denominator that code[i] stands for. A large one is large.at(high[i]).
 */
export interface Terms {
  readonly high: Float64Array;
  readonly low: Float64Array;
  readonly code: Float64Array;
  readonly large: LargeTerms;
}

const PAGE = 4096;

/** In pages: a heap that fills up gradually ends its thread, but one long array that cannot grow ends the process. */
export class LargeTerms {
  length = 0;
  private readonly pages: bigint[][] = [];

  push({ n, d }: Ratio): void {
    if (this.length++ % PAGE === 0) this.pages.push([]);
    this.pages[this.pages.length - 1].push(n, d);
  }

  at(index: number): Ratio {
    const page = this.pages[Math.floor(index / PAGE)];
    return { n: page[2 * (index % PAGE)], d: page[2 * (index % PAGE) + 1] };
  }
}
