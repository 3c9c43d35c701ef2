import { findLongDecimal } from './long-decimal.js';
import { bigPowerOfTen, decimalOf, LAST_EXACT_POWER, POWERS_OF_TEN } from './powers-of-ten.js';
import type { Ratio } from './ratio.js';

/**
 * A decimal is short if its digits, read as a whole number, stay below this. No two short decimals round to the same
 * double, so a short decimal that rounds to x is the one that `String(x)` prints.
 */
export const SHORT = 1e15;

/** The digits of x·scale if x prints as a short decimal on that scale, else −1. The scale is an exact power of ten. */
export function shortDigits(x: number, scale: number): number {
  const digits = Math.floor(x * scale + 0.5);
  // Both terms are exact, so the division gives the double that this decimal rounds to.
  return digits < SHORT && digits / scale === x ? digits : -1;
}

/** The decimal places of x if it prints as a short decimal, else −1. */
export function shortPlaces(x: number): number {
  for (let places = 0; places <= LAST_EXACT_POWER && x * POWERS_OF_TEN[places] < SHORT; places++) {
    if (shortDigits(x, POWERS_OF_TEN[places]) >= 0) return places;
  }
  return -1;
}

const long = { digits: 0, hundredths: 0, places: 0 };

/** The decimal that `String(x)` prints. */
export function printedDecimal(x: number): Ratio {
  // Looking for few places first spares most numbers the longer test, and the longer test spares the others many tries.
  if (shortDigits(x, 1e4) < 0 && findLongDecimal(x, long)) {
    const more = long.hundredths % 10 === 0 ? 1 : 2;
    return decimalOf(
      BigInt(long.digits) * bigPowerOfTen(more) + BigInt(more === 1 ? long.hundredths / 10 : long.hundredths),
      long.places + more,
    );
  }
  const places = shortPlaces(x);
  if (places >= 0) return decimalOf(BigInt(shortDigits(x, POWERS_OF_TEN[places])), places);
  const [mantissa, exponent] = x.toExponential().split('e');
  const digits = mantissa.replace('.', '');
  return decimalOf(BigInt(digits), digits.length - 1 - Number(exponent));
}
