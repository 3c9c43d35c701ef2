import type { Choice } from '../../base/errors.js';
import { columnIndex, columnLetters, quote } from '../../base/text.js';
import { isNothing } from '../text/cells.js';
import type { Role } from '../text/roles.js';
import { hasWord, PLACES } from '../text/words.js';
import { readHeader, tidy } from './header.js';
import type { Column, Row, UsedColumn } from './layout.js';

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
