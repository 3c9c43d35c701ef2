import { figure, invalid, overLimit, quote, StickDivisionError, withFaults } from '../../../errors.js';
import { Entries } from '../../../intake/entries.js';
import { locate } from '../../../intake/faults.js';
import { PARTIES } from '../../../intake/kinds.js';
import { Spans } from '../../../intake/labels.js';
import { Numbering } from '../../../intake/numbering.js';
import { readText } from '../../../intake/read-values.js';
import { grown } from '../../../numbers/typed-arrays.js';
import type { SkipReason } from '../../../schemas/table-report.js';
import { CellReader } from '../cell-reader.js';
import type { DecimalMark } from '../decimal-mark.js';
import type { Column } from '../layout.js';
import type { Options } from '../options.js';
import type { RowReader } from '../read-table.js';
import { decodeCell, Records } from '../records.js';
import { Report } from '../report.js';
import { checkRow, isDecoration } from '../row-checks.js';
import { inCell } from '../stored-rows.js';
import { type Grid, namesSeats } from './guess-grid.js';
import type { Results } from './results.js';

/** One pass over a grid, with an entry for each cell of votes. A party whose cell is empty did not stand there. */
export class GridReader implements RowReader, Results {
  readonly entries: Entries;
  districtOf = new Uint32Array(0);
  readonly districts: string[];
  readonly seats: number[] = [];
  readonly report: Report;
  readonly cells: CellReader;
  private readonly records: Records;
  private readonly labels: Spans;
  private readonly numbering = new Numbering();
  /** For each entry: its row, and its place among the columns of votes. */
  private rowOf = new Int32Array(0);
  private columnOf = new Int32Array(0);
  /** The spans of the header's cells. */
  private heads = { starts: new Int32Array(0), ends: new Int32Array(0) };
  private readonly skippedRows = new Set<number>();
  /** The column being read, for the place of a fault. */
  private column: Column;

  constructor(
    text: Buffer,
    private readonly grid: Grid,
    private readonly options: Options,
    mark: DecimalMark | undefined,
  ) {
    this.records = new Records(text, grid.dialect);
    this.cells = new CellReader(this.records, mark);
    this.labels = new Spans(text, decodeCell, true);
    this.entries = new Entries(PARTIES, new Float64Array(0), this.labels);
    this.report = new Report(grid);
    this.column = grid.votes[0];
    this.districts = grid.rowsAre === 'parties' ? grid.votes.map(({ name }) => name) : this.numbering.names;
  }

  readRows(): void {
    const { records, grid, options } = this;
    const seatsRow = options.choice('seatsRow');
    if (seatsRow !== undefined && !/^(none|[1-9]\d*)$/.test(seatsRow))
      throw locate('/seatsRow', invalid(`Give the number of a row, or "none", not ${quote(seatsRow)}.`));
    while (records.next()) {
      const { number } = records;
      if (number === grid.header) this.heads = { starts: records.starts.slice(), ends: records.ends.slice() };
      const isAskedSeats = String(number) === seatsRow;
      if ((number <= grid.after && !isAskedSeats) || isDecoration(records)) continue;
      if (options.skips(number)) this.report.skip(number, 'asked');
      else
        this.readRow(
          grid.rowsAre === 'parties' &&
            (isAskedSeats || (seatsRow === undefined && namesSeats(records.text(grid.names)))),
        );
    }
    this.entries.close();
    this.districtOf = this.districtOf.subarray(0, this.entries.length);
  }

  readonly placeOf = (entry: number, field?: string): { row: number; column: string } => {
    const { columns, votes } = this.grid;
    return {
      row: this.rowOf[entry],
      column: (columns.find(({ role }) => role.field === field) ?? votes[this.columnOf[entry]]).name,
    };
  };

  leaveOut(entry: number, what: 'party' | 'district', reason: SkipReason): void {
    const { row, column } = this.placeOf(entry);
    if ((what === 'party') !== (this.grid.rowsAre === 'parties')) this.report.ignore(column);
    else if (!this.skippedRows.has(row)) {
      this.skippedRows.add(row);
      this.report.skip(row, reason);
    }
  }

  private readRow(holdsSeats: boolean): void {
    const { records, grid, cells } = this;
    if (records.filled > grid.width || records.hasBreak || grid.dialect.delimiter === ' ') checkRow(records, grid);
    let district: number | undefined;
    let isEmpty = true;
    try {
      for (let place = 0; place < grid.votes.length && grid.votes[place].index < records.filled; place++) {
        this.column = grid.votes[place];
        if (cells.isEmpty(this.column)) continue;
        isEmpty = false;
        if (holdsSeats) this.seats[place] = cells.whole(this.column);
        else if (grid.rowsAre === 'parties') this.addEntry(place, place);
        else {
          district ??= this.numbering.numberOf(readText(records.text(grid.names)));
          this.addEntry(place, district);
        }
      }
    } catch (error) {
      if (!(error instanceof StickDivisionError)) throw error;
      throw withFaults(error.code, [inCell(records.number, this.column.name, { pointer: '', detail: error.message })]);
    }
    if (isEmpty) this.report.skip(records.number, 'empty');
  }

  private addEntry(place: number, district: number): void {
    const { entries, records, grid, cells, heads } = this;
    const entry = entries.length++;
    if (entry >= 2 * PARTIES.most)
      throw overLimit(
        'The number of parties in all districts',
        `at least ${figure(entry)}`,
        PARTIES.most,
        'Send fewer.',
      );
    if (entry === entries.capacity) {
      entries.grow();
      this.districtOf = grown(this.districtOf, entries.capacity);
      this.rowOf = grown(this.rowOf, entries.capacity);
      this.columnOf = grown(this.columnOf, entries.capacity);
    }
    this.districtOf[entry] = district;
    this.rowOf[entry] = records.number;
    this.columnOf[entry] = place;
    const votes = grid.votes[place];
    cells.amount(votes, entries, entry);
    if (grid.rowsAre === 'districts') this.labels.set(entry, heads.starts[votes.index], heads.ends[votes.index]);
    else if (grid.names < records.filled) this.labels.set(entry, records.starts[grid.names], records.ends[grid.names]);

    for (const column of grid.columns) {
      const { field, holds } = column.role;
      this.column = column;
      if (holds === 'text' || cells.isEmpty(column)) continue;
      const value = holds === 'flags' ? cells.yesOrNo(column) : cells.whole(column);
      if (field === 'seats') this.seats[district] = value;
      else
        entries.setExtra(
          PARTIES.extras.findIndex(({ name }) => name === field),
          entry,
          value,
        );
    }
  }
}
