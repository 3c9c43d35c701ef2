import { isDigit } from '../../base/ascii.js';
import { type Choice, invalid, refusal } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { asRole, columnsOf } from '../layout/layout.js';
import { isComment, isDecoration, looksLikeNumber } from '../text/cells.js';
import type { Records } from '../text/records.js';
import type { Source } from './rows.js';

/** Refuses a row whose cells may not stand in their columns. */
export function checkRow(records: Records, { sheet, layout, options, otherReadings }: Source): void {
  const { columns, amounts, dialect, header } = layout;
  const { number: row, filled } = records;
  const { delimiter } = dialect;
  const width = columns.length;
  const uneven = (cause: string, more: Choice[] = []): Error => {
    const choices = [
      { means: `row ${row} is a note`, set: options.adding('skipRows', [row]) },
      ...more,
      ...otherReadings(),
    ];
    return refusal({ kind: 'uneven-row', cause: `Row ${row} has ${cause}`, choices, row });
  };
  const beyond = records
    .texts()
    .flatMap((cell, index) => (cell && index >= width && !options.skippedColumns.has(index + 1) ? index : []));
  // A workbook shows where each cell stands, so one beside the table is a note.
  if (beyond.length > 0 && sheet.facts === undefined) {
    const remedy =
      header === null
        ? 'Add a header row.'
        : `Quote any cell that holds a ${quote(delimiter)}, or give the extra column a header.`;
    const [first] = beyond;
    const set = options.adding('skipColumns', `${first + 1}-`);
    const roles = layout.subject.roles.filter(
      ({ field }) => ['count', 'label', 'name'].includes(field) && !layout.used[field],
    );
    const column = columnsOf(Array<string>(first + 1).fill(''), [{ cells: records.texts(), number: row }])[first];
    const choices = [
      { means: `the cells from column ${first + 1} on are no data`, set },
      ...roles.map((role) => asRole(column, role)),
    ];
    throw uneven(`more cells than the table has columns (${width}). ${remedy}`, choices);
  }
  if (delimiter === ' ' && filled < width)
    throw uneven(
      `fewer cells than the table has columns (${width}), and spaces do not show which is empty. Save the table as CSV.`,
    );
  // A stray quote, and an inch mark further down, would make one cell of the rows between them.
  const holdsRows = (cell: string): boolean =>
    cell
      .split(/[\r\n]+/)
      .slice(1)
      .map((line) => line.split(delimiter))
      .some((parts) => parts.length >= width && looksLikeNumber(parts[amounts[0].index]?.trim()));
  if (records.hasBreak && records.texts().some(holdsRows))
    throw invalid(
      `A quote in row ${row} seems to enclose the rows after it. Remove the quote, or close it in that row.`,
    );
}

/** As `isDecoration`, but a string is made only of a row that starts and ends like such a line. */
export function holdsDecoration({ bytes, starts, ends, filled }: Records): boolean {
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
  return (byte <= 0x3d || byte === 0xe2) && isDecoration(bytes.toString('utf8', starts[first], ends[filled - 1]));
}

/** As `isComment`, without a string for `#4 rebar` or `/var/log`. */
export function holdsComment(records: Records): boolean {
  const { bytes, starts } = records;
  const first = bytes[starts[0]];
  const mayBe = first === 0x23 ? !isDigit(bytes[starts[0] + 1]) : first === 0x2f && bytes[starts[0] + 1] === 0x2f;
  return mayBe && isComment(records.text(0));
}

export const holdsDash = (records: Records, cell: number): boolean =>
  cell < records.filled && records.starts[cell] < records.ends[cell] && /^[-–—]$/.test(records.text(cell));
