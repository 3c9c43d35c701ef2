import { type Choice, type ErrorCode, type StickDivisionError, withFaults, worded } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { MOST_FAULTS } from '../../request/shape.js';
import { rankOf, readHeader } from '../layout/header.js';
import { asNoData, asRole, MOST_OFFERED, nameOf, type UsedColumn, withoutRole } from '../layout/layout.js';
import { isNumber, isRoundedSize, withoutRemark } from '../text/cells.js';
import type { Records } from '../text/records.js';
import { NOT_CALCULATED } from '../text/sheet.js';
import type { Rows } from './rows.js';

/** A cell that cannot be read is no fault in a note beneath a total, so a few are kept until the end. */
const MOST_PENDING = 100;

/** Opening and saving is not enough: LibreOffice keeps the results that it finds. */
const RECALCULATE = 'Recalculate the whole workbook (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice), and save it.';
export const NEVER_CALCULATED = `This formula was never calculated. ${RECALCULATE}`;

export const ROUNDED_SIZES = 'Sizes from du -h are rounded. Use du -b, which prints exact bytes.';
export const AS_ROUNDED: Choice = { means: 'rounded sizes in KiB, MiB and GiB will do', set: { sizes: 'rounded' } };

interface Pending {
  readonly text: string;
  readonly code: ErrorCode;
  readonly cause: string;
  readonly row: number;
  readonly column: UsedColumn;
  readonly entry: number;
  /** Whether the row's amount was read. */
  readonly isEntry: boolean;
  /** Whether the row could be the header of another table. */
  readonly isHeader: boolean;
}

/** The cells that could not be read, and what the user can do about them. */
export class CellFaults {
  private pending: Pending[] = [];
  private zeros: { readonly column: UsedColumn; readonly rows: number[] } | undefined;

  constructor(
    private readonly rows: Rows,
    private readonly otherReadings: () => Choice[],
  ) {}

  add(error: StickDivisionError, records: Records, column: UsedColumn, entry: number): void {
    const { entries, layout } = this.rows;
    const text = records.text(column.index);
    const isRounded = layout.subject.listing === 'sizes' && isRoundedSize(text);
    const cause =
      text === NOT_CALCULATED
        ? NEVER_CALCULATED
        : isRounded
          ? `${quote(text)} is no exact size. ${ROUNDED_SIZES}`
          : error.message;
    const cells = records.texts().slice(0, 100);
    const isHeader =
      !cells.some(isNumber) && cells.some((cell) => rankOf(layout.subject.roles[0], readHeader(cell)) !== undefined);
    const isEntry = entries.length > entry || text === NOT_CALCULATED;
    this.pending.push({ code: error.code, text, cause, row: records.number, column, entry, isEntry, isHeader });
    if (this.pending.length > MOST_PENDING) this.raise();
  }

  /** Notes a formula's 0 in a column where no formula has another result. */
  addZero(row: number, column: UsedColumn): void {
    this.zeros ??= { column, rows: [] };
    this.zeros.rows.push(row);
  }

  askAboutZeros(): void {
    const { report, options, entries } = this.rows;
    if (this.zeros === undefined) return;
    const { column, rows } = this.zeros;
    const cause = `Every formula under ${nameOf(column)} gives 0, so ${report.rows(rows)} may never have been calculated. ${RECALCULATE}`;
    const choices =
      entries.length === 0 ? [] : [{ means: '0 is right', set: options.adding('keepRows', rows, 'zeros') }];
    report.ask({ kind: 'formula', cause, choices, row: rows[0], isFatal: entries.length === 0 });
  }

  /** An unreadable cell, such as "24OO", spoils the total beneath it. The cell is then what to report. */
  raiseAbove(row: number): void {
    if (this.pending.some((fault) => fault.row < row)) this.raise();
  }

