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
export const decimalOf = (digits: bigint, places: number): { n: bigint; d: bigint } =>
  places >= 0 ? { n: digits, d: bigPowerOfTen(places) } : { n: digits * bigPowerOfTen(-places), d: 1n };
