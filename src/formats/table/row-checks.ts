import { invalid, quote } from '../../errors.js';
import { isRule, looksLikeNumber } from './cells.js';
import { isRowCount } from './guess/sample.js';
import type { Layout } from './layout.js';
import type { Records } from './records.js';

/** Refuses a row whose cells may not stand in their columns. */
export function checkRow(records: Records, { width, columns, dialect, header }: Layout): void {
  const { number, filled } = records;
  const { delimiter } = dialect;
  if (filled > width && records.texts().slice(width).some(Boolean)) {
    const remedy =
      header === null
        ? 'Add a header row.'
        : `Quote any cell that holds a ${quote(delimiter)}, or head the extra column.`;
    throw invalid(`Row ${number} has more cells than the table has columns (${width}). ${remedy}`);
  }
  if (delimiter === ' ' && filled < width) {
    throw invalid(
      `Row ${number} has fewer cells than the table has columns (${width}), and spaces do not show which is empty. Save the table as CSV.`,
    );
  }
  // A stray quote, and an inch mark further down, would make one cell of the rows between them.
  const holdsRows = (cell: string): boolean =>
    cell
      .split(/[\r\n]+/)
      .slice(1)
      .map((line) => line.split(delimiter))
      .some((parts) => parts.length >= width && looksLikeNumber(parts[columns[0].index]?.trim()));
  if (records.hasBreak && records.texts().some(holdsRows)) {
    throw invalid(
      `A quote in row ${number} seems to enclose the rows after it. Remove the quote, or close it in that row.`,
    );
  }
}

/** A line that a program draws around its table, or its count of the rows. */
export function isDecoration({ bytes, starts, ends, filled }: Records): boolean {
  const last = bytes[ends[filled - 1] - 1];
  // Such a line ends in `)`, `+`, `-`, `:`, `=` or a box's corner.
  const mayBe =
    last === 0x29 ||
    last === 0x2b ||
    last === 0x2d ||
    last === 0x3a ||
    last === 0x3d ||
    (last > 0x7f && bytes[ends[filled - 1] - 3] === 0xe2);
  if (!mayBe) return false;
  let first = 0;
  while (starts[first] === ends[first]) first++;
  const byte = bytes[starts[first]];
  if (byte > 0x3d && byte !== 0xe2) return false;
  const line = bytes.toString('utf8', starts[first], ends[filled - 1]);
  return isRule(line) || isRowCount(line);
}
