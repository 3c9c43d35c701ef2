import type { DecimalMark } from '../../numbers/notation/decimal-mark.js';
import { unitNamed } from '../../numbers/notation/units.js';
import { RANKS, rankOf } from '../layout/header.js';
import { type Column, cellsNamed, filledIn, hasHeader, type Layout, type Row, widthOf } from '../layout/layout.js';
import type { Options } from '../layout/options.js';
import {
  isAbsent,
  isComment,
  isDate,
  isNothing,
  isNumber,
  isRoundedSize,
  isWholeNumber,
  isYear,
  looksLikeNumber,
  mayBeTwoNumbers,
  roughValueOf,
} from '../text/cells.js';
import type { Role } from '../text/roles.js';
import { NOT_CALCULATED } from '../text/sheet.js';
import { cutsEntries, isCounted } from '../typed/rivalry.js';
import type { Sampler } from './sample.js';
import { namesAmounts } from './shapes.js';

// The one measure by which readings compete. A reading gets up to `CLEAN` points for rows whose cells are clean, more for
// a header that names its columns, and loses points where its first row is more like the other of header and data.

export const CLEAN = 10;
/** A runner-up within so many points is asked about. */
export const CLOSE = 0.6;
/** Spaces also stand within names and numbers, so they lose to any other delimiter, but remain close. */
const SPACES = 0.58;
/** Typed lines lose in the same way to a table that is as clean. */
const TYPED = 0.55;
/** A header such as "Length" outweighs any rows, so that cells which do not suit it are refused one by one. */
const AMOUNTS_PLAINLY_NAMED = CLEAN + 2;
const AMOUNTS_NAMED = 6;
const OTHER_ROLE_NAMED = 2;
const WRONG_FIRST_ROW = 2;
/** A reading with so many points has a header that names its amounts above clean rows. Spaces and typed lines cannot beat it. */
export const PLAINLY_RIGHT = CLEAN + AMOUNTS_NAMED;
/** An option that cannot be followed under a reading counts against it, but does not let a poor reading win. */
export const OPTION_FAILS = 5;
/** The cells that are looked at, for speed. */
const MOST_CELLS = 600;

export function scoreOf(layout: Layout, { sheet, options }: Sampler): number {
  const { columns, amounts, data, above, dialect, header, program } = layout;
  // A wrong column in an option says nothing against the shape.
  const own = amounts.filter(({ isNumeric }) => isNumeric);
  const numeric = own.length > 0 ? own : columns.filter(({ isNumeric }) => isNumeric);
  const misnamed = amounts.length > 0 && own.length === 0 ? WRONG_FIRST_ROW : 0;
  const keys = new Set(numeric.map(({ index }) => index));
  const rows = data.length * columns.length > MOST_CELLS ? data.slice(0, Math.ceil(MOST_CELLS / columns.length)) : data;
  const qualities = [
    ...rows.map((row) => qualityOf(row, layout, keys, sheet.facts !== undefined, options.decimal)),
    ...above.flatMap((row) => (isComment(row.cells[0]) ? [] : qualityAbove(row, columns.length))),
  ];
  const clean = CLEAN * meanOf(qualities) * (keys.size > 0 ? 1 : 0.3) * (cutsEntries(layout, sheet, options) ? 0.5 : 1);
  const isSpaced = dialect.delimiter === ' ' && !dialect.isList && !program;
  const spaces = isSpaced ? (header === null ? SPACES * Number(data.length > 1) : 2 * SPACES) : 0;
  // A first row without any number may be a header with an empty corner, so then all columns of numbers tell.
  const telling = data[0]?.cells.some(isNumber) ? numeric : columns.filter(({ isNumeric }) => isNumeric);
  const firstRow =
    header === null
      ? -WRONG_FIRST_ROW * meanOf(telling.map(({ index }) => Number(isWord(data[0].cells[index]))))
      : headerScore(layout, numeric, options);
  return clean + firstRow - misnamed - spaces - 0.01 * above.length + (dialect.isList || program ? 0.3 : 0);
}

