import { bigPowerOfTen } from '../decimal.js';
import { lowestTerms, toQuantity } from '../lowest-terms.js';
import { nearestDouble, type Ratio } from '../ratio.js';
import type { Unit } from './units.js';

const FINEST_TAPE_MARK = 64n;
const MOST_READABLE = 14;

/** A length for people, with nothing rounded: inches as a tape shows them, else a decimal, else a mixed number. */
export function printLength(length: Ratio, unit?: Unit): string {
  const { n, d } = lowestTerms(length);
  if (d === 1n) return `${n}`;

  const decimal = isTapeDenominator(Number(d), unit) ? undefined : decimalScaleOf(d);
  if (decimal === undefined) return n < d ? `${n}/${d}` : `${n / d} ${n % d}/${d}`;
  const digits = `${n * decimal.factor}`.padStart(decimal.places + 1, '0');
  return `${digits.slice(0, -decimal.places)}.${digits.slice(-decimal.places)}`;
}

/** Halves to sixty-fourths of an inch are written as fractions. */
export const isTapeDenominator = (d: number, unit: Unit | undefined): boolean =>
  unit === 'in' && Number(FINEST_TAPE_MARK) % d === 0;

/** The least power of ten that is a multiple of d, as its exponent and the factor from d to it. */
function decimalScaleOf(d: bigint): { places: number; factor: bigint } | undefined {
  const lowestBit = d & -d;
  const odd = d / lowestBit;
  if (odd > 1n && odd % 5n !== 0n) return undefined;
  const twos = bitsOf(lowestBit) - 1;
  // Each power of five has two or three bits more than the one before, so only this one can have as many as `odd`.
  const fives = Math.round((bitsOf(odd) - 0.5) / Math.log2(5));
  if (bigPowerOfTen(fives) !== odd << BigInt(fives)) return undefined;
  const places = Math.max(twos, fives);
  return { places, factor: bigPowerOfTen(places) / d };
}

function bitsOf(n: bigint): number {
  const hex = n.toString(16);
  return 4 * hex.length + 28 - Math.clz32(Number.parseInt(hex[0], 16));
}

/** As the value of a field, exactly: `2400mm` or `7/3`. */
export function asFieldValue(length: Ratio, unit: Unit | undefined): string {
  const printed = printLength(length);
  return (printed.includes('/') ? toQuantity(length).exact : printed) + (unit ?? '');
}

/** A length with its unit. Feet are written with inches, as `3' 3 7/8"`. `print` may shorten the number. */
export function printMeasure(length: Ratio, unit: Unit | undefined, print = printLength): string {
  if (unit !== 'ft') return print(length, unit) + (unit === undefined ? '' : ` ${unit}`);
  const feet = length.n / length.d;
  const inches = { n: 12n * (length.n % length.d), d: length.d };
  if (inches.n === 0n) return `${print({ n: feet, d: 1n })}'`;
  return `${feet === 0n ? '' : `${print({ n: feet, d: 1n })}' `}${print(inches, 'in')}"`;
}

/** Exact where that is short enough to read, and else marked as rounded. */
export function formatShort(length: Ratio, unit?: Unit): string {
  const lowest = lowestTerms(length);
  // A number is at least as long as its denominator, so one with a long denominator need not be printed.
  const exact = lowest.d < bigPowerOfTen(MOST_READABLE) ? printLength(lowest, unit) : undefined;
  if (exact !== undefined && exact.length <= MOST_READABLE) return exact;
  return `≈${Number(nearestDouble(lowest).toPrecision(7))}`;
}

/** For each unit, the divisions of it that can still be read off a tape measure, and those that are marked. */
const TAPES: Partial<Record<Unit, [finest: bigint, marks: bigint]>> = {
  mm: [10n, 1n],
  cm: [100n, 10n],
  m: [10_000n, 1000n],
  in: [FINEST_TAPE_MARK, 16n],
  ft: [12n * FINEST_TAPE_MARK, 12n * 16n],
};

/** The mark just below a length that lies between a tape's marks: a millimetre, or a sixteenth of an inch. */
export function markBelow({ n, d }: Ratio, unit: Unit | undefined): Ratio | undefined {
  const tape = unit && TAPES[unit];
  if (tape === undefined) return undefined;
  const [finest, marks] = tape;
  return (n * finest) % d === 0n || n * marks < d ? undefined : { n: (n * marks) / d, d: marks };
}

/** A length as a tape measure shows it. Unless it is on the tape or a short decimal, it is rounded and gets `≈`. */
export function printOnTape(length: Ratio, unit: Unit | undefined): string {
  const { n, d } = length;
  const marks = markBelow(length, unit)?.d;
  if (marks === undefined || (unit !== 'ft' && (1000n * n) % d === 0n)) return printMeasure(length, unit, formatShort);
  return `≈${printMeasure({ n: (2n * n * marks + d) / (2n * d), d: marks }, unit)}`;
}
