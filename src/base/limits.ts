import { StickDivisionError } from './errors.js';
import { formatCount } from './text.js';

/** The most that one request may ask for. docs/api.md lists these for users. */
export const LIMITS = {
  nesting: 16,
  entries: 10_000_000,
  entriesWithPlan: 100_000,
  /** The parts that offsets or a table list, and the entries in the plan of a split. */
  listedParts: 1_000_000,
  /** Also the most parts in a drawing, where they span entries. */
  entriesInDrawing: 500,
  /** Where parts span entries: the digits of the total's numerator, times the entries, and times the parts. */
  digitsInPositions: 100_000_000,
  rowsInCurve: 100_000,
  /** The rows of a curve, times the digits of the denominators in its request. */
  digitsInCurve: 10_000_000,
  /** For `k`, `seats` and all counts added up. Twice this is still a whole number in a double. */
  wholeNumber: 1e15,
  countInAnswer: Number.MAX_SAFE_INTEGER,
  numberCharacters: 1000,
  smallestNumber: 1e-100,
  largestNumber: 1e100,
  denominatorDigits: 10_000,
  candidates: 30_000_000,
  /** An explanation lists only the longest so many. */
  listedCandidates: 1000,
  instances: 100_000,
  parties: 1_000_000,
  agents: 10,
  stretches: 1000,
  /** For a name or an id. The label of a stick may be a file's path, and so is longer. */
  textCharacters: 200,
  labelCharacters: 4096,
  /** With `repeats=add`, the limits on entries and parties are on the names, and the rows have this one. */
  addedRows: 20_000_000,
  columns: 16_384,
  rowBytes: 2 ** 20,
  /** Lines such as `Oak: 3 x 2400`, which are held as one string. */
  typedBytes: 4 * 2 ** 20,
  itemsInReport: 100,
  /** A sheet may always unpack to this size, and to `workbookPacking` times the file's, up to `largeWorkbookBytes`. */
  workbookBytes: 64 * 2 ** 20,
  workbookPacking: 50,
  largeWorkbookBytes: 512 * 2 ** 20,
  /** In the number formats that cells use. Excel allows about 250 formats of 255 characters. */
  workbookFormatCharacters: 1_000_000,
  workbookCells: 10_000_000,
  /** What the command holds at once: a file, or a line of a batch. */
  inputBytes: 256 * 2 ** 20,
  /** The names and sizes of all files in the folders that the command lists. */
  folderBytes: 2 ** 30,
  answerBytes: 256 * 2 ** 20,
} as const;

export function overLimit(what: string, found: number | string, most: number, remedy: string): StickDivisionError {
  const shown = typeof found === 'number' ? formatCount(found) : found;
  return new StickDivisionError(
    'LIMIT_EXCEEDED',
    `${what} is ${shown}; the maximum is ${formatCount(most)}. ${remedy}`,
  );
}

/** Returns `found` unless it is over the limit. */
export function checkLimit(what: string, found: number, most: number, remedy: string): number {
  if (found <= most) return found;
  throw overLimit(what, found, most, remedy);
}

/** The same for a count that may not be complete, which the message gives as "at least". */
export function checkSoFar(what: string, found: number, most: number, remedy: string): number {
  if (found <= most) return found;
  throw overLimit(what, `at least ${formatCount(found)}`, most, remedy);
}

export function checkAnswerSize(bytes: number, remedy = 'Ask for fewer plans at a time, or for shorter ones.'): void {
  checkSoFar('The size of the answer in bytes', bytes, LIMITS.answerBytes, remedy);
}
