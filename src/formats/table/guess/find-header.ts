import { invalid } from '../../../errors.js';
import { looksLikeNumber } from '../cells.js';
import type { Options } from '../options.js';
import type { Role, Subject } from '../roles.js';
import { RANKS, rankOf, readHeader, tidy } from './header.js';
import { areMostlyNumbers, filledIn, ROWS_ABOVE_HEADER, type Row, type Sample, valuesIn, widthOf } from './sample.js';

/** A sample's rows, parted into the header and what follows it. */
export interface Headed {
  readonly sample: Sample;
  readonly header: Row;
  readonly data: readonly Row[];
}

/** The cells whose text an option names: exactly, or else without their unit. */
export function cellsNamed(choice: string, cells: readonly string[]): number[] {
  const where = (test: (cell: string) => boolean): number[] => [...cells.keys()].filter((at) => test(cells[at]));
  const wanted = tidy(choice);
  const exactly = where((cell) => cell.length <= 1000 && tidy(cell) === wanted);
  return exactly.length > 0 ? exactly : where((cell) => isWorded(cell) && readHeader(cell).plain === wanted);
}

/** A column by its number from 1, or by its letter. */
export function positionOf(choice: string): number | undefined {
  if (/^[1-9]\d{0,4}$/.test(choice)) return Number(choice) - 1;
  if (!/^[A-Z]{1,3}$/.test(choice)) return undefined;
  return [...choice].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1;
}

const isWorded = (cell: string): boolean => /[^\d\s.,]/.test(cell.slice(0, 200));

/** Finds the delimiter and the header together: the reading under which some row names the most columns. */
export function findHeader(samples: readonly Sample[], { roles }: Subject, options: Options): Headed | undefined {
  let best: (Headed & { score: number }) | undefined;
  for (const sample of samples) {
    const most = typeof options.header === 'number' ? 1 : ROWS_ABOVE_HEADER;
    for (let at = 0; at < Math.min(most, sample.rows.length); at++) {
      const score = scoreOf(sample, at, roles, options);
      if (score > (best?.score ?? 0))
        best = { sample, header: sample.rows[at], data: sample.rows.slice(at + 1), score };
    }
  }
  return best;
}

/** 0 for a row that does not name the amounts. */
function scoreOf({ rows, dialect }: Sample, at: number, roles: readonly Role[], options: Options): number {
  const { cells } = rows[at];
  const headers = cells.map((cell) => (isWorded(cell) ? readHeader(cell) : undefined));
  const ranksOf = (role: Role): (number | undefined)[] => {
    const choice = options.choice(role.option);
    if (choice === undefined) return headers.map((header) => header && rankOf(role, header));
    const named = mayHead(choice, rows, at, options) ? cellsNamed(choice, cells) : [];
    return cells.map((_, index) => (named.includes(index) ? RANKS.sure : undefined));
  };

  const amounts = ranksOf(roles[0]);
  if (amounts.every((rank) => rank === undefined)) return 0;
  const below = rows.slice(at + 1, at + 21);
  const hasNumbers = (index: number): boolean => areMostlyNumbers(valuesIn(below, index));
  const isShifted = widthOf(below) > cells.length;
  const fitting = amounts.filter(
    (rank, index) =>
      rank !== undefined && (hasNumbers(index) || (isShifted && rank === RANKS.sure && hasNumbers(index + 1))),
  );
  const isSure =
    amounts.includes(RANKS.sure) || headers.some((header) => header?.plain === 'size' && roles[0].field === 'length');
  if (!isSure && (fitting.length === 0 || 2 * cells.filter(looksLikeNumber).length >= filledIn(rows[at]))) return 0;

  const named = Math.min(
    filledIn(rows[at]),
    1 + roles.slice(1).filter((role) => ranksOf(role).some((rank) => rank !== undefined)).length,
  );
  // "Length (mm)" over "2 400" is one column, and so is any title.
  if (dialect.delimiter === ' ' && options.delimiter === undefined) {
    const isEven = below.length > 0 && below.every((row) => row.cells.length === below[0].cells.length);
    const hasNames = below.some((row) => !looksLikeNumber(row.cells.join(' ')));
    if (!isEven || below[0].cells.length < cells.length || (named < 2 && !hasNames) || fitting.length === 0) return 0;
    return named + 0.25;
  }
  return named + (cells.length > 1 ? 0.5 : 0) + (fitting.length > 0 ? 0.2 : 0) + (isSure ? 0.1 : 0);
}

/** `lengthColumn=2` is a position, though some row further down has a 2. */
function mayHead(choice: string, rows: readonly Row[], at: number, options: Options): boolean {
  const position = positionOf(choice);
  if (position === undefined || position >= rows[at].cells.length || options.header !== undefined) return true;
  return rows.slice(0, at).every((row) => filledIn(row) < filledIn(rows[at]));
}

export function checkNoDataAbove({ sample, header }: Headed, amounts: number): void {
  const stray = sample.rows.find(
    (row) => row.number < header.number && looksLikeNumber(row.cells[amounts]) && filledIn(row) >= filledIn(header),
  );
  if (stray === undefined) return;
  throw invalid(`Row ${stray.number} looks like data, but is above the header in row ${header.number}. Move it below.`);
}

/** R writes a name before each row, and no header for it. Returns the header with that cell put in. */
export function aligned({ header, data }: Headed, text: Buffer, { roles }: Subject): readonly string[] {
  const { cells } = header;
  if (data.length === 0 || !data.every((row) => row.cells.length === cells.length + 1)) return cells;
  const firsts = data.map((row) => row.cells[0]);
  if (firsts.includes('') || new Set(firsts).size < firsts.length) return cells;

  const isRunning = firsts.every((cell, at) => cell === String(Number(firsts[0]) + at)) && Number(firsts[0]) <= 1;
  const isQuoted = [`\n"${firsts[0]}"`, `\r"${firsts[0]}"`].some((start) => text.includes(start));
  const startsWithAmounts = rankOf(roles[0], readHeader(cells[0])) !== undefined;
  // Where the last cells are empty, the rows may just end in a delimiter.
  const isWider = widthOf(data) > cells.length;
  const areNames = startsWithAmounts && !firsts.some(looksLikeNumber);
  const isShort =
    areNames || (isWider ? isRunning && (data.length > 1 || isQuoted) : isRunning && isQuoted && startsWithAmounts);
  return isShort || (isWider && isQuoted && !firsts.some(looksLikeNumber) && /^"/.test(text.toString('utf8', 0, 1)))
    ? ['', ...cells]
    : cells;
}
