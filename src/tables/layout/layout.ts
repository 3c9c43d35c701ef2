import type { Choice } from '../../base/errors.js';
import { columnIndex, columnLetters, quote } from '../../base/text.js';
import type { ListKind } from '../../request/entries.js';
import { isNothing } from '../text/cells.js';
import type { Dialect } from '../text/records.js';
import type { Listing, Role, RoleName } from '../text/roles.js';
import { hasWord, PLACES } from '../text/words.js';
import { type Header, readHeader, tidy } from './header.js';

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

/** What the guess proposes. It may be wrong, and then the audit says so. */
export interface Layout {
  readonly subject: Subject;
  readonly dialect: Dialect;
  readonly header: number | null;
  /** The number of rows before the data. */
  readonly after: number;
  /** The rows of the sample that stand before the header or the data, and those of the data. */
  readonly above: readonly Row[];
  readonly data: readonly Row[];
  readonly columns: readonly Column[];
  /** The column of lengths, ends or votes. A grid has many, and a table that cannot be read has none. */
  readonly amounts: readonly UsedColumn[];
  /** The columns that have a role, but for the votes of a grid. */
  readonly used: Readonly<Partial<Record<RoleName, UsedColumn>>>;
  /** For a grid of votes: what a row is, and whether an option or a header says so. */
  readonly grid?: { readonly rowsAre: 'party' | 'district'; readonly isSure: boolean };
}

export const filledIn = ({ cells }: Row): number => cells.reduce((filled, cell) => filled + Number(cell !== ''), 0);

/** The cells up to the last that is not empty. */
export const widthOf = (rows: readonly Row[]): number =>
  rows.reduce((width, { cells }) => Math.max(width, cells.findLastIndex(Boolean) + 1), 0);

/** The cells of a column that hold something. */
export const valuesIn = (rows: readonly Row[], index: number): string[] =>
  rows.map(({ cells }) => cells[index] ?? '').filter((cell) => !isNothing(cell));

/** A column for each cell of the header. `units` is a row beneath it, such as `,mm,pcs`. */
export function columnsOf(cells: readonly string[], data: readonly Row[], units: readonly string[] = []): Column[] {
  const uses = new Map<string, number>();
  for (const cell of cells) uses.set(tidy(cell), (uses.get(tidy(cell)) ?? 0) + 1);
  return cells.map((cell, index) => {
    const isOneWord = /^\w{1,40}$/.test(cell) && uses.get(tidy(cell)) === 1;
    const position = uses.has(String(index + 1)) ? columnLetters(index) : String(index + 1);
    const header = readHeader(cell && units[index] ? `${cell} (${units[index]})` : cell);
    const values = valuesIn(data, index);
    // A party may be called PCT.
    const isAbove100 = values.some((value) => /^\d{3,}$/.test(value) && value !== '100');
    return {
      index,
      name: cell || columnLetters(index),
      header: isAbove100 ? { ...header, isShare: false } : header,
      values,
      handle: isOneWord ? cell : position,
    };
  });
}

/** Field by field: with a spread, V8 gives each table's columns a shape of their own, which slows the loop over the rows. */
export const withRole = ({ index, name, header, handle, values }: Column, role: Role, rank: number): UsedColumn => ({
  index,
  name,
  header,
  handle,
  values,
  role,
  rank,
});

/** The cells of a header that an option names: exactly, or else without their unit. */
export function cellsNamed(choice: string, cells: readonly string[]): number[] {
  const wanted = tidy(choice);
  const where = (nameOf: (cell: string) => string): number[] =>
    [...cells.keys()].filter((at) => nameOf(cells[at]) === wanted);
  const exactly = where(tidy);
  return exactly.length > 0 ? exactly : where((cell) => readHeader(cell).plain);
}

/** A column by its number from 1, or by its letter. */
export function positionOf(choice = ''): number | undefined {
  if (/^[1-9]\d{0,4}$/.test(choice)) return Number(choice) - 1;
  return /^[A-Z]{1,3}$/.test(choice) ? columnIndex(choice) : undefined;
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

export const isPlace = ({ header }: Column): boolean => hasWord(header, PLACES);

/** A column in a sentence: `"Qty"`, or `column 3`. */
export const nameOf = (column: Column): string =>
  hasHeader(column) ? quote(column.name) : `column ${column.index + 1}`;

/** The choice that gives a column a role. Its first values help to tell whether that is right. */
export function asRole(column: Column, { title, option }: Role, more: Choice['set'] = {}): Choice {
  const values = column.values.slice(0, 3).map((value) => quote(value).slice(1, -1));
  const shown = values.length > 0 ? `: ${values.join(values.join().includes(', ') ? '; ' : ', ')}` : '';
  return { means: `${nameOf(column)} is the ${title}${shown}`, set: { ...more, [option]: column.handle } };
}
