import Fraction from 'fraction.js';
import { doubleOf, fitsADouble } from './ratio.js';

/** From this size on, a gcd costs more than printing a number, and Lehmer's steps beat the Euclid of fraction.js. */
const LONG = 2n ** 64n;

export const isLongDenominator = (d: bigint): boolean => d >= LONG;

/** The greatest common divisor. A Fraction is always made from bigints, because fraction.js rounds a double. */
export function gcd(first: bigint, second: bigint): bigint {
  let a = first > second ? first : second;
  let b = first > second ? second : first;
  if (b >= LONG) [a, b] = shortened(a, b);
  if (b <= 1n) return b === 0n ? a : b;
  return fitsADouble(b) ? BigInt(gcdOfDoubles(doubleOf(b), doubleOf(a % b))) : a / new Fraction(b, a).d;
}

/** For whole numbers up to 2^53, where a quotient's floor is exact. It turns to 32-bit integers once they fit. */
export function gcdOfDoubles(first: number, second: number): number {
  if (second === 1) return 1;
  let a = first;
  let b = second;
  while (b > 0 && (a > 0x7fffffff || b > 0x7fffffff)) {
    const rest = a - Math.floor(a / b) * b;
    a = b;
    b = rest;
  }
  if (b === 0) return a;
  let x = a | 0;
  for (let y = b | 0; y > 0; ) {
    const rest = (x % y) | 0;
    x = y;
    y = rest;
  }
  return x;
}

export const lcm = (a: bigint, b: bigint): bigint => (a === b ? a : (a / gcd(a, b)) * b);

/**
 * A pair with the same common divisors, of which the second is short (Lehmer, 1938). Euclid's steps are worked out on
 * the leading 48 bits, in doubles that stay whole and exact, and then applied to the long terms all at once.
 */
function shortened(larger: bigint, smaller: bigint): [bigint, bigint] {
  let a = larger;
  let b = smaller;
  let shift = 4 * a.toString(16).length - 48;
  while (b >= LONG) {
    let x = doubleOf(a >> BigInt(shift));
    while (x < 2 ** 44) {
      // Up to 47 bits, so that a rounded logarithm cannot make it more than 48.
      shift -= 47 - Math.ceil(Math.log2(x + 1));
      x = doubleOf(a >> BigInt(shift));
    }
    let y = doubleOf(b >> BigInt(shift));
    // Plain variables: in this loop V8 would make an array for each swap.
    let xOfA = 1;
    let xOfB = 0;
    let yOfA = 0;
    let yOfB = 1;
    while (y + yOfA !== 0 && y + yOfB !== 0) {
      // The true quotient lies between these two.
      const quotient = Math.floor((x + xOfA) / (y + yOfA));
      if (quotient !== Math.floor((x + xOfB) / (y + yOfB))) break;
      const rest = x - quotient * y;
      const restOfA = xOfA - quotient * yOfA;
      const restOfB = xOfB - quotient * yOfB;
      x = y;
      xOfA = yOfA;
      xOfB = yOfB;
      y = rest;
      yOfA = restOfA;
      yOfB = restOfB;
    }
    const next = xOfB === 0 ? a % b : BigInt(yOfA) * a + BigInt(yOfB) * b;
    a = xOfB === 0 ? b : BigInt(xOfA) * a + BigInt(xOfB) * b;
    b = next;
  }
  return [a, b];
}
