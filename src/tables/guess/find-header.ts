import { RANKS, rankOf, readHeader } from '../layout/header.js';
import { cellsNamed, filledIn, positionOf, type Row, type Subject, valuesIn, widthOf } from '../layout/layout.js';
import type { Options } from '../layout/options.js';
import { areMostlyNumbers, isComment, isNumber, looksLikeNumber } from '../text/cells.js';
import { ROLES, type Role } from '../text/roles.js';
import { ROWS_ABOVE_HEADER, type Sample, type Shape } from './sample.js';

/** Finds the delimiter and the header together: the reading under which some row names the most columns. */
export function findHeader(samples: readonly Sample[], subject: Subject, options: Options): Shape | undefined {
  let best: Shape | undefined;
  let bestScore = 0;
  for (const sample of samples) {
    const most = typeof options.header === 'number' ? 1 : ROWS_ABOVE_HEADER;
    for (let at = 0; at < Math.min(most, sample.rows.length); at++) {
      // For speed: a row scores at most 1 for each cell, and 0.8 more.
      if (filledIn(sample.rows[at]) + 0.79 < bestScore) continue;
      const score = scoreOf(sample, at, subject, options);
      if (score > bestScore) [best, bestScore] = [{ sample, header: sample.rows[at] }, score];
    }
  }
  return best;
}

/** How much a row is like a header: 1 for each role that it names, and a little for what bears that out. */
function scoreOf({ rows, dialect }: Sample, at: number, { roles }: Subject, options: Options): number {
  const { cells } = rows[at];
  // `Votes %` is a header, but `FDP 4,6 %` is a line of a poll.
  const mayBeHeader = (cell: string): boolean => /[^\d\s.,]/.test(cell) && !/(^|[ .,:])\d\d? ?%$/.test(cell);
  const headers = cells.map((cell) => (mayBeHeader(cell) ? readHeader(cell) : undefined));
  const ranksOf = (role: Role): (number | undefined)[] => {
    const choice = options.get(role.option);
    if (choice === undefined) return headers.map((header) => header && rankOf(role, header));
    const named = mayHead(choice, rows, at) ? cellsNamed(choice, cells) : [];
    return cells.map((_, index) => (named.includes(index) ? RANKS.option : undefined));
  };
  const names = (role: Role): boolean => ranksOf(role).some((rank) => rank !== undefined);

  const amounts = ranksOf(!names(roles[0]) && names(ROLES.start) ? ROLES.end : roles[0]);
  const places = [...cells.keys()].filter((index) => amounts[index] !== undefined);
  if (places.length === 0) return 0;
  const below = rows.slice(at + 1, at + 21);
  // R writes no header over its first column.
  const shifts = widthOf(below) === cells.length + 1 ? [0, 1] : [0];
  const fits = places.some((index) => shifts.some((shift) => areMostlyNumbers(valuesIn(below, index + shift))));
  const isAllWords = !cells.some(isNumber);
  // A file called "length" in the output of `du` is no header.
  const isSure = amounts.includes(RANKS.option) || (amounts.includes(RANKS.sure) && isAllWords);
  // Nor is `56%,Green`, though a percent sign may head the votes.
  const isWorded = 2 * cells.filter(looksLikeNumber).length < filledIn(rows[at]) || amounts.includes(RANKS.sure);
  if (!isSure && !(fits && isWorded)) return 0;

  const named = Math.min(filledIn(rows[at]), 1 + roles.slice(1).filter(names).length);
  if (dialect.delimiter === ' ' && options.delimiter === undefined) {
    // Spaces also stand within a title, and "Length (mm)" over "2 400" is one column.
    const isEven = below.every((row) => row.cells.length === below[0].cells.length && row.cells.length >= cells.length);
    const hasColumns = named > 1 || below.some((row) => !looksLikeNumber(row.cells.join(' ')));
    return fits && isAllWords && isEven && hasColumns ? named + 0.25 : 0;
  }
  const score = named + (cells.length > 1 ? 0.5 : 0) + (fits ? 0.2 : 0) + (isSure ? 0.1 : 0);
  // NumPy writes its header as a comment, but a real header beneath a comment wins.
  return isComment(cells[0]) && !below[0]?.cells.some(looksLikeNumber) ? score / 100 : score;
}

/** With `lengthColumn=2`, a row that has a 2 is the header only if it is the first full row. */
function mayHead(choice: string, rows: readonly Row[], at: number): boolean {
  const isPosition = (positionOf(choice) ?? Number.NaN) < rows[at].cells.length;
  return !isPosition || rows.slice(0, at).every((row) => filledIn(row) < filledIn(rows[at]));
}

/** R writes a name before each row, and no header for it. Returns the header with that cell put in. */
export function aligned({ cells }: Row, data: readonly Row[], text: Buffer, { roles }: Subject): readonly string[] {
  const firsts = data.map((row) => row.cells[0]);
  if (data.some((row) => row.cells.length !== cells.length + 1)) return cells;
  // Where the last cells are empty, the rows may just end in a delimiter.
  const isWider = widthOf(data) > cells.length;
  const startsWithAmounts = rankOf(roles[0], readHeader(cells[0])) !== undefined;
  // R also puts the header and the rows' names in quotes.
  const isQuoted = text.includes(`"${cells[0]}"`) && text.includes(`"${firsts[0]}"`);
  const isNumbered = firsts.every((cell, at) => cell === String(at + Number(firsts[0] !== '0')));
  const hasRowNames = isNumbered
    ? (isWider && data.length > 1) || (isQuoted && (isWider || startsWithAmounts))
    : !firsts.some(looksLikeNumber) && (startsWithAmounts || (isWider && isQuoted));
  return hasRowNames ? ['', ...cells] : cells;
}
