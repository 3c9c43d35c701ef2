import type { Ratio } from './ratio.js';

/** The binary fraction that a finite double holds. */
export function exactValue(double: number): Ratio {
  let scaled = double;
  let bits = 0n;
  for (; !Number.isInteger(scaled); bits += 32n) scaled *= 2 ** 32;
  return { n: BigInt(scaled), d: 1n << bits };
}
