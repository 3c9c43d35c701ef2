import { type Fault, figure, invalid, overLimit, quote, StickDivisionError, withFaults } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import type { Upload } from '../media-types.js';
import { type Column, type Query, type Roles, splitHeader } from './columns.js';
import { type DecimalMark, markOf, withPoint } from './decimal-mark.js';
import { findLayout, type Layout, looksLikeNumber } from './layout.js';
import { leastRowsOf, type Row, rowsOf } from './records.js';
import { tableText } from './table-text.js';
import { checkNoTotal, endsInSum } from './totals.js';

/** The cells of a file that a request needs, by column. It refuses what could be read in two ways. */
export class Table {
  readonly columns: Column[];
  /** Whole numbers are kept as numbers, which takes far less memory. */
  private readonly cells: (string | number)[][];
  private readonly rowNumbers: number[] = [];
  private readonly mark: DecimalMark;

  constructor(upload: Upload, roles: Roles, query: Query, mostRows: number) {
    const text = tableText(upload);
    const layout = findLayout(text, roles, query);
    this.columns = layout.columns;
    this.cells = layout.columns.map(() => []);
    checkSize(leastRowsOf(text, layout.after), mostRows);
    let last: Row | undefined;
    for (last of rowsOf(text, layout.delimiter, layout.after)) {
      checkSize(this.size + 1, mostRows);
      checkRow(last, layout);
      this.keep(last);
    }
    if (last === undefined) throw invalid('The table has a header and no rows. Give at least one.');
    checkNoTotal(last.number, [], last.cells);
    this.mark = (query.decimal as DecimalMark | undefined) ?? this.findMark(layout.delimiter, query);
    this.checkNoUnnamedSum();
  }

  get size(): number {
    return this.rowNumbers.length;
  }

