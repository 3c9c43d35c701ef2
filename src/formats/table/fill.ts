import {
  type ErrorCode,
  type Fault,
  figure,
  invalid,
  overLimit,
  quote,
  StickDivisionError,
  withFaults,
} from '../../errors.js';
import type { Kind } from '../../intake/kinds.js';
import { readText } from '../../intake/read-values.js';
import { LIMITS } from '../../limits.js';
import { isDigit } from '../../notation/ascii.js';
import { indexesWhere } from '../../numbers/typed-arrays.js';
import { MOST_FAULTS } from '../../schemas/shape.js';
import { CellReader } from './cell-reader.js';
import type { DecimalMark } from './decimal-mark.js';
import type { Column, Layout } from './layout.js';
import type { Options } from './options.js';
import { Records } from './records.js';
import { Report } from './report.js';
import { checkRow, isDecoration } from './row-checks.js';
import { RowUnits } from './row-units.js';
import { inCell, StoredRows } from './stored-rows.js';
import { holdsTotal } from './total-names.js';
import { MOST_TOTALS, Totals } from './totals.js';

/** A cell that cannot be read is no fault in a note beneath a total, so a few are kept until the end. */
const MOST_PENDING = 100;

/** One pass over a table's rows, which puts each cell into its column as it meets it. */
export class Filling {
  readonly rows: StoredRows;
  readonly report: Report;
  readonly cells: CellReader;
  private readonly records: Records;
  private readonly units: RowUnits;
  private readonly amounts: Column;
  private readonly inches: Column | undefined;
  private readonly label: Column | undefined;
  private readonly count: Column | undefined;
  private readonly district: Column | undefined;
  private readonly enabled: Column | undefined;
  private readonly extras: { readonly column: Column; readonly slot: number }[];
  /** The entries that are named as totals. */
  private readonly totals: number[] = [];
  private readonly pending: { code: ErrorCode; fault: Fault; isStored: boolean }[] = [];
  /** The column being read, for the place of a fault. */
  private column: Column;

  constructor(
    text: Buffer,
    private readonly layout: Layout,
    private readonly kind: Kind,
    private readonly options: Options,
    mark: DecimalMark | undefined,
  ) {
    const columnOf = (field: string): Column | undefined => layout.columns.find(({ role }) => role.field === field);
    this.records = new Records(text, layout.dialect);
    this.cells = new CellReader(this.records, mark);
    this.rows = new StoredRows(text, layout, kind);
    this.report = new Report(layout);
    this.units = new RowUnits(layout, options);
    this.column = this.amounts = layout.columns[0];
    [this.inches, this.label, this.count, this.district] = ['inches', kind.label, 'count', 'district'].map(columnOf);
    this.enabled = options.guessesRows ? columnOf('enabled') : undefined;
    this.extras = kind.extras.flatMap(({ name }, slot) => {
      const column = columnOf(name);
      return column === undefined ? [] : { column, slot };
    });
  }

  readRows(): void {
    const { records, layout, options, rows } = this;
    const isSpaced = layout.dialect.delimiter === ' ';
    while (records.next()) {
      if (records.number <= layout.after) continue;
      if (options.skips(records.number)) this.report.skip(records.number, 'asked');
      else if (!isDecoration(records)) {
        if (records.filled > layout.width || records.hasBreak || isSpaced) checkRow(records, layout);
        const index = rows.prepare(records);
        try {
          this.readRow(index);
        } catch (error) {
          this.postpone(error, index);
        }
        if (index > this.kind.most + MOST_TOTALS) throw this.tooMany(`at least ${figure(index)}`);
      }
    }
    rows.entries.close();
  }

  /** Takes out totals and notes, and raises the faults that are left. */
  finish(): void {
    const { rows, report, options, units } = this;
    const totals =
      options.guessesRows && this.district === undefined && rows.entries.length > 0 && !this.hasFaultAmongEntries()
        ? new Totals(rows, this.totals, options)
        : undefined;
    const omitted = new Map([...(totals?.omitted ?? [])].map(([index, reason]) => [rows.numbers[index], reason]));
    for (const { fault, isStored } of this.pending) {
      const row = fault.row as number;
      if (!isStored && row > (totals?.footer ?? row)) omitted.set(row, 'note');
    }
    this.raise(this.pending.filter(({ fault }) => !omitted.has(fault.row as number)));
    const { stray } = units;
    if (stray && !omitted.has(stray.row)) {
      throw withFaults('INVALID_REQUEST', [
        inCell(stray.row, units.column?.name ?? '', { pointer: '', detail: stray.detail }),
      ]);
    }

    if (totals?.footer !== undefined) report.takeAsNotes(totals.footer);
    for (const [row, reason] of omitted) report.skip(row, reason);
    for (const warning of totals?.warnings.toReversed() ?? []) report.warn(warning);
    if (totals?.omitted.size) rows.keep(indexesWhere(0, rows.entries.length, (index) => !totals.omitted.has(index)));
    if (rows.entries.length > this.kind.most) throw this.tooMany(rows.entries.length);
    if (rows.entries.length > 0) return;
    const isBare = report.finish().skipped.length === 0;
    throw invalid(
      isBare
        ? 'The table has a header and no rows. Give at least one.'
        : `Every row is empty, 0 or left out. Give at least one with ${this.kind.isLength ? 'a length' : 'votes'}.`,
    );
  }

