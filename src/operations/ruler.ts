import { invalid } from '../errors.js';
import { printedDecimal } from '../numbers/decimal.js';
import type { Ratio } from '../numbers/ratio.js';
import { convert, type Measure, parseMeasure, type Unit } from '../numbers/units.js';
import { type Faults, locate } from './faults.js';
import { isPlain, numberText } from './read-values.js';

/** Reads all lengths of one request into one unit: the declared one, or else the first that a length carries. */
export class Ruler {
  unit: Unit | undefined;
  /** Whether the length read last carried a unit. */
  sawUnit = false;
  private firstBare: string | undefined;

  constructor(private readonly declared: Unit | undefined) {
    this.unit = declared;
  }

  /** 0 or more. */
  read(value: unknown): Ratio {
    const { amount, unit }: Measure = isPlain(value)
      ? { amount: printedDecimal(value) }
      : parseMeasure(numberText(value));
    this.sawUnit = unit !== undefined;
    if (unit === undefined) return amount;
    this.unit ??= unit;
    return convert(amount, unit, this.unit);
  }

  readPositive(value: unknown): Ratio {
    const length = this.read(value);
    if (length.n === 0n) throw invalid('Give a length above 0.');
    return length;
  }

  /** Reads `kerf`, `step` or `cutLength`. Only the first may be 0, and 0 needs no unit. */
  readField(faults: Faults, name: 'kerf' | 'step' | 'cutLength', value: unknown): Ratio | undefined {
    if (value === undefined) return undefined;
    const length = faults.read(`/${name}`, (it) => (name === 'kerf' ? this.read(it) : this.readPositive(it)), value);
    if (length !== undefined && length.n > 0n && !this.sawUnit) this.noteBare(`/${name}`);
    return length;
  }

  noteBare(pointer: string): void {
    this.firstBare ??= pointer;
  }

  checkNotMixed(): void {
    if (this.declared !== undefined || this.unit === undefined || this.firstBare === undefined) return;
    const detail = 'This length has no unit, though others do. Give it one, or set "unit" for all bare numbers.';
    throw locate(this.firstBare, invalid(detail));
  }
}
