import type { Choice } from '../../base/errors.js';
import { columnIndex, columnLetters, listed, quote } from '../../base/text.js';
import type { ListKind } from '../../request/entries.js';
import { areMostlyNumbers, isNothing } from '../text/cells.js';
import type { Dialect } from '../text/records.js';
import type { Listing, Role, RoleName } from '../text/roles.js';
import { type Header, readHeader, tidy } from './header.js';
import type { SkipReason } from './notes.js';
import type { Options } from './options.js';
import type { LAYOUTS } from './report-schema.js';

/** A row of the sample, which is the first rows of a table. */
export interface Row {
  readonly cells: readonly string[];
  readonly number: number;
}

export interface Column {
  readonly index: number;
  /** Its header, or else its letter. */
  readonly name: string;
  readonly header: Header;
  /** What an option must say to choose it. */
  readonly handle: string;
  /** Its cells in the sample, without the empty ones. */
  readonly values: readonly string[];
  /** Whether most of those look like numbers. */
  readonly isNumeric: boolean;
}

export interface UsedColumn extends Column {
  readonly role: Role;
  /** What the role rests on: one of `RANKS`. */
  readonly rank: number;
}

/** What a table lists. Its first role is the one that holds the amounts: the lengths or the votes. */
export interface Subject {
  readonly listing: Listing;
  readonly kind: ListKind;
  readonly roles: readonly Role[];
}

/** How a text falls into rows and cells, and where its data starts. */
export interface Shape {
  readonly subject: Subject;
  readonly dialect: Dialect;
  readonly header: number | null;
  /** The number of rows before the data. */
  readonly after: number;
  /** The rows of the sample that stand before the header or the data, and those of the data. */
  readonly above: readonly Row[];
  readonly data: readonly Row[];
  readonly columns: readonly Column[];
  readonly program?: ProgramOutput | undefined;
}

/** The output of a program such as `du` or `ls -l`, whose columns are known without a header. */
export interface ProgramOutput {
  readonly dialect: Dialect;
  readonly places: Readonly<Partial<Record<RoleName, number>>>;
  /** Tells by its first two cells why a line is no entry. */
  reasonToSkip?(first: string, second: string): SkipReason | undefined;
}

/** One way to read a table: a shape, and a role for some of its columns. */
export interface Layout extends Shape {
  /** The column of lengths, ends or votes. A grid has many, and a table that cannot be read has none. */
  readonly amounts: readonly UsedColumn[];
  /** The columns that have a role, but for the votes of a grid. */
  readonly used: Readonly<Partial<Record<RoleName, UsedColumn>>>;
  /** For a grid of votes: what a row is. */
  readonly rowsAre?: 'party' | 'district';
}

/** The value of the option `layout`, for a table with districts. */
export const layoutNameOf = ({ rowsAre, subject }: Layout): (typeof LAYOUTS)[number] | undefined =>
  rowsAre ? `${rowsAre}-rows` : subject.listing === 'districts' ? 'long' : undefined;

/** So many columns are offered in one doubt. */
export const MOST_OFFERED = 12;

/** A column for each cell of the header. `units` is a row beneath it, such as `,mm,pcs`. */
export function columnsOf(cells: readonly string[], data: readonly Row[], units: readonly string[] = []): Column[] {
  const uses = new Map<string, number>();
  for (const cell of cells) uses.set(tidy(cell), (uses.get(tidy(cell)) ?? 0) + 1);
  return cells.map((cell, index) => {
    const isOneWord = /^\w{1,40}$/.test(cell) && uses.get(tidy(cell)) === 1;
    // A header wins over a position with the same text, so the position may need another spelling.
    let position = String(index + 1);
    while (uses.has(position)) position = `0${position}`;
    const header = readHeader(cell && units[index] ? `${cell} (${units[index]})` : cell);
    const values = valuesIn(data, index);
    // Numbers above 100 are no shares, whatever their header says: a party may be called PCT.
    const isAbove100 = header.isShare && values.some((value) => /^\d{3,}$/.test(value) && value !== '100');
    return {
      index,
      name: cell || columnLetters(index),
      header: isAbove100 ? { ...header, isShare: false } : header,
      values,
      isNumeric: areMostlyNumbers(values),
      handle: isOneWord ? cell : position,
    };
  });
}

