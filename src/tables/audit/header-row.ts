import { quote } from '../../base/text.js';
import { RANKS, rankOf, readHeader } from '../layout/header.js';
import { filledIn, type Layout, type Row } from '../layout/layout.js';
import type { RowReader } from '../read/read-rows.js';
import type { Rows } from '../read/rows.js';
import { isComment, isNumber, isYear, looksLikeNumber } from '../text/cells.js';
import { doubtCommaAfterName, doubtOneNumber, doubtSeveralNumbers } from './number-or-cells.js';

/** The doubts about where the data starts. */
export function auditHeaderRow(rows: Rows): void {
  const { header } = rows.layout;
  if (header === null) doubtFirstRow(rows);
  else {
    doubtRowsAbove(rows, header);
    doubtNumbersInHeader(rows, header);
  }
}

/** A title is harmless, but rows that were not read and hold a column of numbers may be a table of their own. */
function doubtRowsAbove({ layout, options, report }: Rows, header: number): void {
  const { amounts, columns, subject } = layout;
  const above = layout.above.filter(({ cells }) => !isComment(cells[0]));
  const width = columns.filter((column) => column.header.plain !== '').length;
  const fitsHeader = (row: Row): boolean => looksLikeNumber(row.cells[amounts[0].index]) && filledIn(row) >= width;
  const hasNumber = ({ cells }: Row): boolean => cells.some(isNumber);
  const isHeader = (row: Row | undefined): boolean =>
    Boolean(row?.cells.some((cell) => rankOf(subject.roles[0], readHeader(cell)) !== undefined));
  const startsColumn = ({ cells }: Row, next: Row | undefined): boolean =>
    cells.some((cell, column) => isNumber(cell) && isNumber(next?.cells[column]));
  const at = above.findIndex(
    (row, index) =>
      fitsHeader(row) || startsColumn(row, above[index + 1]) || (hasNumber(row) && isHeader(above[index - 1])),
  );
  if (at < 0) return;
  const { number: row } = above[at];
  const last = (above.findLast(hasNumber) ?? above[at]).number;
  const isFatal = above.some(fitsHeader);
  report.ask({
    kind: 'rows-above-header',
    cause: `Row ${row} looks like data, but is above the header in row ${header}${isFatal ? '' : ', and was not read'}.`,
    choices: [
      { means: `the table starts at row ${header}`, set: { header: String(header) } },
      {
        means: `the table ends at row ${last}`,
        set: { ...options.adding('skipRows', `${last + 1}-`), header: String(above[at - 1]?.number ?? 'none') },
      },
    ],
    row,
    isFatal,
  });
}

/** Whether a row with a number in it is plainly a header, as `Party,2017,2021` or `stcd,2000,2010` above populations. */
function isPlainHeader({ amounts, columns, subject, grid, used }: Layout): boolean {
  const corner = used.name ?? used.district;
  if (grid) return corner?.rank !== RANKS.cells || corner.header.plain === '';
  const numbers = columns.map(({ name }) => name).filter(looksLikeNumber);
  const areYears = numbers.length > 1 && numbers.every(isYear) && !amounts[0].values.some(isYear);
  const namesRole = columns.some(({ header }) => subject.roles.some((role) => rankOf(role, header) !== undefined));
  return namesRole || (areYears && !subject.kind.isLength);
}

function doubtNumbersInHeader({ layout, report }: Rows, header: number): void {
  const { amounts, grid, used } = layout;
  if (!amounts.every(({ name }) => looksLikeNumber(name)) || isPlainHeader(layout)) return;
  // Options that name a column by its number in the header must then name it by its position.
  const positions = Object.values(used)
    .filter(({ rank }) => rank === RANKS.option)
    .map(({ role, index }) => [role.option, String(index + 1)]);
  report.ask({
    kind: 'header',
    cause: `Row ${header} ${grid ? 'may be the header, or data' : 'was read as the header, but may be data'}: it has ${quote(amounts[0].name)}.`,
    choices: [
      { means: `row ${header} is data`, set: { header: 'none', ...Object.fromEntries(positions) } },
      { means: `row ${header} is the header`, set: { header: String(header) } },
    ],
    row: header,
    isFatal: grid !== undefined,
  });
}

/** Above rows of votes, `Land,2021` is more likely a header than a party. */
function doubtFirstRow({ layout, report }: Rows): void {
  const [{ index, values }] = layout.amounts;
  if (!layout.used.name || !isYear(values[0]) || values.slice(1).some(isYear)) return;
  const row = layout.data[0].number;
  report.ask({
    kind: 'header',
    cause: `Row ${row} was read as a party, but may be a header with a year.`,
    choices: [
      { means: 'that is right', set: { header: 'none' } },
      { means: `row ${row} is the header`, set: { header: String(row), votesColumn: String(index + 1) } },
    ],
    row,
  });
}

/** The audit of what no loop over the rows can see: where the data starts, and where one cell ends. */
export function auditShape(reader: RowReader, auditBare?: (rows: Rows) => void): void {
  const { rows } = reader;
  const { layout, options, sheet } = rows;
  const isHeaderOpen = options.header === undefined && layout.dialect.lines === undefined;
  if (isHeaderOpen) auditHeaderRow(rows);
  if (layout.header !== null) return;
  if (isHeaderOpen) auditBare?.(rows);
  if (options.delimiter !== undefined || sheet.facts !== undefined) return;
  if (options.decimal === undefined) doubtOneNumber(reader);
  doubtSeveralNumbers(rows);
  doubtCommaAfterName(rows);
}
