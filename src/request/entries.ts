import type { TObject } from '@sinclair/typebox';
import { invalid } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { SHORT } from '../numbers/decimal.js';
import { ExactList } from '../numbers/exact-list.js';
import { lowestTerms } from '../numbers/lowest-terms.js';
import type { MeasureScanner } from '../numbers/notation/measure-scanner.js';
import { printMeasure } from '../numbers/notation/print-length.js';
import { codeOfUnit, convert, isBytes, unitOfCode } from '../numbers/notation/units.js';
import { compare, excess, nearestDouble, ONE } from '../numbers/ratio.js';
import { PRINTED } from '../numbers/terms.js';
import { grown, indexesWhere, picked, zeros } from '../numbers/typed-arrays.js';
import { Faults } from './faults.js';
import { LabelRanges, type Labels } from './labels.js';
import { readMeasure, readVotes } from './read-values.js';
import { HeldList } from './values.js';

/** An optional field of an entry, such as `count`. It gets a column once an entry has a value other than `absent`. */
export interface Extra {
  readonly name: string;
  readonly holds: 'whole' | 'flag';
  readonly absent: number;
}

/** Describes one kind of list, such as sticks or parties: its fields and its limits. */
export interface ListKind {
  /** The name of the list in a request, such as `sticks`. */
  readonly list: string;
  readonly amount: string;
  readonly label: string;
  readonly labelCharacters: number;
  readonly extras: readonly Extra[];
  /** A length may carry a unit, and may be given alone: `2400` in place of `{"length": 2400}`. */
  readonly isLength: boolean;
  readonly allowsZero: boolean;
  /** Whether an entry may have `start`, the place where its offsets begin. */
  readonly hasStart: boolean;
  readonly most: number;
  /** The schema of an entry that is an object. */
  readonly schema: TObject;
}

/** The code in `units` that marks votes as a percentage. No unit of length has this code. */
const PERCENT = 31;

/**
 * The sticks or parties of a request, stored as columns: one typed array for each field, and no object for an entry.
 * Every reader fills an `Entries`, and every question starts from one.
 */
export class Entries extends HeldList {
  /** Entries beyond `kind.most` are counted but not stored, so that the error can give their number. */
  declare length: number;
  /** The lengths or votes as they were written, not yet converted to one unit. */
  amounts: ExactList;
  /** The code of each amount's unit, or 0 for none. Absent if no amount has a unit. */
  units: Uint8Array | undefined;
  /** The `start` of each entry, in columns like those of its length. Absent where no entry has one. */
  starts: Entries | undefined;
  /**
   * Faults in the entries, which are thrown later with the request's other faults. Their pointers omit the list's name,
   * so `/3/count` means `/sticks/3/count`.
   */
  readonly faults = new Faults();
  private extras: (Float64Array | undefined)[] = [];

  constructor(
    readonly kind: ListKind,
    doubles: Float64Array,
    readonly labels: Labels,
  ) {
    super();
    this.amounts = new ExactList(doubles);
  }

  get capacity(): number {
    return this.amounts.doubles.length;
  }

  /** Makes more room. `share` is the part of the input read so far, from which the final size is estimated. */
  grow(share = 1): void {
    const { capacity, kind } = this;
    this.makeRoom(Math.ceil(Math.max(Math.min((1.05 * capacity) / share, kind.most), 1.5 * capacity, 16)));
  }

  private makeRoom(capacity: number): void {
    const { capacity: before, kind } = this;
    this.amounts.resize(capacity);
    this.starts?.makeRoom(capacity);
    this.units &&= grown(this.units, capacity);
    this.extras = this.extras.map(
      (column, slot) => column && grown(column, capacity).fill(kind.extras[slot].absent, before),
    );
    if (this.labels instanceof LabelRanges) this.labels.grow(capacity);
  }

  /** Forgets the entries from this index on, and one that was begun after them. */
  truncate(length: number): void {
    const end = this.length + 1;
    this.length = length;
    for (const column of [this.amounts.doubles, this.amounts.terms?.code, this.units]) column?.fill(0, length, end);
    for (const [slot, column] of this.extras.entries()) column?.fill(this.kind.extras[slot].absent, length, end);
    if (this.labels instanceof LabelRanges) this.labels.ends?.fill(0, length, end);
    if (this.starts !== undefined) this.starts.length = end;
    this.starts?.truncate(length);
  }

  /** Shortens the columns to the number of entries that were read. */
  close(): this {
    const length = Math.min(this.length, this.capacity);
    this.amounts.resize(length);
    if (this.starts !== undefined) this.starts.length = length;
    this.starts?.close();
    this.units &&= this.units.subarray(0, length);
    this.extras = this.extras.map((column) => column?.subarray(0, length));
    return this;
  }

  /** Stores the amount that a scanner has read. False if it is not allowed: `parseAmount` then says why. */
  takeScanned(index: number, { numeral, unit }: MeasureScanner): boolean {
    if (numeral.high === 0 && !this.kind.allowsZero) return false;
    if (unit !== 0) {
      if (!this.kind.isLength) return false;
      this.setUnit(index, unit);
    }
    numeral.store(this.amounts, index);
    return true;
  }

