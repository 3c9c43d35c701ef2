/** The nearest doubles, parsed because `10 ** e` need not be correctly rounded. */
export const POWERS_OF_TEN = Float64Array.from({ length: 150 }, (_, exponent) => Number(`1e${exponent}`));

/** 10^22 is the last power of ten that a double holds exactly. */
export const LAST_EXACT_POWER = 22;

const BIG_POWERS = Array.from(POWERS_OF_TEN, (_, exponent) => 10n ** BigInt(exponent));

export const bigPowerOfTen = (exponent: number): bigint => BIG_POWERS[exponent] ?? 10n ** BigInt(exponent);

/** digits / 10^places, where places may be negative. */
export const decimalOf = (digits: bigint, places: number): { n: bigint; d: bigint } =>
  places >= 0 ? { n: digits, d: bigPowerOfTen(places) } : { n: digits * bigPowerOfTen(-places), d: 1n };
