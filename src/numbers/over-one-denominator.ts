import { cancelled, gcd } from './lowest-terms.js';
import type { Ratio } from './ratio.js';

const BLOCK = 16;

/** Whether a greatest common divisor with this denominator costs more than printing it does. */
export const isLongDenominator = (d: bigint): boolean => d >= LEAST_LONG;

const LEAST_LONG = 2n ** 64n;

/**
 * A list of numerators over one denominator, to be read in order. Where the denominator is long, they are brought to
 * lowest terms in blocks. Whatever a numerator shares with the denominator, the product of its block shares too. So one
 * long greatest common divisor serves the whole block, and leaves a short one for each numerator.
 */
export function overOneDenominator(
  count: number,
  numeratorAt: (index: number) => bigint,
  d: bigint,
): (index: number) => Ratio {
  if (!isLongDenominator(d)) return (index) => ({ n: numeratorAt(index), d });
  let first = 0;
  let block: Ratio[] = [];
  return (index) => {
    if (index < first || index >= first + block.length) {
      const numerators: bigint[] = [];
      for (let at = index; at < Math.min(index + BLOCK, count); at++) numerators.push(numeratorAt(at));
      const shared = gcd(
        numerators.reduce((product, n) => (n === 0n ? product : (product * n) % d), 1n),
        d,
      );
      first = index;
      block = numerators.map((n) => cancelled(n, d, n === 0n ? d : gcd(n, shared)));
    }
    return block[index - first];
  };
}