  /** Parses an amount in any form, exactly, and stores it. Throws if it is not valid. */
  parseAmount(index: number, value: unknown): void {
    if (!this.kind.isLength) {
      const { amount, isPercentage } = readVotes(value);
      if (isPercentage) this.markPercentage(index);
      this.amounts.set(index, amount);
      return;
    }
    const { amount, unit } = readMeasure(value);
    if (amount.n === 0n && !this.kind.allowsZero) throw invalid('Give a length above 0.');
    if (unit !== undefined) this.setUnit(index, codeOfUnit(unit));
    this.amounts.set(index, amount);
  }

  /** Says that an entry's votes are a percentage: its amount 31 stands for 31%. */
  markPercentage(index: number): void {
    this.setUnit(index, PERCENT);
  }

  isPercentage(index: number): boolean {
    return this.units?.[index] === PERCENT;
  }

  get arePercentages(): boolean {
    return !this.kind.isLength && this.units !== undefined;
  }

  /** The columns to read a start into, in the same way as a length. They are made on the first call. */
  openStarts(): Entries {
    if (this.starts === undefined) {
      this.starts = new Entries(this.kind, zeros(Float64Array, this.capacity), []);
      this.starts.length = this.length;
    }
    return this.starts;
  }

  /** For an entry whose amount was read as its end: subtracts its start, exactly, to leave its length. An inclusive end adds 1. */
  subtractStart(index: number, isInclusive: boolean): void {
    const { amounts, starts } = this;
    if (isInclusive && isShortWhole(amounts, index)) amounts.doubles[index]++;
    else if (isInclusive) throw invalid('An inclusive end must be a whole number of at most 15 digits.');
    if (starts === undefined || starts.amounts.doubles[index] === 0) return;
    const unit = unitOfCode(this.units?.[index] ?? 0);
    const startUnit = unitOfCode(starts.units?.[index] ?? 0);
    const difference = amounts.doubles[index] - starts.amounts.doubles[index];
    if (unit === startUnit && difference >= 0 && isShortWhole(amounts, index) && isShortWhole(starts.amounts, index)) {
      amounts.doubles[index] = difference;
      return;
    }
    const end = amounts.exact(index);
    const given = starts.amounts.exact(index);
    let start = given;
    const refuse = (remedy: string): Error =>
      invalid(
        `The start is ${printMeasure(given, startUnit)} and the end is ${printMeasure(isInclusive ? excess(end, ONE) : end, unit)}. ${remedy}`,
      );
    if (unit !== startUnit) {
      if (!unit || !startUnit || isBytes(unit) !== isBytes(startUnit)) throw refuse('Give both in one unit.');
      start = convert(start, startUnit, unit);
    }
    if (compare(end, start) < 0) throw refuse('The end must not lie before the start.');
    const length = lowestTerms(excess(end, start));
    if (length.n > 0n && nearestDouble(length) < LIMITS.smallestNumber) throw refuse('They lie too close together.');
    if (amounts.terms !== undefined) amounts.terms.code[index] = PRINTED;
    amounts.set(index, length);
  }

  setUnit(index: number, code: number): void {
    this.units ??= zeros(Uint8Array, this.capacity);
    this.units[index] = code;
  }

  setExtra(slot: number, index: number, value: number): void {
    let column = this.extras[slot];
    if (column === undefined) {
      const { absent } = this.kind.extras[slot];
      if (value === absent) return;
      column = this.extras[slot] = zeros(Float64Array, this.capacity).fill(absent);
    }
    column[index] = value;
  }

  /** The column of an optional field, or undefined where every entry has the default. */
  extra(name: string): Float64Array | undefined {
    return this.extras[this.kind.extras.findIndex((extra) => extra.name === name)];
  }

  /** The amounts and extras of neighbouring entries, such as the parties of one district. */
  slice(from: number, to: number): Pick<Entries, 'amounts' | 'extra'> {
    const { amounts } = this;
    return {
      amounts:
        amounts.terms === undefined
          ? new ExactList(amounts.doubles.subarray(from, to))
          : amounts.pick(indexesWhere(from, to, () => true)),
      extra: (name) => (this.extras.length === 0 ? undefined : this.extra(name)?.subarray(from, to)),
    };
  }

  /** A copy that holds only the entries at these indexes. */
  pick(indexes: Uint32Array): Entries {
    const { labels } = this;
    const own = labels instanceof LabelRanges ? labels.pick(indexes) : Array.from(indexes, (index) => labels.at(index));
    const entries = new Entries(this.kind, this.amounts.doubles, own);
    entries.length = indexes.length;
    entries.amounts = this.amounts.pick(indexes);
    entries.units = this.units && picked(this.units, indexes);
    entries.starts = this.starts?.pick(indexes);
    entries.extras = this.extras.map((column) => column && picked(column, indexes));
    return entries;
  }
}

/** Whether the amount is a whole number that its double holds exactly, so that subtracting it is exact too. */
const isShortWhole = ({ doubles, terms }: ExactList, index: number): boolean =>
  Number.isInteger(doubles[index]) && doubles[index] < SHORT && (terms?.code[index] ?? PRINTED) === PRINTED;
