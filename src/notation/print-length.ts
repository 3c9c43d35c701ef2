import { lowestTerms } from '../numbers/lowest-terms.js';
import { bigPowerOfTen } from '../numbers/powers-of-ten.js';
import type { Ratio } from '../numbers/ratio.js';
import type { Unit } from './units.js';

const FINEST_TAPE_MARK = 64n;

/** A length for people, with nothing rounded: inches as a tape shows them, else a decimal, else a mixed number. */
export function printLength(length: Ratio, unit?: Unit): string {
  const { n, d } = lowestTerms(length);
  if (d === 1n) return `${n}`;

  const isOnTape = unit === 'in' && FINEST_TAPE_MARK % d === 0n;
  // A decimal that ends at all has fewer places than its denominator has bits.
  const places = d.toString(2).length;
  if (isOnTape || bigPowerOfTen(places) % d !== 0n) return n < d ? `${n}/${d}` : `${n / d} ${n % d}/${d}`;

  const decimals = `${((n % d) * bigPowerOfTen(places)) / d}`.padStart(places, '0');
  return `${n / d}.${decimals.slice(0, [...decimals].findLastIndex((digit) => digit !== '0') + 1)}`;
}

/** With its unit, as a tape reads: feet are written `3' 3 7/8"`. `print` may shorten the number, or the inches. */
export function printMeasure(length: Ratio, unit: Unit | undefined, print = printLength): string {
  if (unit !== 'ft') return print(length, unit) + (unit === undefined ? '' : ` ${unit}`);
  const feet = length.n / length.d;
  const inches = { n: 12n * (length.n % length.d), d: length.d };
  if (inches.n === 0n) return `${print({ n: feet, d: 1n })}'`;
  return `${feet === 0n ? '' : `${print({ n: feet, d: 1n })}' `}${print(inches, 'in')}"`;
}