  private readRow(index: number): void {
    const { cells, records, amounts, inches, enabled, label } = this;
    const { entries, labels } = this.rows;
    if (enabled !== undefined && !cells.isEmpty(enabled) && cells.flag(enabled) === false) {
      this.report.skip(records.number, 'disabled');
      return;
    }
    this.column = amounts;
    const isEmpty = cells.isEmpty(amounts) && (inches === undefined || cells.isEmpty(inches));
    if (
      isEmpty ||
      !(inches === undefined
        ? cells.amount(amounts, entries, index)
        : cells.feetAndInches(amounts, inches, entries, index))
    ) {
      this.skipEmpty();
      return;
    }
    entries.length++;
    // Districts have totals of their own, which are found once the rows are grouped.
    if (this.district === undefined && this.isTotal() && this.totals.push(index) > MOST_TOTALS) {
      throw overLimit('The number of totals', `at least ${figure(this.totals.length)}`, MOST_TOTALS, 'Remove them.');
    }

    for (let at = 0; at < this.extras.length; at++) {
      const { column, slot } = this.extras[at];
      this.column = column;
      if (!cells.isEmpty(column))
        entries.setExtra(slot, index, column.role.holds === 'flags' ? cells.yesOrNo(column) : cells.whole(column));
    }
    if (label !== undefined && label.index < records.filled) {
      const start = records.starts[label.index];
      const end = records.ends[label.index];
      labels.set(index, start, end);
      this.column = label;
      if (end - start > LIMITS.textCharacters && label.isSure) readText(records.text(label.index));
    }
    const group = this.district?.index ?? records.filled;
    if (group < records.filled) this.rows.districts.set(index, records.starts[group], records.ends[group]);
    if (entries.kind.isLength && !entries.units?.[index]) {
      this.column = this.units.column ?? amounts;
      const unit = this.units.of(records);
      if (unit !== 0) entries.setUnit(index, unit);
    }
  }

  private isTotal(): boolean {
    const { records, label } = this;
    if (!this.options.guessesRows) return false;
    return (
      holdsTotal(records, 0) ||
      (label !== undefined && label.index > 0 && label.isSure && holdsTotal(records, label.index))
    );
  }

  private skipEmpty(): void {
    const { records, count, amounts, report, cells } = this;
    const { number: row, bytes, ends, filled } = records;
    if (filled === 1 && bytes[records.starts[0]] > 0x7f && records.text(0) === '') return;
    const isTotal = this.isTotal();
    report.skip(row, isTotal ? 'total' : 'empty');
    const hasCount =
      count !== undefined &&
      !cells.isEmpty(count) &&
      !(ends[count.index] - records.starts[count.index] === 1 && bytes[ends[count.index] - 1] === 0x30);
    // Its number may have slipped into the cell before, for want of a delimiter.
    const isCutShort = records.cells <= amounts.index && isDigit(bytes[ends[filled - 1] - 1]);
    if (isTotal || !(hasCount || isCutShort)) return;
    report.warnOfRow(() => {
      const cause = hasCount ? 'has a count and no length' : `ends before the column ${quote(amounts.name)}`;
      const detail = `Row ${row} ${cause}, and was left out. Fill it in, or add ${this.options.skipping(row)} to the query.`;
      return { detail, row, column: amounts.name };
    });
  }

  private postpone(error: unknown, index: number): void {
    if (!(error instanceof StickDivisionError) || this.totals.length > MOST_TOTALS) throw error;
    const { records, column, kind } = this;
    const isStored = this.rows.entries.length > index;
    if (!isStored && this.isTotal() && column.index > 0) {
      this.report.skip(records.number, 'total');
      return;
    }
    const isNote = !isStored && !/\d/.test(records.text(column.index).slice(0, 3));
    const detail = isNote
      ? `${error.message} If the row is a note, add ${this.options.skipping(records.number)} to the query.`
      : error.message;
    const fault = inCell(records.number, column.name, {
      pointer: `/${kind.list}/${index}/${column.role.field}`,
      detail,
    });
    if (this.pending.push({ code: error.code, fault, isStored }) > MOST_PENDING) this.raise(this.pending);
  }

  /** Then a sum proves nothing, and the cell is what to report. */
  private hasFaultAmongEntries(): boolean {
    const { numbers, entries } = this.rows;
    const lastSure = numbers[this.totals[0] ?? entries.length - 1];
    return this.pending.some(({ fault }) => (fault.row as number) < lastSure);
  }

  private raise(pending: Filling['pending']): void {
    if (pending.length > 0)
      throw withFaults(
        pending[0].code,
        pending.slice(0, MOST_FAULTS).map(({ fault }) => fault),
      );
  }

  private tooMany(rows: number | string): Error {
    return overLimit('The number of rows', rows, this.kind.most, 'Send fewer.');
  }
}
