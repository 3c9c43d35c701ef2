import { LAST_EXACT_POWER, POWERS_OF_TEN } from './powers-of-ten.js';

/** The least number with sixteen digits. */
const SIXTEEN_DIGITS = 1e15;

/** The decimal (digits + hundredths/100) / 10^places: fifteen digits, and two more. */
export interface LongDecimal {
  digits: number;
  hundredths: number;
  places: number;
}

/** `rest` is at most 100 and takes three roundings, `halfGap` at most 12 and one: together they err by under 2^-44. */
const DOUBT = 2 ** -40;

/**
 * Finds the decimal that `String(x)` prints, where that has 16 or 17 digits, far faster than printing it.
 * Returns false for any other x, and wherever doubles cannot decide; `found` then means nothing.
 *
 * The printed decimal is the shortest that lies within half a gap between doubles from x, and of those the nearest.
 * With x scaled, exactly, to fifteen digits before the point, that is a matter of rounding what follows the point.
 */
export function findLongDecimal(x: number, found: LongDecimal): boolean {
  if (!(x < SIXTEEN_DIGITS)) return false;
  const exponent = binaryExponentOf(x);
  let places = 14 - Math.floor(exponent * Math.LOG10E * Math.LN2);
  if (!(places >= 1 && places <= LAST_EXACT_POWER)) return false;
  if (x * POWERS_OF_TEN[places] >= SIXTEEN_DIGITS) places--;
  const scale = POWERS_OF_TEN[places];
  const scaled = x * scale;
  const power = POWERS_OF_TWO[exponent - LEAST_EXPONENT];
  // Below a power of ten the digits lie closer together, and below a power of two the doubles do.
  if (scaled <= SIXTEEN_DIGITS / 10 + 1 || scaled >= SIXTEEN_DIGITS - 1 || x === power) return false;

  let digits = Math.floor(scaled);
  const fraction = scaled - digits + productError(x, scale, scaled);
  if (fraction < 0) digits--;
  const rest = 100 * (fraction < 0 ? fraction + 1 : fraction);
  const halfGap = 100 * scale * power * 2 ** -53;

  if (Math.min(rest, 100 - rest) < halfGap + DOUBT) return false;
  const tens = 10 * Math.floor(rest / 10 + 0.5);
  const offTens = Math.abs(rest - tens);
  if (Math.abs(offTens - halfGap) < DOUBT || offTens > 5 - DOUBT) return false;
  const ones = Math.floor(rest + 0.5);
  if (Math.abs(rest - ones) > 0.5 - DOUBT) return false;

  found.digits = digits;
  found.hundredths = offTens < halfGap ? tens : ones;
  found.places = places;
  return true;
}

const LEAST_EXPONENT = -32;
const POWERS_OF_TWO = Float64Array.from({ length: 96 }, (_, at) => Number(1n << BigInt(at)) / 2 ** -LEAST_EXPONENT);

/** ⌊log₂ x⌋, for x from 2^-32 to below 2^64. Scaling by a power of two is exact. */
function binaryExponentOf(x: number): number {
  if (x < 1) return -1 - Math.clz32(x * 2 ** 32);
  return x < 2 ** 32 ? 31 - Math.clz32(x) : 63 - Math.clz32(x / 2 ** 32);
}

/** Exactly a·b − product, from halves of 26 bits whose products need no rounding (Dekker, 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

function upperHalf(x: number): number {
  const spread = x * (2 ** 27 + 1);
  return spread - (spread - x);
}
