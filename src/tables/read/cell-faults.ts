import { type Choice, type ErrorCode, type StickDivisionError, withFaults, worded } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { MOST_FAULTS } from '../../request/shape.js';
import { RANKS, rankOf, readHeader } from '../layout/header.js';
import { asRole, nameOf, type UsedColumn } from '../layout/layout.js';
import { areMostlyNumbers, isNumber } from '../text/cells.js';
import type { Records } from '../text/records.js';
import { NOT_CALCULATED } from '../text/sheet.js';
import type { Rows } from './rows.js';

/** A cell that cannot be read is no fault in a note beneath a total, so a few are kept until the end. */
const MOST_PENDING = 100;

export const NEVER_CALCULATED =
  'This formula was never calculated. Open the workbook in a spreadsheet program, and save it again.';

/** What `du -h` and `ls -h` print. */
export const isRoundedSize = (cell: string): boolean => /^\d[\d.,]{0,5}[KMGTP]$/.test(cell);
export const ROUNDED_SIZES = 'Sizes from du -h are rounded. Use du -b, which prints exact bytes.';

interface Pending {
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

  constructor(private readonly rows: Rows) {}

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
    if (
      this.pending.push({ code: error.code, cause, row: records.number, column, entry, isEntry, isHeader }) >
      MOST_PENDING
    )
      this.raise();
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
      const pointer = layout.grid ? '' : `/${layout.subject.kind.list}/${entry}/${column.role.field}`;
      const remedy = worded({ kind: 'unreadable-cell', cause, choices: this.choicesFor(fault, at === 0) });
      return report.inCell(row, column, { pointer, ...remedy });
    });
    throw withFaults(this.pending[0].code, faults);
  }

  private choicesFor({ row, column, entry, isHeader }: Pending, isFirst: boolean): Choice[] {
    const { layout, options, report } = this.rows;
    // A program's arguments can simply be corrected.
    if (layout.dialect.lines !== undefined) return [];
    const all = [...new Set(this.pending.map((fault) => fault.row))];
    const isWholeColumn = this.pending.filter((fault) => fault.column === column).length >= column.values.length;
    const lists = isWholeColumn ? [] : isFirst && all.length > 1 ? [[row], all] : [[row]];
    const choices: Choice[] = lists.map((rows) => ({
      means: `${report.rows(rows)} should be left out`,
      set: options.adding('skipRows', rows),
    }));
    if (isHeader) {
      if (entry > 0)
        choices.push({ means: `the table ends before row ${row}`, set: options.adding('skipRows', `${row}-`) });
      choices.push({ means: `the table starts at row ${row}`, set: { header: String(row) } });
    }
    if (!isFirst || layout.grid) return choices;
    const { role } = column;
    if (role !== layout.subject.roles[0] && column.rank !== RANKS.option)
      choices.push({ means: `${nameOf(column)} is not the ${role.title}`, set: { [role.option]: 'none' } });
    if (role.holds !== 'amounts' || !isWholeColumn) return choices;
    const used = Object.values(layout.used).map(({ index }) => index);
    const others = layout.columns.filter(({ index, values }) => !used.includes(index) && areMostlyNumbers(values));
    return [...choices, ...others.slice(0, 12).map((other) => asRole(other, role))];
  }
}
