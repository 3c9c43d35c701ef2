import Fraction from 'fraction.js';
import type { Ratio } from './ratio.js';

/** From here on, Lehmer's steps beat the plain Euclid of fraction.js. */
const LONG = 2n ** 256n;

/** A Fraction is always made from bigints: fraction.js turns a double into some simple fraction near it. */
export function lowestTerms({ n, d }: Ratio): Ratio {
  if (d === 1n) return { n, d };
  if (n < LONG || d < LONG) return new Fraction(n, d);
  const [a, b] = n > d ? shortened(n, d) : shortened(d, n);
  const divisor = a / new Fraction(b, a).d;
  return { n: n / divisor, d: d / divisor };
}

export const lcm = (a: bigint, b: bigint): bigint => a * lowestTerms({ n: a % b, d: b }).d;

/**
 * A pair with the same common divisors, of which the second is short (Lehmer, 1938). Euclid's steps are worked out on
 * the leading 48 bits, in doubles that stay whole and exact, and then applied to the long terms all at once.
 */
function shortened(larger: bigint, smaller: bigint): [bigint, bigint] {
  let [a, b] = [larger, smaller];
  let shift = BigInt(4 * a.toString(16).length - 48);
  while (b >= LONG) {
    while (a >> shift < 2n ** 44n) shift -= 4n;
    let [x, y] = [Number(a >> shift), Number(b >> shift)];
    let [xOfA, xOfB, yOfA, yOfB] = [1, 0, 0, 1];
    while (y + yOfA !== 0 && y + yOfB !== 0) {
      // The true quotient lies between these two.
      const quotient = Math.floor((x + xOfA) / (y + yOfA));
      if (quotient !== Math.floor((x + xOfB) / (y + yOfB))) break;
      [x, y] = [y, x - quotient * y];
      [xOfA, yOfA] = [yOfA, xOfA - quotient * yOfA];
      [xOfB, yOfB] = [yOfB, xOfB - quotient * yOfB];
    }
    [a, b] = xOfB === 0 ? [b, a % b] : [BigInt(xOfA) * a + BigInt(xOfB) * b, BigInt(yOfA) * a + BigInt(yOfB) * b];
  }
  return [a, b];
}
