import { StickDivisionError } from '../../../errors.js';
import { isNothing, isRule, looksLikeNumber } from '../cells.js';
import type { Sheet } from '../layout.js';
import { DELIMITERS, type Options } from '../options.js';
import { type Dialect, Records } from '../records.js';

export interface Row {
  readonly cells: readonly string[];
  readonly number: number;
}

/** The first rows of a text, as one dialect splits them. */
export interface Sample {
  readonly dialect: Dialect;
  readonly rows: readonly Row[];
  /** What ended it early. Under the wrong delimiter, quotes need not pair up. */
  readonly fault?: StickDivisionError;
}

export const ROWS_ABOVE_HEADER = 100;
/** Enough to find a header among the first hundred rows, and to see some data beneath it. */
const ROWS = ROWS_ABOVE_HEADER + 20;
const MOST_CELLS = 100_000;

/** What `sqlite3 -box` draws between cells. */
const BOX = '│';

export function sampleOf(text: Buffer, dialect: Dialect, after: number, options: Options, most = ROWS): Sample {
  const records = new Records(text, dialect);
  const rows: Row[] = [];
  try {
    for (let cells = 0; rows.length < most && (cells < MOST_CELLS || rows.length < 10) && records.next(); ) {
      const { number } = records;
      if (number <= after || (options.skips(number) && number !== options.header)) continue;
      const row = { cells: records.texts(), number };
      cells += records.cells;
      const line = row.cells.join('');
      if (line !== '' && !isRule(line) && !isRowCount(line)) rows.push(row);
    }
    return { dialect, rows };
  } catch (fault) {
    if (fault instanceof StickDivisionError) return { dialect, rows, fault };
    throw fault;
  }
}

/** psql's last line. */
export const isRowCount = (line: string): boolean => /^\(\d+ ?rows?\)$/.test(line);

/**
 * A sample for each delimiter that the text may have, likeliest first. In a single column nothing shows the delimiter,
 * and a comma or a space is then part of a number. So those come last.
 */
export function samplesOf({ text, delimiter: known }: Sheet, options: Options): { samples: Sample[]; after: number } {
  const declared = /^"?sep=(.)"?[,;\t]*(\r\n|\n|\r)/i.exec(text.toString('utf8', 0, 64));
  const after = declared ? 1 : 0;
  const from = typeof options.header === 'number' ? options.header - 1 : after;
  const given = known ?? options.delimiter ?? declared?.[1];
  const { tab, semicolon, bar, comma, space } = DELIMITERS;
  const delimiters = given
    ? [given]
    : [tab, ...[semicolon, bar, BOX, comma, space].filter((each) => text.includes(each))];
  return { samples: delimiters.map((delimiter) => sampleOf(text, { delimiter }, from, options)), after };
}

export const filledIn = ({ cells }: Row): number => cells.reduce((filled, cell) => filled + Number(cell !== ''), 0);

export const isSplit = ({ rows }: Sample): boolean =>
  rows.length > 0 && 2 * rows.filter((row) => filledIn(row) > 1).length >= rows.length;

/** The cells up to the last that is not empty. */
export const widthOf = (rows: readonly Row[]): number =>
  rows.reduce((width, { cells }) => Math.max(width, cells.findLastIndex(Boolean) + 1), 0);

/** The cells of a column that hold something. */
export const valuesIn = (rows: readonly Row[], index: number): string[] =>
  rows.map(({ cells }) => cells[index] ?? '').filter((cell) => !isNothing(cell));

export const areMostlyNumbers = (values: readonly string[]): boolean =>
  values.length > 0 && 2 * values.filter(looksLikeNumber).length >= values.length;
