import type { Ratio } from './ratio.js';
import { doubleOf, fitsADouble } from './short-ratio.js';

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
