import { type Choice, type Fault, invalid, StickDivisionError, withFaults } from '../../base/errors.js';
import { LIMITS, overLimit } from '../../base/limits.js';
import { grown, indexesWhere, picked } from '../../numbers/typed-arrays.js';
import { Entries } from '../../request/entries.js';
import { LabelRanges } from '../../request/labels.js';
import type { Doubts } from '../layout/doubts.js';
import type { Layout, UsedColumn } from '../layout/layout.js';
import type { SkipReason } from '../layout/notes.js';
import type { Options } from '../layout/options.js';
import { Report } from '../layout/report.js';
import { decodeCell, Records } from '../text/records.js';
import type { RoleName } from '../text/roles.js';
import type { Sheet } from '../text/sheet.js';
import type { Profile } from './profile.js';

const FIRST_ROOM = 1024;

/** A table that is about to be read. */
export interface Source {
  readonly sheet: Sheet;
  readonly layout: Layout;
  readonly options: Options;
  readonly doubts: Doubts;
  /** The choices that lead to other layouts, for a refusal that may come from a wrong guess. */
  otherReadings(): Choice[];
}

/** A table that has been read: its entries, where in the text each one stood, and what there is to say about it. */
export class Rows {
  entries: Entries;
  /** Each entry's district or group, in a table that has them. */
  groups: LabelRanges;
  /** Each entry's row, and in a grid its place among the columns of votes. */
  numbers: Int32Array;
  places: Int32Array | undefined;
  readonly report: Report;
  /** Of each column that has no sure role, and of the column of units. */
  profiles: readonly Profile[] = [];
  unitWords: readonly string[] = [];
  private offsets: Int32Array;
  private readonly records: Records;

  readonly sheet: Sheet;
  readonly layout: Layout;
  readonly options: Options;

  /** `heads` holds the headers of a grid, which name its parties or its districts. */
  constructor({ sheet, layout, options, doubts }: Source, heads: Buffer) {
    [this.sheet, this.layout, this.options] = [sheet, layout, options];
    const { text } = sheet;
    const room = Math.min(text.length >> 1, FIRST_ROOM);
    const { rowsAre } = layout;
    const labels = new LabelRanges(rowsAre === 'district' ? heads : text, decodeCell, true, room);
    this.groups = new LabelRanges(rowsAre === 'party' ? heads : text, decodeCell, true, room);
    this.entries = new Entries(layout.subject.kind, new Float64Array(room), labels);
    this.numbers = new Int32Array(room);
    this.offsets = new Int32Array(room);
    this.places = rowsAre && new Int32Array(room);
    this.report = new Report(sheet, layout, options, doubts);
    this.records = new Records(text, layout.dialect);
  }

  /** Rows that will be added up may be more than the entries of a request. */
  get most(): number {
    return this.options.get('repeats') === 'add' ? LIMITS.addedRows : this.entries.kind.most;
  }

  get labels(): LabelRanges {
    return this.entries.labels as LabelRanges;
  }

  /** The index that the next entry of the row at hand gets if it is kept. */
  prepare({ number, offset }: Records): number {
    const { entries } = this;
    const index = entries.length;
    if (index === entries.capacity) {
      entries.grow((offset + 1) / this.sheet.text.length);
      this.groups.grow(entries.capacity);
      this.numbers = grown(this.numbers, entries.capacity);
      this.offsets = grown(this.offsets, entries.capacity);
      this.places &&= grown(this.places, entries.capacity);
    }
    this.numbers[index] = number;
    this.offsets[index] = offset;
    return index;
  }

  /** Leaves out, as asked, a row that was read in part. A later row takes the place of its entries. */
  dropLast(entry: number, row: number): void {
    const { entries, numbers } = this;
    let first = Math.min(entry, entries.length);
    while (first > 0 && numbers[first - 1] === row) first--;
    entries.truncate(first);
    this.report.skip(row, 'asked');
  }

  /** The row of an entry, read again. It holds until the next call. */
  revisit(entry: number): Records {
    return this.records.revisit(this.offsets[entry], this.numbers[entry]);
  }

  /** Takes entries out, and reports each row or column of a grid that has none left. Returns those that stay. */
  leaveOut(reasons: ReadonlyMap<number, SkipReason | 'seats'>): Uint32Array | undefined {
    if (reasons.size === 0) return undefined;
    const { numbers, places, report, layout } = this;
    const kept = indexesWhere(0, this.entries.length, (entry) => !reasons.has(entry));
    // In a grid, or on a typed line, a row has several entries.
    const hasSiblings = places !== undefined || layout.dialect.lines !== undefined;
    const doneRows = new Set(hasSiblings ? picked(numbers, kept) : []);
    const donePlaces = new Set(places && picked(places, kept));
    for (const [entry, reason] of reasons) {
      const column = places && !donePlaces.has(places[entry]) ? layout.amounts[places[entry]] : undefined;
      if (column !== undefined && !report.ignored.has(column))
        report.ignored.set(column, reason === 'total' ? 'total' : 'note');
      if (reason === 'seats' || doneRows.has(numbers[entry])) continue;
      doneRows.add(numbers[entry]);
      report.skip(numbers[entry], reason);
      const records = this.profiles.length > 0 ? this.revisit(entry) : undefined;
      for (const profile of this.profiles)
        if (records && profile.column.index < records.filled) profile.add(records, -1);
    }
    this.keep(kept);
    return kept;
  }

  /** Keeps these entries, in this order. */
  keep(indexes: Uint32Array): void {
    this.entries = this.entries.pick(indexes);
    this.groups = this.groups.pick(indexes);
    this.numbers = picked(this.numbers, indexes);
    this.offsets = picked(this.offsets, indexes);
    this.places &&= picked(this.places, indexes);
  }

  columnOf(entry: number, field?: string): UsedColumn {
    const { used, amounts } = this.layout;
    return used[field as RoleName] ?? amounts[this.places?.[entry] ?? 0];
  }

  /**
   * Turns pointers into a list, such as /sticks/3/count, into rows and columns. `entryOf` gets the numbers in a
   * pointer, and gives their entry.
   */
  locate(error: unknown, entryOf = ([index]: number[]): number | undefined => index): StickDivisionError {
    const inCell = (fault: Fault): Fault => {
      // Where no row has a unit, none is at fault for that.
      if (fault.kind === 'missing-unit' && this.entries.units === undefined) return { ...fault, pointer: '' };
      const steps = fault.pointer.split('/');
      const indexes = steps.filter((step) => /^\d+$/.test(step)).map(Number);
      const entry = indexes.length === 0 || fault.row !== undefined ? undefined : entryOf(indexes);
      return entry === undefined
        ? fault
        : this.report.inCell(this.numbers[entry], this.columnOf(entry, steps.at(-1)), fault);
    };
    if (!(error instanceof StickDivisionError)) throw error;
    return error.errors === undefined ? error : withFaults(error.code, error.errors.map(inCell));
  }
}

export function checkSize({ entries, report, most }: Rows): void {
  const { kind, length } = entries;
  if (length > most) throw overLimit('The number of rows', length, most, 'Give fewer.');
  if (length > 0) return;
  const what = kind.isLength ? 'a length' : 'votes';
  throw invalid(
    report.hasSkipped
      ? `Every ${report.noun} is empty, 0 or left out. Give at least one with ${what}.`
      : 'The table has a header and no rows. Give at least one.',
  );
}
