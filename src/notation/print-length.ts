import { lowestTerms } from '../numbers/lowest-terms.js';
import { nearestDouble } from '../numbers/nearest-double.js';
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

/** Exact where that is short enough to read, and else marked as rounded. */
export function shortly(length: Ratio, unit?: Unit): string {
  const exact = printLength(length, unit);
  return exact.length <= 14 ? exact : `≈${Number(nearestDouble(length).toPrecision(7))}`;
}

/** For each unit: the parts of it that can still be read off, and the marks that a tape has. */
const TAPES: Partial<Record<Unit, [finest: bigint, marks: bigint]>> = {
  mm: [10n, 1n],
  cm: [100n, 10n],
  m: [10_000n, 1000n],
  in: [FINEST_TAPE_MARK, 16n],
  ft: [12n * FINEST_TAPE_MARK, 12n * 16n],
};

/** The mark just below a length that lies between a tape's marks: a millimetre, or a sixteenth of an inch. */
export function markBelow({ n, d }: Ratio, unit: Unit | undefined): Ratio | undefined {
  const [finest, marks] = (unit && TAPES[unit]) ?? [d, d];
  return (n * finest) % d === 0n || n * marks < d ? undefined : { n: (n * marks) / d, d: marks };
}

/** As a tape reads. What is neither on the tape nor a short decimal is marked, and rounded to the nearest mark. */
export function printOnTape(length: Ratio, unit: Unit | undefined): string {
  const { n, d } = length;
  const marks = markBelow(length, unit)?.d;
  if (marks === undefined || (unit !== 'ft' && (1000n * n) % d === 0n)) return printMeasure(length, unit, shortly);
  return `≈${printMeasure({ n: (2n * n * marks + d) / (2n * d), d: marks }, unit)}`;
}
