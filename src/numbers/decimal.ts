import type { Ratio } from './ratio.js';

/** The nearest doubles, parsed because `10 ** e` need not be correctly rounded. */
export const POWERS_OF_TEN = Float64Array.from({ length: 150 }, (_, exponent) => Number(`1e${exponent}`));

/** 10^22 is the last power of ten that a double holds exactly. */
export const LAST_EXACT_POWER = 22;

const BIG_POWERS = Array.from(POWERS_OF_TEN, (_, exponent) => 10n ** BigInt(exponent));

/** Longer powers are kept as they are asked for, up to those of the longest numbers that a request may hold. */
const MOST_KEPT = 2500;
const LONG_POWERS = new Map<number, bigint>();

export function bigPowerOfTen(exponent: number): bigint {
  const known = BIG_POWERS[exponent] ?? LONG_POWERS.get(exponent);
  if (known !== undefined) return known;
  const power = 10n ** BigInt(exponent);
  if (exponent <= MOST_KEPT) LONG_POWERS.set(exponent, power);
  return power;
}

/** digits / 10^places, where places may be negative. */
export const decimalOf = (digits: bigint, places: number): Ratio =>
  places >= 0 ? { n: digits, d: bigPowerOfTen(places) } : { n: digits * bigPowerOfTen(-places), d: 1n };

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
  // Most numbers have few places, so that is tried first. Ruling out a long decimal then saves trying each scale.
  if (shortDigits(x, 1e4) < 0 && findLongDecimal(x, long)) {
    const more = long.hundredths % 10 === 0 ? 1 : 2;
    const last = more === 1 ? long.hundredths / 10 : long.hundredths;
    return decimalOf(BigInt(long.digits) * bigPowerOfTen(more) + BigInt(last), long.places + more);
  }
  const places = shortPlaces(x);
  if (places >= 0) return decimalOf(BigInt(shortDigits(x, POWERS_OF_TEN[places])), places);
  const [mantissa, exponent] = x.toExponential().split('e');
  const digits = mantissa.replace('.', '');
  return decimalOf(BigInt(digits), digits.length - 1 - Number(exponent));
}

/** The least number with sixteen digits. */
const SIXTEEN_DIGITS = 1e15;

/** The decimal (digits + hundredths/100) / 10^places: fifteen digits, and two more. */
export interface LongDecimal {
  digits: number;
  hundredths: number;
  places: number;
}

/** `rest` is at most 100 and takes three roundings, `halfUlp` at most 12 and one: together they err by under 2^-44. */
const MOST_ERROR = 2 ** -40;

/**
 * Finds the decimal that `String(x)` prints, where that has 16 or 17 digits, far faster than printing it.
 * Returns false for any other x, and wherever doubles cannot decide; `found` then means nothing.
 *
 * The printed decimal is the shortest that lies within half an ulp (the spacing of doubles) from x, and of those the
 * nearest. With x scaled, exactly, to fifteen digits before the point, only what follows the point has to be rounded.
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
  const halfUlp = 100 * scale * power * 2 ** -53;

  if (Math.min(rest, 100 - rest) < halfUlp + MOST_ERROR) return false;
  const tens = 10 * Math.floor(rest / 10 + 0.5);
  const offTens = Math.abs(rest - tens);
  if (Math.abs(offTens - halfUlp) < MOST_ERROR || offTens > 5 - MOST_ERROR) return false;
  const ones = Math.floor(rest + 0.5);
  if (Math.abs(rest - ones) > 0.5 - MOST_ERROR) return false;

  found.digits = digits;
  found.hundredths = offTens < halfUlp ? tens : ones;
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
