import { unitNamed } from '../../numbers/notation/units.js';
import { rankOf, readHeader } from '../layout/header.js';
import {
  cellsNamed,
  columnsOf,
  filledIn,
  type Row,
  type Shape,
  type Subject,
  valuesIn,
  widthOf,
} from '../layout/layout.js';
import type { Options } from '../layout/options.js';
import { areMostlyNumbers, isComment, isNumber, looksLikeNumber } from '../text/cells.js';
import type { Role } from '../text/roles.js';
import { OTHER_UNIT } from '../text/words.js';
import { ROWS_ABOVE_HEADER, type Sample, type Sampler } from './sample.js';

/** So many rows that name the amounts are tried as the header. */
const MOST_NAMING_ROWS = 4;

/** The shapes that a sample may have: without a header, and under each row that could be one. Options only filter them. */
export function shapesOf(sample: Sample, sampler: Sampler, subject: Subject): Shape[] {
  const { header } = sampler.options;
  const { rows, dialect, program } = sample;
  if (rows.length === 0) return [];
  // Where the last cell takes the rest of its line, a header must have just one word there.
  const isWhole = ({ cells }: Row): boolean =>
    dialect.lastCell === undefined || /^\S+$/.test(cells[dialect.lastCell] ?? '');
  if (typeof header === 'number') return isWhole(rows[0]) ? [headed(sample, rows[0], sampler, subject)] : [];
  const mayHaveHeader = header === undefined && !program && !dialect.isList;
  const headers = mayHaveHeader ? headerRowsOf(rows, subject, sampler.options).filter(isWhole) : [];
  return [bare(sample, sampler, subject), ...headers.map((row) => headed(sample, row, sampler, subject))].filter(
    ({ header, data }) => header !== null || data.length > 0,
  );
}

/** The first row, the row above the place where the columns become regular, and rows that name the amounts. */
function headerRowsOf(rows: readonly Row[], { roles }: Subject, options: Options): Row[] {
  const lower = rows.slice(rows.length >> 1);
  const numeric = [...Array(widthOf(lower)).keys()].filter((index) => areMostlyNumbers(valuesIn(lower, index)));
  const isData = (row: Row | undefined): boolean =>
    row === undefined ||
    (row.cells.some(looksLikeNumber) &&
      2 * numeric.filter((index) => looksLikeNumber(row.cells[index])).length >= numeric.length);
  const first = rows.slice(0, ROWS_ABOVE_HEADER);
  const regular = first.findIndex((row, at) => isData(row) && isData(rows[at + 1]));
  const naming = first.filter((row) => !isData(row) && row.cells.some((cell) => namesAmounts(cell, roles, options)));
  const widest = naming.toSorted((a, b) => filledIn(b) - filledIn(a)).slice(0, MOST_NAMING_ROWS);
  // A header of years looks like data, and a row of units may stand between a header and its data.
  const near = [0, regular - 2, regular - 1, regular].map((at) => rows[at]);
  const firstFull = first.find(
    (row) => !isComment(row.cells[0]) && filledIn(row) >= widthOf(lower) - 1 && widthOf([row]) > 1,
  );
  return first.filter((row) => widest.includes(row) || near.includes(row) || row === firstFull);
}

/** Whether a cell of a header names the lengths, the ends or the votes, by its words or as an option asks. */
export function namesAmounts(cell: string, roles: readonly Role[], options: Options): boolean {
  const candidates = roles.filter((role, at) => at === 0 || role.field === 'end');
  const asked = candidates.flatMap(({ option }) => options.get(option) ?? []);
  if (asked.some((choice) => cellsNamed(choice, [cell]).length > 0)) return true;
  // `Votes %` is a header, but `FDP 4,6 %` is a line of a poll.
  const mayBeHeader = /[^\d\s.,]/.test(cell) && !/(^|[ .,:<>~])\d\d? ?%$/.test(cell);
  return mayBeHeader && candidates.some((role) => rankOf(role, readHeader(cell)) !== undefined);
}

function bare({ rows: all, dialect, program }: Sample, { after }: Sampler, subject: Subject): Shape {
  // `#oak,2400` is no comment, but a name and its number.
  const rows = all.filter(
    ({ cells: [first, second = '', third] }) =>
      (!isComment(first) || (third === undefined && isNumber(second))) && !program?.reasonToSkip?.(first, second),
  );
  // A title has one cell and no number, above rows that have several cells.
  const isTitle = (row: Row): boolean => filledIn(row) === 1 && !/\d/.test(row.cells.join());
  const start =
    widthOf(rows) === 1
      ? 0
      : Math.max(
          rows.findIndex((row) => !isTitle(row)),
          0,
        );
  const [above, data] = [rows.slice(0, start), rows.slice(start)];
  const columns = columnsOf(Array<string>(widthOf(data)).fill(''), data);
  return { subject, dialect, header: null, after: above.at(-1)?.number ?? after, above, data, columns, program };
}

function headed({ rows, dialect }: Sample, header: Row, { sheet, options }: Sampler, subject: Subject): Shape {
  const above = rows.filter(({ number }) => number < header.number);
  const beneath = rows.slice(above.length + 1);
  const units = isRowOfUnits(beneath[0]) && !options.keeps(beneath[0].number) ? beneath[0] : undefined;
  const data = units ? beneath.slice(1) : beneath;
  const named =
    sheet.facts === undefined && hasRowNames(header, data, sheet.text, subject) ? ['', ...header.cells] : header.cells;
  // Cells beyond the header are columns in a workbook, and where an option gives their position. Otherwise they are refused.
  const isAsked = (index: number): boolean =>
    options.skippedColumns.has(index + 1) ||
    subject.roles.some(({ option }) => options.get(option) === String(index + 1));
  const width =
    [...Array(widthOf(data)).keys()].findLastIndex((index) => sheet.facts !== undefined || isAsked(index)) + 1;
  const cells = Array.from({ length: Math.max(width, named.length) }, (_, index) => named[index] ?? '');
  const columns = columnsOf(cells, data, units?.cells);
  return { subject, dialect, header: header.number, after: (units ?? header).number, above, data, columns };
}

/** `,m,pcs` or `,[mm],` beneath a header. */
function isRowOfUnits(row: Row | undefined): boolean {
  const words = row?.cells.map((cell) => cell.replace(/^[([]|[)\]]$|^(in|en) /g, '')) ?? [];
  const isShortWord = (word: string): boolean => word.length <= 12 && !looksLikeNumber(word);
  return words.every(isShortWord) && words.some((word) => unitNamed(word) || OTHER_UNIT.test(word));
}

/** R and pandas write a name before each row, and no header for it. */
function hasRowNames({ cells }: Row, data: readonly Row[], text: Buffer, { roles }: Subject): boolean {
  if (data.length === 0 || data.some((row) => row.cells.length !== cells.length + 1)) return false;
  const firsts = data.map((row) => row.cells[0]);
  // Where the last cells are empty, the rows may just end in a delimiter.
  const isWider = widthOf(data) > cells.length;
  const startsWithAmounts = rankOf(roles[0], readHeader(cells[0])) !== undefined;
  // R also puts the header and the rows' names in quotes.
  const isQuoted = text.includes(`"${cells[0]}"`) && text.includes(`"${firsts[0]}"`);
  const isNumbered = firsts.every((cell, at) => cell === String(at + Number(firsts[0] !== '0')));
  return isNumbered
    ? (isWider && data.length > 1) || (isQuoted && (isWider || startsWithAmounts))
    : !firsts.some(looksLikeNumber) && (startsWithAmounts || (isWider && isQuoted));
}
