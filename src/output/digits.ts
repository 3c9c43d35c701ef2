import { POINT } from '../base/ascii.js';
import { findLongDecimal } from '../numbers/long-decimal.js';
import { POWERS_OF_TEN } from '../numbers/powers-of-ten.js';

// Each of these puts digits into bytes that have room for them, and returns where they end.

/** A whole number from 0 to 2^53. */
export function putWhole(bytes: Uint8Array, at: number, whole: number): number {
  if (whole < 1e9) return putDigits(bytes, at, at + digitsIn(whole | 0), whole | 0);
  const high = Math.floor(whole / 1e9) | 0;
  const middle = putDigits(bytes, at, at + digitsIn(high), high);
  return putDigits(bytes, middle, middle + 9, (whole - high * 1e9) | 0);
}

/** digits / 10^places, for fewer than sixteen digits and from 1 to 22 places. */
export function putDecimal(bytes: Uint8Array, at: number, digits: number, places: number): number {
  const scale = POWERS_OF_TEN[places];
  const whole = Math.floor(digits / scale);
  const point = putWhole(bytes, at, whole);
  const end = point + 1 + places;
  bytes[point] = POINT;
  const rest = digits - whole * scale;
  if (places <= 9) return putDigits(bytes, point + 1, end, rest | 0);
  const high = Math.floor(rest / 1e9) | 0;
  return putDigits(bytes, putDigits(bytes, point + 1, end - 9, high), end, (rest - high * 1e9) | 0);
}

const found = { digits: 0, hundredths: 0, places: 0 };

/**
 * Writes the same text as `String(x)`, in a quarter of the time, if that has 16 or 17 digits and no exponent. For any
 * other x it may return −1.
 */
export function putLongDouble(bytes: Uint8Array, at: number, x: number): number {
  if (x < 1e-5 || !findLongDecimal(x, found) || found.places < 1) return -1;
  const end = putDecimal(bytes, at, found.digits, found.places);
  const last = putDigits(bytes, end, end + 2, found.hundredths | 0);
  return bytes[last - 1] === 0x30 ? last - 1 : last;
}

function digitsIn(whole: number): number {
  if (whole < 1e4) return whole < 100 ? (whole < 10 ? 1 : 2) : whole < 1000 ? 3 : 4;
  if (whole < 1e7) return whole < 1e5 ? 5 : whole < 1e6 ? 6 : 7;
  return whole < 1e8 ? 8 : 9;
}

/**
 * Writes `digits` from `from` to `to`, padded with zeros in front. Taking two digits at a time halves the chain of
 * divisions.
 */
function putDigits(bytes: Uint8Array, from: number, to: number, digits: number): number {
  let rest = digits | 0;
  let at = to;
  for (; at - from >= 2; at -= 2) {
    const next = (rest / 100) | 0;
    const pair = (rest - Math.imul(next, 100)) | 0;
    const tens = (pair / 10) | 0;
    bytes[at - 2] = 0x30 + tens;
    bytes[at - 1] = 0x30 + pair - 10 * tens;
    rest = next;
  }
  if (at > from) bytes[from] = 0x30 + rest;
  return to;
}
