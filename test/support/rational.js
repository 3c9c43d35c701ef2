// Rationals as [numerator, denominator], for the oracles. Nothing here comes from src/.

function gcd(a, b) {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

const reduce = (n, d) => [n / gcd(n, d), d / gcd(n, d)];

/** From `p/q`, a decimal with or without an exponent, or anything that prints as one. */
export function rational(value) {
  const text = String(value);
  if (text.includes('/')) return reduce(...text.split('/').map(BigInt));
  const [mantissa, exponent = '0'] = text.toLowerCase().split('e');
  const [before, after = ''] = mantissa.split('.');
  const power = BigInt(exponent) - BigInt(after.length);
  const digits = BigInt(before + after);
  return power < 0n ? reduce(digits, 10n ** -power) : [digits * 10n ** power, 1n];
}

export const add = ([a, b], [c, d]) => reduce(a * d + c * b, b * d);
export const sub = (x, [c, d]) => add(x, [-c, d]);
export const mul = ([a, b], [c, d]) => reduce(a * c, b * d);
export const div = ([a, b], [c, d]) => reduce(a * d, b * c);
export const cmp = ([a, b], [c, d]) => Math.sign(Number(a * d - c * b));
export const sum = (values) => values.reduce(add, [0n, 1n]);
export const show = ([n, d]) => (d === 1n ? `${n}` : `${n}/${d}`);
