import { invalid } from '../errors.js';
import type { MeasureScanner } from '../notation/measure-scanner.js';
import { codeOfUnit } from '../notation/units.js';
import { ExactList } from '../numbers/exact-list.js';
import { grown, picked } from '../numbers/typed-arrays.js';
import { HeldList } from '../schemas/values.js';
import { Faults } from './faults.js';
import type { Kind } from './kinds.js';
import { type Labels, Spans } from './labels.js';
import { readMeasure, readNumber } from './read-values.js';

/** The sticks or parties of a request, in columns. Every reader fills one, and every operation starts from one. */
export class Entries extends HeldList {
  /** Past the limit of its kind, entries are only counted, for the message that refuses them. */
  length = 0;
  /** As written: each in its own unit. */
  amounts: ExactList;
  /** Absent where no amount has a unit. */
  units: Uint8Array | undefined;
  /** Pointers start at the list. They are raised with the request's other faults. */
  readonly faults = new Faults();
  private extras: (Float64Array | undefined)[] = [];

  constructor(
    readonly kind: Kind,
    doubles: Float64Array,
    readonly labels: Labels,
  ) {
    super();
    this.amounts = new ExactList(doubles);
  }

  get capacity(): number {
    return this.amounts.doubles.length;
  }

  /** Makes more room. `share` is how much of the input the entries so far took, where the rest is likely more. */
  grow(share = 1): void {
    const { capacity: before, kind } = this;
    const capacity = Math.ceil(Math.max(Math.min((1.05 * before) / share, kind.most), 1.5 * before, 16));
    this.amounts.resize(capacity);
    this.units &&= grown(this.units, capacity);
    this.extras = this.extras.map(
      (column, slot) => column && grown(column, capacity).fill(kind.extras[slot].absent, before),
    );
    if (this.labels instanceof Spans) this.labels.grow(capacity);
  }

  /** Gives up the room that was not filled. */
  close(): this {
    const length = Math.min(this.length, this.capacity);
    this.amounts.resize(length);
    this.units &&= this.units.subarray(0, length);
    this.extras = this.extras.map((column) => column?.subarray(0, length));
    return this;
  }

  /** Takes the amount that a scanner holds, unless it needs an explanation. */
  takeScanned(index: number, { numeral, unit }: MeasureScanner): boolean {
    if (numeral.high === 0 && !this.kind.allowsZero) return false;
    if (unit !== 0) {
      if (!this.kind.isLength) return false;
      this.setUnit(index, unit);
    }
    numeral.store(this.amounts, index);
    return true;
  }

  /** Takes any amount, in exact arithmetic, or throws. */
  parseAmount(index: number, value: unknown): void {
    const { amount, unit } = this.kind.isLength ? readMeasure(value) : { amount: readNumber(value), unit: undefined };
    if (amount.n === 0n && !this.kind.allowsZero) throw invalid('Give a length above 0.');
    if (unit !== undefined) this.setUnit(index, codeOfUnit(unit));
    this.amounts.set(index, amount);
  }

  setUnit(index: number, code: number): void {
    this.units ??= new Uint8Array(this.capacity);
    this.units[index] = code;
  }

  setExtra(slot: number, index: number, value: number): void {
    let column = this.extras[slot];
    if (column === undefined) {
      const { absent } = this.kind.extras[slot];
      if (value === absent) return;
      column = this.extras[slot] = new Float64Array(this.capacity).fill(absent);
    }
    column[index] = value;
  }

  /** Undefined where no entry departs from the default. */
  extra(name: string): Float64Array | undefined {
    return this.extras[this.kind.extras.findIndex((extra) => extra.name === name)];
  }

  /** New columns, of the entries at these indexes. */
  pick(indexes: Uint32Array): Entries {
    const { labels } = this;
    const own = labels instanceof Spans ? labels.pick(indexes) : Array.from(indexes, (index) => labels.at(index));
    const entries = new Entries(this.kind, this.amounts.doubles, own);
    entries.length = indexes.length;
    entries.amounts = this.amounts.pick(indexes);
    entries.units = this.units && picked(this.units, indexes);
    entries.extras = this.extras.map((column) => column && picked(column, indexes));
    return entries;
  }
}
