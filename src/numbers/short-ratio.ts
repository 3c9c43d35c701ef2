import type { Ratio } from './ratio.js';

const EXACT_IN_A_DOUBLE = 2n ** 53n;

/** A ratio whose terms are whole doubles up to 2^53. Its bigints are made only if someone asks for them. */
export class ShortRatio implements Ratio {
  constructor(
    readonly top: number,
    readonly bottom: number,
  ) {}

  get n(): bigint {
    return BigInt(this.top);
  }

  get d(): bigint {
    return BigInt(this.bottom);
  }
}

export const fitsADouble = (whole: bigint): boolean => whole <= EXACT_IN_A_DOUBLE;

/** The same terms as doubles, if they fit. */
export function asShort(ratio: Ratio): ShortRatio | undefined {
  if (ratio instanceof ShortRatio) return ratio;
  const { n, d } = ratio;
  return fitsADouble(n) && fitsADouble(d) ? new ShortRatio(doubleOf(n), doubleOf(d)) : undefined;
}

const WORD = BigUint64Array.of(1n);
const HALVES = new Uint32Array(WORD.buffer);
/** Where this machine keeps the lower half. */
const LOW = HALVES.indexOf(1);

/** As `Number(whole)` for one that fits a double, in an eighth of the time. */
export function doubleOf(whole: bigint): number {
  WORD[0] = whole;
  return HALVES[LOW] + HALVES[1 - LOW] * 2 ** 32;
}