/** A title costs nothing. Above the header, a number may be lost data, and a full row may be the true header. */
function qualityAbove(row: Row, width: number): number | [] {
  if (row.cells.some(isNumber)) return 0.3;
  return /\d/.test(row.cells.join()) || filledIn(row) >= Math.max(width - 1, 2) ? 0.6 : [];
}

const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

const isWord = (cell = ''): boolean => !isNothing(cell) && !looksLikeNumber(cell);

function headerScore(layout: Layout, numeric: readonly Column[], options: Options): number {
  const { columns, subject, data, above, rowsAre, dialect } = layout;
  // NumPy writes its header as a comment, but a real header beneath a comment wins.
  if (isComment(columns[0].name) && !data[0]?.cells.some(looksLikeNumber)) return -CLEAN;
  const names = columns.filter(hasHeader);
  const isAllWords = !names.some(({ name }) => isNumber(name));
  const isAskedFor = ({ name }: Column, { option }: Role): boolean =>
    options.has(option) && cellsNamed(options.get(option) as string, [name]).length > 0;
  const isPlain = (column: Column): boolean =>
    isAskedFor(column, subject.roles[0]) ||
    (isAllWords &&
      dialect.delimiter !== ' ' &&
      (rankOf(subject.roles[0], column.header) ?? RANKS.cells) <= (column.isNumeric ? RANKS.known : RANKS.sure));
  const named = names.filter(
    (column) => (column.isNumeric || isPlain(column)) && namesAmounts(column.name, subject.roles, options),
  );
  const isYearOver = ({ name, values }: Column): boolean => isYear(name) && !values.some(isYear);
  const isWorded =
    named.length > 0 || rowsAre !== undefined || names.every((column) => !isNumber(column.name) || isYearOver(column));
  // Beside a number, a stick may well be labelled "Stock" or "L", so there only the surest headers count.
  const worst = isAllWords || !subject.kind.isLength ? RANKS.cells : RANKS.known;
  const isNamed = (role: Role): boolean =>
    names.some((column) => isAskedFor(column, role) || (rankOf(role, column.header) ?? worst) < worst);
  // Beside numbers, a grid's header must name its rows. `Seats,4,2` is a row of data.
  const roles = subject.roles.slice(1).filter(({ holds }) => isAllWords || !rowsAre || holds === 'text');
  const others = isWorded && columns.length > 1 ? roles.filter(isNamed).length : 0;
  const misfitOf = (column: Column): number => {
    if (!hasHeader(column) || (named.length === 0 && textQuality(column.name) < 1)) return 1;
    if (!looksLikeNumber(column.name)) return 0;
    // Among votes, one year may be a header or a party's votes, and several are a header. A grid may number its parties.
    if (isYearOver(column) && !subject.kind.isLength) return names.filter(isYearOver).length > 1 ? -0.5 : 0.15;
    return rowsAre !== undefined && above.length === 0 ? 0 : 1;
  };
  const judged = [...numeric, ...names.filter(({ name, isNumeric }) => !isNumeric && isNumber(name))];
  // An option such as `lengthColumn=2` may mean a header or a position.
  const isPosition = named.every(({ name }) => looksLikeNumber(name));
  const amounts =
    named.length === 0 ? 0 : isPosition ? 1.5 : named.some(isPlain) ? AMOUNTS_PLAINLY_NAMED : AMOUNTS_NAMED;
  // The header `Length,Qty` shows its delimiter, though `2400,3` beneath it is also one number.
  const isUnsplit = columns.length === 1 && /[,;|]/.test(columns[0].name);
  return isUnsplit
    ? -WRONG_FIRST_ROW
    : amounts + OTHER_ROLE_NAMED * others - WRONG_FIRST_ROW * meanOf(judged.map(misfitOf));
}

