/**
 * The terms of a number that is 0 or more, not always lowest. A Fraction is one. Work that is done for each stick
 * uses bare terms, because every operation on a Fraction pays for a gcd.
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