  /** Beneath a total, a row without a readable amount is a note. */
  takeAsNotes(after: number): void {
    const isNote = ({ row, isEntry }: Pending): boolean => row > after && !isEntry;
    for (const { row } of this.pending.filter(isNote)) this.rows.report.skip(row, 'note');
    this.pending = this.pending.filter((fault) => !isNote(fault));
  }

  raise(matters: (row: number) => boolean = () => true): void {
    this.pending = this.pending.filter(({ row }) => matters(row));
    if (this.pending.length === 0) return;
    const { layout, report } = this.rows;
    const faults = this.pending.slice(0, MOST_FAULTS).map((fault, at) => {
      const { cause, row, column, entry } = fault;
      const pointer = layout.rowsAre ? '' : `/${layout.subject.kind.list}/${entry}/${column.role.field}`;
      const remedy = worded({ kind: 'unreadable-cell', cause, choices: this.choicesFor(fault, at === 0) });
      return report.inCell(row, column, { pointer, ...remedy });
    });
    throw withFaults(this.pending[0].code, faults);
  }

  private choicesFor({ text, row, column, entry, isHeader }: Pending, isFirst: boolean): Choice[] {
    const { layout, options, report, entries } = this.rows;
    const skip = (rows: number[]): Choice => ({
      means: `${report.rows(rows)} should be left out`,
      set: options.adding('skipRows', rows, 'unreadable'),
    });
    const all = [...new Set(this.pending.map((fault) => fault.row))];
    // Typed lines have no columns, and arguments can simply be corrected.
    if (layout.dialect.lines !== undefined) return report.noun === 'line' && entries.length > 0 ? [skip(all)] : [];
    if (layout.subject.listing === 'sizes' && isRoundedSize(text)) return [AS_ROUNDED];
    const choices: Choice[] = [];
    const number = column.role.holds === 'flags' ? text : withoutRemark(text);
    if (number !== text && !options.has('remarks'))
      choices.push({
        means: `words after a number can be dropped, so that ${quote(text)} is ${number}`,
        set: { remarks: 'drop' },
      });
    // If most cells of a column cannot be read, the fault lies with the column, and not with its rows.
    const last = layout.data.at(-1)?.number ?? 0;
    const inColumn = this.pending.filter((fault) => fault.column === column && fault.row <= last).length;
    const isOfColumn = 2 * inColumn > column.values.length;
    const every = {
      means: 'every row that cannot be read should be left out',
      set: options.adding('skipRows', 'unreadable'),
    };
    if (inColumn < layout.data.length || row > last) {
      choices.push(skip([row]));
      if (isFirst && all.length > 1) choices.push(this.pending.length > MOST_PENDING ? every : skip(all));
    }
    if (isHeader && entry > 0)
      choices.push({ means: `the table ends before row ${row}`, set: options.adding('skipRows', `${row}-`) });
    if (isHeader) choices.push({ means: `the table starts at row ${row}`, set: { header: String(row) } });
    return isFirst ? [...choices, ...this.otherColumns(column, isOfColumn)] : choices;
  }

  /** The choices that take its role from a column, or give that role to another. */
  private otherColumns(column: UsedColumn, isOfColumn: boolean): Choice[] {
    const { layout, options } = this.rows;
    const { role } = column;
    const isNeeded = column === layout.amounts[0] && layout.amounts.length === 1;
    const dropped = layout.amounts.includes(column)
      ? asNoData([column], options)
      : withoutRole(layout, options, role, [column]);
    const choices = isNeeded ? [] : [dropped];
    if (!isOfColumn || layout.rowsAre) return choices;
    const used = Object.values(layout.used).map(({ index }) => index);
    const others = layout.columns.filter(
      ({ index, isNumeric }) => isNumeric && !used.includes(index) && role.holds !== 'flags',
    );
    return [
      ...choices,
      ...others.slice(0, MOST_OFFERED).map((other) => asRole(other, role)),
      ...(isNeeded ? this.otherReadings() : []),
    ];
  }
}
