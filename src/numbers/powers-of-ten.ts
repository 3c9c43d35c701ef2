/** The nearest doubles, parsed because `10 ** e` need not be correctly rounded. */
export const POWERS_OF_TEN = Float64Array.from({ length: 150 }, (_, exponent) => Number(`1e${exponent}`));

/** 10^22 is the last power of ten that a double holds exactly. */
export const LAST_EXACT_POWER = 22;

const known: bigint[] = [];

export function bigPowerOfTen(exponent: number): bigint {
  known[exponent] ??= 10n ** BigInt(exponent);
  return known[exponent];
}
