import { type Fault, quote, type StickDivisionError, withFaults } from '../../errors.js';
import { Entries } from '../../intake/entries.js';
import { Faults } from '../../intake/faults.js';
import type { Kind } from '../../intake/kinds.js';
import { Spans } from '../../intake/labels.js';
import { Ruler } from '../../intake/ruler.js';
import type { Unit } from '../../notation/units.js';
import type { Summable } from '../../numbers/numbers.js';
import { grown, picked } from '../../numbers/typed-arrays.js';
import type { Layout } from './layout.js';
import { decodeCell, Records } from './records.js';

const FIRST_ROOM = 1024;

export const inCell = (row: number, column: string, { pointer, detail }: Fault): Fault => ({
  pointer,
  detail: `Row ${row}, column ${quote(column)}: ${detail}`,
  row,
  column,
});

/** The entries of a table, and where in the text each one stood. */
export class StoredRows {
  entries: Entries;
  readonly labels: Spans;
  /** Each row's district, in a table that has them. */
  readonly districts: Spans;
  numbers: Int32Array;
  private offsets: Int32Array;

  constructor(
    private readonly text: Buffer,
    readonly layout: Layout,
    kind: Kind,
  ) {
    const room = Math.min(text.length >> 1, FIRST_ROOM);
    this.labels = new Spans(text, decodeCell, true, room);
    this.districts = new Spans(text, decodeCell, true, room);
    this.entries = new Entries(kind, new Float64Array(room), this.labels);
    this.numbers = new Int32Array(room);
    this.offsets = new Int32Array(room);
  }

  /** The index that the row at hand gets if it is kept. */
  prepare({ number, offset }: Records): number {
    const { entries } = this;
    const index = entries.length;
    if (index === entries.capacity) {
      entries.grow(offset / this.text.length);
      this.districts.grow(entries.capacity);
      this.numbers = grown(this.numbers, entries.capacity);
      this.offsets = grown(this.offsets, entries.capacity);
    }
    this.numbers[index] = number;
    this.offsets[index] = offset;
    return index;
  }

  cellsOf(index: number): string[] {
    const records = new Records(this.text, this.layout.dialect);
    records.revisit(this.offsets[index], this.numbers[index]);
    return records.texts();
  }

  keep(indexes: Uint32Array): void {
    this.entries = this.entries.pick(indexes);
    this.numbers = picked(this.numbers, indexes);
    this.offsets = picked(this.offsets, indexes);
  }

  /** Turns pointers into the list, such as /sticks/3/count, into rows and columns. */
  locate(error: StickDivisionError): StickDivisionError {
    const { columns } = this.layout;
    const faults = error.errors?.map((fault) => {
      const [, , index, field] = fault.pointer.split('/');
      if (index === undefined || fault.row !== undefined) return fault;
      const { name } = columns.find(({ role }) => role.field === field) ?? columns[0];
      return inCell(this.numbers[Number(index)], name, fault);
    });
    return faults === undefined ? error : withFaults(error.code, faults);
  }
}

/** The amounts of some entries in one unit, so that they can be added up. Units that do not mix are refused later. */
export const inOneUnit = (entries: Entries, unit: Unit | undefined): Summable =>
  new Ruler(unit, new Faults()).readEntries(entries);