/** From 0 to 1: how well a row fits its columns. `keys` are the columns that should hold numbers. */
function qualityOf(
  row: Row,
  layout: Layout,
  keys: Set<number>,
  isWorkbook: boolean,
  mark: DecimalMark | undefined,
): number {
  const { columns, dialect, header, program } = layout;
  const width = widthOf([row]);
  const cells = row.cells.slice(0, width);
  const line = cells.join(dialect.delimiter);
  if (width > columns.length || (dialect.delimiter === ' ' && width < columns.length && !dialect.isList)) return 0;
  const numbers = cells.filter((cell, index) => keys.has(index) && !isNothing(cell) && !isAbsent(cell));
  // A heading or a footnote is harmless, but a number outside its column is a sign of the wrong delimiter.
  const isStray = row.cells.length > 1 ? cells.some(looksLikeNumber) : /\d/.test(line);
  if (numbers.length === 0 && keys.size > 0) return isStray ? 0 : 0.8;
  const valid = numbers.filter(
    (cell) => isNumber(cell) || isWholeNumber(cell) || isRoundedSize(cell) || cell === NOT_CALCULATED,
  );
  if (numbers.length === 1 && valid.length === 0) return 0;
  if (isWorkbook || program) return (valid.length + 1) / (numbers.length + 1);
  const texts = cells.map((cell, index) =>
    keys.has(index) ? Number(!numbers.includes(cell) || valid.includes(cell)) : textQuality(cell),
  );
  const own = meanOf(texts) * (header === null && numbers.length < keys.size ? 0.95 : 1);
  if (width === 1) return mark !== undefined && Number.isNaN(roughValueOf(line, mark)) ? 0.5 * own : own;
  if (dialect.delimiter === ' ' && cutsPhrase(cells, layout)) return 0.5 * own;
  // In `Shelf 1,2400` the comma is the likelier delimiter.
  if (dialect.delimiter === ' ' && header === null && numbers.some((cell) => cell.includes(','))) return 0.9 * own;
  if (header !== null || dialect.delimiter === '\t' || !isNumber(line)) return own;
  if (!layout.subject.kind.isLength && /[a-z]/i.test(line)) return own;
  // A comma or a space may be part of one number.
  const isOne = !mayBeTwoNumbers(line) || (mark !== undefined && !Number.isNaN(roughValueOf(line, mark)));
  return own * (isOne ? 0.5 : line.endsWith(',0') ? 0.95 : 1);
}

/** Low for a text that looks like several cells, or like a typed entry such as `Oak: 2400`. */
function textQuality(cell: string): number {
  if (/[\t;|│]/.test(cell)) return 0.2;
  if (/: +\d|\D[:=][\d.]+%?$|^[\d.,]+( [\d.,]+)+$|\D[:=]$|\d,$|\d [x×*@] \d/.test(cell)) return 0.3;
  if (isCounted(cell)) return 0.3;
  return /^(0|[1-9]\d*) |\d,\D|\D,\d/.test(cell) && !looksLikeNumber(cell) ? 0.7 : 1;
}

/** Whether spaces would part a number from its fraction, unit or count, or without a header two words of one name. */
function cutsPhrase(cells: readonly string[], { header, subject }: Layout): boolean {
  const hasHeader = header !== null;
  return cells.slice(1).some((cell, at) => {
    if (!looksLikeNumber(cells[at])) return !hasHeader && !isDate(cells[at]) && isWord(cell) && !isDate(cell);
    const mayBeUnit =
      (cells.length === 2 && /^[a-zµ]{1,2}$/.test(cell)) ||
      /^pcs\b/.test(cell) ||
      unitNamed(cell.split(/[ ,]/)[0]) !== undefined;
    const isUnit = subject.kind.isLength ? mayBeUnit : cell.startsWith('%');
    return /^([x×*@-] ?(\d|$)|\d+\/\d|[¼-¾⅐-⅞])/i.test(cell) || (isUnit && !hasHeader);
  });
}

export const scoreOfTyped = (quality: number): number => CLEAN * quality - TYPED;