/** A column's index, by its number from 1 or by its letter. */
export function positionOf(choice = ''): number | undefined {
  if (/^0{0,9}[1-9]\d{0,4}$/.test(choice)) return Number(choice) - 1;
  return /^[A-Z]{1,3}$/.test(choice) ? columnIndex(choice) : undefined;
}

export const filledIn = ({ cells }: Row): number => cells.reduce((filled, cell) => filled + Number(cell !== ''), 0);

/** The cells up to the last that is not empty. */
export const widthOf = (rows: readonly Row[]): number =>
  rows.reduce((width, { cells }) => Math.max(width, cells.findLastIndex(Boolean) + 1), 0);

/** The cells of a column that hold something. */
export const valuesIn = (rows: readonly Row[], index: number): string[] =>
  rows.map(({ cells }) => cells[index] ?? '').filter((cell) => !isNothing(cell));

/** Field by field: with a spread, V8 gives each table's columns a shape of their own, which slows the loop over the rows. */
export function withRole(column: Column, role: Role, rank: number): UsedColumn {
  const { index, name, header, handle, values, isNumeric } = column;
  return { index, name, header, handle, values, isNumeric, role, rank };
}

/** The cells of a header that an option names: exactly, or else without their unit. */
export function cellsNamed(choice: string, cells: readonly string[]): number[] {
  const wanted = tidy(choice);
  const where = (nameOf: (cell: string) => string): number[] =>
    [...cells.keys()].filter((at) => nameOf(cells[at]) === wanted);
  const exactly = where(tidy);
  return exactly.length > 0 ? exactly : where((cell) => readHeader(cell).plain);
}

/** The columns that an option names, by their header or else by position. */
export function columnsNamed(choice: string, columns: readonly Column[]): Column[] {
  const named = cellsNamed(
    choice,
    columns.map((column) => (hasHeader(column) ? column.name : '')),
  );
  return (named.length > 0 ? named : [positionOf(choice) ?? -1]).flatMap((at) => columns[at] ?? []);
}

export const hasHeader = ({ name, index, header }: Column): boolean =>
  header.plain !== '' || name !== columnLetters(index);

/** A column in a sentence: `"Qty"`, or `column 3`. */
export const nameOf = (column: Column): string =>
  hasHeader(column) ? quote(column.name) : `column ${column.index + 1}`;

export const namesOf = (columns: readonly Column[], last: 'and' | 'or'): string =>
  listed(columns.map(nameOf), columns.length, 6, last);

export const positionsOf = (columns: readonly Column[]): number[] =>
  columns.map(({ index }) => index + 1).sort((a, b) => a - b);

/** The choice that gives a column a role. Its first values help to tell whether that is right. */
export function asRole(column: Column, { title, option }: Role): Choice {
  const values = column.values.slice(0, 3).map((value) => quote(value).slice(1, -1));
  const shown = values.length > 0 ? `: ${values.join(values.join().includes(', ') ? '; ' : ', ')}` : '';
  return { means: `${nameOf(column)} is the ${title}${shown}`, set: { [option]: column.handle } };
}

/** The choice that says all of these, and so sets what each of them sets. */
export const together = (...choices: Choice[]): Choice => ({
  means: choices.map(({ means }) => means).join('; and '),
  set: Object.assign({}, ...choices.map(({ set }) => set)),
});

export const asNoData = (columns: readonly Column[], options: Options, what = 'no data'): Choice => ({
  means: `${namesOf(columns, 'and')} ${columns.length > 1 ? 'are' : 'is'} ${what}`,
  set: options.adding('skipColumns', positionsOf(columns)),
});

/** The choice that no column has a role. Where a column is headed "None", that word would name it, so `suspects` are skipped. */
export function withoutRole({ columns }: Shape, options: Options, role: Role, suspects: readonly Column[]): Choice {
  if (columnsNamed('none', columns).length > 0) return asNoData(suspects, options);
  return { means: `no column is the ${role.title}`, set: { [role.option]: 'none' } };
}

export const asHeader = (row: number | null): Choice => ({
  means: row === null ? 'there is no header' : `row ${row} is the header`,
  set: { header: String(row ?? 'none') },
});
