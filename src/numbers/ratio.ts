/**
 * A fraction of 0 or more, not always in lowest terms. A Fraction of fraction.js computes a gcd in every operation, so
 * we use plain pairs, and reduce only what is kept or shown.
 */
export interface Ratio {
  readonly n: bigint;
  readonly d: bigint;
}

export const ZERO: Ratio = { n: 0n, d: 1n };
export const ONE: Ratio = { n: 1n, d: 1n };

export const whole = (n: number | bigint): Ratio => ({ n: BigInt(n), d: 1n });

export function compare(a: Ratio, b: Ratio): number {
  const left = a.n * b.d;
  const right = b.n * a.d;
  return left < right ? -1 : left > right ? 1 : 0;
}

export const plus = (a: Ratio, b: Ratio): Ratio => ({ n: a.n * b.d + b.n * a.d, d: a.d * b.d });

/** a − b, or 0 where b is the larger. */
export function excess(a: Ratio, b: Ratio): Ratio {
  const n = a.n * b.d - b.n * a.d;
  return n > 0n ? { n, d: a.d * b.d } : ZERO;
}

export const times = (a: Ratio, b: Ratio): Ratio => ({ n: a.n * b.n, d: a.d * b.d });

export const over = (a: Ratio, b: Ratio): Ratio => ({ n: a.n * b.d, d: a.d * b.n });

export const floor = ({ n, d }: Ratio): bigint => n / d;

export const ceil = ({ n, d }: Ratio): bigint => (n + d - 1n) / d;

export const isWhole = ({ n, d }: Ratio): boolean => n % d === 0n;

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

/** The double nearest to a ratio, ties to even, however long its terms are. */
export function nearestDouble({ n, d }: Ratio): number {
  if (fitsADouble(n) && fitsADouble(d)) return doubleOf(n) / doubleOf(d);

  // A quotient of 64 bits or more, made odd if it is inexact, rounds the way the true one does.
  const shift = Math.min(4 * (d.toString(16).length - n.toString(16).length) + 68, 1076);
  const [top, bottom] = shift >= 0 ? [n << BigInt(shift), d] : [n, d << BigInt(-shift)];
  const quotient = (top / bottom) | (top % bottom === 0n ? 0n : 1n);

  if (shift === 1076 && quotient < 2n ** 55n) return roundOffTwoBits(quotient) * Number.MIN_VALUE;
  // In two steps, because 2^-shift alone may not be a double.
  return Number(quotient) * 2 ** -(shift >> 1) * 2 ** -(shift - (shift >> 1));
}

/** The smallest doubles have fewer than 53 bits, so `Number` would round them at the wrong place. */
function roundOffTwoBits(quotient: bigint): number {
  return Number((quotient + 1n + ((quotient >> 2n) & 1n)) >> 2n);
}
