import { fold } from '../../base/text.js';
import type { Records } from './records.js';
import {
  BLANK,
  LIKE_TOTAL,
  NO_PARTY,
  OF_BALLOTS,
  OF_WHICH,
  STATISTICS,
  TOTAL,
  TOTAL_ENDS,
  TOTAL_OF_SOMETHING,
  TOTAL_STARTS,
  TURNOUT,
} from './words.js';

export const MOST_TOTALS = 10_000;

/**
 * What the name of a row or column suggests: `Total`; `All` or `Razem`, which may also be parties; `Invalid votes`;
 * `Others` or `Average`; no name at all; or nothing.
 */
export type Naming = 'total' | 'like a total' | 'turnout' | 'no entry' | 'unnamed' | 'named';

/** Three letters in one number, whatever their case. */
const keyOf = (a: number, b: number, c: number): number => ((a & 31) << 10) | ((b & 31) << 5) | (c & 31);

const STARTS = 1;
const ENDS = 2;
const HINTS = new Uint8Array(2 ** 15);
for (const [list, hint] of [
  [TOTAL_STARTS, STARTS],
  [TOTAL_ENDS, ENDS],
] as const) {
  for (const word of list) HINTS[keyOf(word.charCodeAt(0), word.charCodeAt(1), word.charCodeAt(2))] |= hint;
}

export const isTotal = (name: string): boolean => TOTAL.test(name) || TOTAL_OF_SOMETHING.test(name);

/** As `isTotal`, but a string is made only of a cell whose first or last letters are those of a total. */
export function holdsTotal(records: Records, cell: number): boolean {
  if (cell >= records.filled) return false;
  const { bytes } = records;
  let start = records.starts[cell];
  let end = records.ends[cell];
  while (start < end && bytes[start] <= 0x22) start++;
  while (start < end && (bytes[end - 1] <= 0x22 || bytes[end - 1] === 0x3a)) end--;
  if (end - start < 3) return false;
  const first = HINTS[keyOf(bytes[start], bytes[start + 1], bytes[start + 2])] & STARTS;
  const last = HINTS[keyOf(bytes[end - 3], bytes[end - 2], bytes[end - 1])] & ENDS;
  return first + last > 0 && isTotal(records.text(cell));
}

/** Without digits, since the number of a footnote may cling to a word: `Total1`. */
const wordsOf = (name: string): string[] =>
  fold(name.slice(0, 200))
    .split(/[ \d]+/)
    .filter(Boolean);

/** `Votes` or `Ballots`, but not the `and` or `of` that may join such words. */
const isBallots = (word: string): boolean => word.length > 3 && OF_BALLOTS.has(word);

export function namingOf(name: string, isVotes: boolean): Naming {
  if (name === '') return 'unnamed';
  if (isTotal(name)) return 'total';
  const words = wordsOf(name);
  const isAboutBallots =
    words.some((word) => TURNOUT.has(word)) && words.every((word) => TURNOUT.has(word) || OF_BALLOTS.has(word));
  if (isVotes && isAboutBallots) return 'turnout';
  // `Other/Independent` is as little a party as `Other` is, and `of which by post` is part of the row above.
  const pieces = isVotes ? name.split(/[/&+,(]| and /, 8) : [];
  const parts = [words, ...(pieces.length > 1 ? pieces.map(wordsOf) : [])].map((part) => part.join(' '));
  if (parts.some((part) => (isVotes ? NO_PARTY : STATISTICS).has(part)) || OF_WHICH.test(parts[0])) return 'no entry';
  // In a grid, a column headed "Votes" is as a rule the sum of the parties.
  if (words.length === 1 && isBallots(words[0])) return 'like a total';
  return words.some((word) => LIKE_TOTAL.has(word)) || /^[Σ∑]/.test(name) ? 'like a total' : 'named';
}

export const isBlankVotes = (name: string): boolean => wordsOf(name).some((word) => BLANK.has(word));

/** Whether a name has a word about sums or ballots, as `Average` and `Ballots counted` do. A stick may be a `Leg blank`. */
export function mayBeNote(name: string, isVotes: boolean): boolean {
  const isOfSums = (word: string): boolean => LIKE_TOTAL.has(word) || STATISTICS.has(word);
  return wordsOf(name).some((word) => isOfSums(word) || (isVotes && (TURNOUT.has(word) || isBallots(word))));
}
