import { fold } from '../../notation/fold.js';
import type { Records } from './records.js';
import {
  LIKE_TOTAL,
  OF_BALLOTS,
  STATISTICS,
  TOTAL,
  TOTAL_ENDS,
  TOTAL_OF_SOMETHING,
  TOTAL_STARTS,
  TURNOUT,
} from './words.js';

/** What a row's name suggests. A `total` is never counted unasked; one `like a total` is, unless it is the sum. */
export type Naming = 'total' | 'like a total' | 'turnout' | 'unnamed' | 'named';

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
  const isHinted =
    HINTS[keyOf(bytes[start], bytes[start + 1], bytes[start + 2])] & STARTS ||
    HINTS[keyOf(bytes[end - 3], bytes[end - 2], bytes[end - 1])] & ENDS;
  return isHinted !== 0 && isTotal(records.text(cell));
}

/** A footnote's number may cling to a word. */
const wordsOf = (name: string): string[] =>
  fold(name.slice(0, 200))
    .split(/[ \d]+/)
    .filter(Boolean);

export function namingOf(name: string, isVotes: boolean): Naming {
  if (name === '') return 'unnamed';
  const words = wordsOf(name);
  const isAboutBallots =
    words.some((word) => TURNOUT.has(word)) && words.every((word) => TURNOUT.has(word) || OF_BALLOTS.has(word));
  if (isVotes && isAboutBallots) return 'turnout';
  return words.some((word) => LIKE_TOTAL.has(word)) || /^[Σ∑]/.test(name) ? 'like a total' : 'named';
}

/** Beneath a total, one such word is enough. */
export const isFooter = (name: string): boolean =>
  name === '' ||
  wordsOf(name).some((word) => [TURNOUT, OF_BALLOTS, LIKE_TOTAL, STATISTICS].some((list) => list.has(word)));