  /** A cell as the same field would stand in JSON. Undefined where an optional one is empty. */
  value(index: number, column: number): unknown {
    const cell = this.cells[column][index];
    const { holds } = this.columns[column].role;
    if (cell === '' && column > 0) return undefined;
    if (typeof cell === 'number' || holds === 'text') return cell;
    if (holds === 'flags') {
      if (/^(true|yes|y|x|1)$/i.test(cell)) return true;
      if (/^(false|no|n|0)$/i.test(cell)) return false;
      throw this.inCell(index, column, `Write yes or no, not ${quote(cell)}.`);
    }
    if (cell === '')
      throw this.inCell(index, column, 'The cell is empty. Fill it in, or remove the row if it is a note.');
    if (cell.length > LIMITS.numberCharacters) return cell;
    try {
      // A spreadsheet keeps a number as text by ="…" or a leading apostrophe.
      return withPoint(cell.replace(/^="(.*)"$/, '$1').replace(/^'(\d)/, '$1'), this.mark);
    } catch (error) {
      throw this.inCell(index, column, (error as Error).message);
    }
  }

  /** Turns pointers into the list, such as /sticks/3/count, into rows and columns. */
  locate(error: unknown): unknown {
    if (!(error instanceof StickDivisionError) || error.errors === undefined) return error;
    const faults = error.errors.map((fault) => {
      const [, , index, field] = fault.pointer.split('/');
      if (index === undefined || fault.row !== undefined) return fault;
      const column = Math.max(
        0,
        this.columns.findIndex(({ role }) => role.field === field),
      );
      return this.faultAt(Number(index), column, fault);
    });
    return withFaults(error.code, faults);
  }

  inCell(index: number, column: number, detail: string): StickDivisionError {
    return withFaults('INVALID_REQUEST', [this.faultAt(index, column, { pointer: '', detail })]);
  }

  private faultAt(index: number, column: number, { pointer, detail }: Fault): Fault {
    const row = this.rowNumbers[index];
    const { header } = this.columns[column];
    return { pointer, detail: `Row ${row}, column ${quote(header)}: ${detail}`, row, column: header };
  }

  private keep({ cells, number }: Row): void {
    this.rowNumbers.push(number);
    this.columns.forEach(({ role, index }, column) => {
      const cell = cells[index] ?? '';
      this.cells[column].push(role.holds === 'amounts' || role.holds === 'counts' ? numeralOf(cell) : cell);
    });
  }

  private checkNoUnnamedSum(): void {
    const [names, counts] = ['text', 'counts'].map((holds) =>
      this.columns.findIndex(({ role }) => role.holds === holds),
    );
    if (names < 0 || this.size < 3 || this.cells[names].indexOf('') !== this.size - 1) return;
    const countAt = (index: number): unknown => (counts < 0 ? undefined : this.value(index, counts));
    if (!endsInSum(this.size, (index) => this.value(index, 0), countAt)) return;
    const cause = 'This last row has no name, and is the sum of those above.';
    throw this.inCell(this.size - 1, 0, `${cause} Remove it, or name it if it counts.`);
  }

  /** The first cell that can be read only one way settles all. `value` refuses any that then disagrees. */
  private findMark(delimiter: string, query: Query): DecimalMark {
    let doubt: StickDivisionError | undefined;
    for (const [column, { role, header }] of this.columns.entries()) {
      if (role.holds !== 'amounts' && role.holds !== 'counts') continue;
      const cells = this.cells[column];
      // 1.200 is taken at face value, unless something suggests twelve hundred. Commas as delimiters speak against it.
      const isUsuallyWhole = role.holds === 'counts' || (splitHeader(header).note ?? query.unit) === 'mm';
      const doubtsPoint =
        delimiter === ';' ||
        role.runsToThousands ||
        (delimiter !== ',' && (isUsuallyWhole || cells.some(isInHundreds)));
      for (const [index, cell] of cells.entries()) {
        if (typeof cell === 'number' || cell.length > LIMITS.numberCharacters) continue;
        const mark = markOf(cell, role.holds === 'counts');
        if (mark === 'comma' || mark === 'point') return mark;
        if (mark === 'either' && (doubtsPoint || cell.includes(','))) {
          const cause = `${quote(cell)} could have a decimal mark or a thousands separator, and no other number in the columns used shows which.`;
          doubt ??= this.inCell(index, column, `${cause} Add decimal=comma or decimal=point to the query.`);
        }
      }
    }
    if (doubt) throw doubt;
    return 'point';
  }
}

/** East Asian keyboards type digits and their marks in full width. */
const numeralOf = (cell: string): string | number =>
  /^\d{1,15}$/.test(cell) ? Number(cell) : cell.replace(/[，-９]/g, (wide) => wide.normalize('NFKC'));

const isInHundreds = (cell: string | number): boolean => typeof cell === 'number' && cell >= 100 && cell < 1000;

function checkSize(rows: number, most: number): void {
  if (rows > most) throw overLimit('The number of rows', `at least ${figure(rows)}`, most, 'Send fewer.');
}

function checkRow(row: Row, { width, columns, delimiter, hasHeader }: Layout): void {
  const { cells, number } = row;
  if (cells.length > width && cells.slice(width).some(Boolean)) {
    const remedy = hasHeader
      ? `Quote any cell that holds a ${quote(delimiter)}, or head the extra column.`
      : 'Add a header row.';
    throw invalid(`Row ${number} has more cells than the table has columns (${width}). ${remedy}`);
  }
  checkNoTotal(number, [cells[0], ...columns.map(({ index }) => cells[index] ?? '')]);
  // A stray quote, and an inch mark further down, would make one cell of the rows between them.
  const holdsRows = (cell: string): boolean =>
    cell
      .split(/[\r\n]+/)
      .slice(1)
      .map((line) => line.split(delimiter))
      .some((parts) => parts.length >= width && looksLikeNumber(parts[columns[0].index]?.trim()));
  if (cells.some((cell) => /[\r\n]/.test(cell) && holdsRows(cell))) {
    throw invalid(
      `A quote in row ${number} seems to enclose the rows after it. Remove the quote, or close it in that row.`,
    );
  }
}
