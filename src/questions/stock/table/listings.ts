import { fold, quote } from '../../../base/text.js';
import { unitNamed } from '../../../numbers/notation/units.js';
import type { Sampler } from '../../../tables/guess/sample.js';
import { RANKS } from '../../../tables/layout/header.js';
import {
  asRole,
  type Column,
  columnsOf,
  type Layout,
  MOST_OFFERED,
  type ProgramOutput,
} from '../../../tables/layout/layout.js';
import type { SkipReason } from '../../../tables/layout/notes.js';
import type { Options } from '../../../tables/layout/options.js';
import { AS_ROUNDED, ROUNDED_SIZES } from '../../../tables/read/cell-faults.js';
import type { Rows } from '../../../tables/read/rows.js';
import { isComment, isDate, isNumber, isRoundedSize, isYear } from '../../../tables/text/cells.js';
import { ROLES } from '../../../tables/text/roles.js';
import { LIKE_TOTAL } from '../../../tables/text/words.js';

// The output of programs that list files or count lines. Each only proposes a reading, which competes with all others.

const SIZE = /^\d+([.,]\d\d?)?[KMGTP]?$/;
const FILE = /^\.?\/|\p{L}\/|\/\p{L}|\.\p{L}\w{0,7}$/u;
const MODE = /^[-bcdlps][-rwxsStT]{9}[.+@]?$/;
const BARE_NUMBER = /(^| )(0|[1-9]\d*)( |$)/;

export function programsIn({ sheet, options }: Sampler): ProgramOutput[] {
  const lines = (sheet.text.toString('utf8', 0, 4096).match(/[^\r\n]+/g) ?? []).slice(
    0,
    sheet.text.length > 4096 ? -1 : undefined,
  );
  const own = lines.filter((line) => !isComment(line)).slice(0, 20);
  return own.length === 0
    ? []
    : [asLongListing, asBucketListing, asSizesAndNames, asTally].flatMap((propose) => propose(own, options) ?? []);
}

export const isLikeFile = (name: string): boolean => FILE.test(name);

/** Whether a table has the form that `du` and `wc` write: no header, and a size before each name. */
export const isSizesAndNames = ({ header, dialect, columns, amounts, used }: Layout): boolean =>
  header === null &&
  dialect.lines === undefined &&
  /[\t ]/.test(dialect.delimiter) &&
  columns.length === 2 &&
  amounts[0]?.index === 0 &&
  used.label?.index === 1;

const wordsOf = (line: string): string[] => line.trim().split(/ +/);

const spaced = (
  length: number,
  label: number,
  reasonToSkip: NonNullable<ProgramOutput['reasonToSkip']>,
): ProgramOutput => ({
  dialect: { delimiter: ' ', lastCell: label },
  places: { length, label },
  reasonToSkip,
});

/** `ls -l` and `hdfs dfs -ls`: a mode, owners, the size, a date and time, and the name. */
function asLongListing(lines: readonly string[]): ProgramOutput | undefined {
  const words = lines.map(wordsOf).find(([mode]) => MODE.test(mode) && /^[-d]/.test(mode)) ?? [];
  const isYearOfDate = (at: number): boolean =>
    isYear(words[at]) && !/^\d+$/.test(words[at - 1] + words[at - 2]) && SIZE.test(words[at - 3]);
  const time = words.findIndex((word, at) => at > 3 && (/^\d\d?:\d\d/.test(word) || (at > 5 && isYearOfDate(at))));
  if (time < 0) return undefined;
  const size = time - (isDate(words[time - 1]) ? 2 : 3);
  return spaced(size, time + (/^[-+]\d{4}$/.test(words[time + 1]) ? 2 : 1), (first) => {
    if (MODE.test(first)) return first[0] === 'd' ? 'folder' : /^[-l]/.test(first) ? undefined : 'note';
    // What is left are sums such as `total 20` or `Found 3 items`, and the headings of `ls -R`.
    return LIKE_TOTAL.has(fold(first)) ? 'total' : 'note';
  });
}

/** `gsutil ls -l` has the size before the time, and `aws s3 ls` after it. Their folders have no size. */
function asBucketListing(lines: readonly string[]): ProgramOutput | undefined {
  const reasonToSkip = (first: string): SkipReason | undefined =>
    /^total/i.test(first) ? 'total' : /^PRE$|\/:?$/.test(first) ? 'folder' : undefined;
  const [first = '', second = '', third = '', name] = lines.map(wordsOf).find(([word]) => /^\d/.test(word)) ?? [];
  if (SIZE.test(first) && isDate(second) && third.includes('://')) return spaced(0, 2, reasonToSkip);
  return isDate(first) && isDate(second) && SIZE.test(third) && name ? spaced(2, 3, reasonToSkip) : undefined;
}

/** `du` and `wc -c`: a size, and then a name that may hold anything. */
function asSizesAndNames(lines: readonly string[]): ProgramOutput | undefined {
  const delimiter = lines[0].includes('\t') ? '\t' : ' ';
  const cells = lines.map((line) => line.trim().split(delimiter));
  const names = cells.map(([, ...name]) => name.join(delimiter).trim());
  const fits =
    cells.every(([size], at) => SIZE.test(size) && /^[^\t]+$/.test(names[at])) &&
    names.some((name) => FILE.test(name) || name === 'total');
  // In `2 GB,a.bin` a unit follows the number, and `wc` without -c prints three numbers.
  const isOther = delimiter === ' ' && names.every((name) => /^\d+ /.test(name) || unitNamed(name.split(/[ ,;|]/)[0]));
  return fits && !isOther ? { dialect: { delimiter, lastCell: 1 }, places: { length: 0, label: 1 } } : undefined;
}

/** `uniq -c`: a count, set to the right in seven places or four, and a length. */
function asTally(lines: readonly string[], { delimiter, decimal }: Options): ProgramOutput | undefined {
  const width = [7, 4].find((places) => lines.every((line) => /^ +\d+ $/.test(line.slice(0, places + 1))));
  const lengths = lines.map((line) => line.slice((width ?? 0) + 1));
  if (width === undefined || !lengths.every((length) => isNumber(length) && !/^\d+\//.test(length))) return undefined;
  // Within four places, `3 240` is more likely 3240, set to the right.
  if (!delimiter && (width === 4 || decimal) && lines.every((line) => isNumber(line.trim()))) return undefined;
  return { dialect: { delimiter: ' ', lastCell: 1 }, places: { count: 0, length: 1 } };
}

/** The columns that could name files, best first: those in which no value repeats, and of those the paths. */
export function namesOfFiles<Own extends Column>(texts: readonly Own[]): Own[] {
  const distinct = texts.filter(
    ({ values }) => values.length > 0 && new Set(values).size === values.length && !values.every(isDate),
  );
  const paths = distinct.filter(({ values }) => values.some(isLikeFile));
  return paths.length > 0 ? paths : distinct;
}

/** The doubts about a list without a header. */
export function doubtListing({ layout, report, options }: Rows): void {
  const { dialect, used, data, amounts, subject, program } = layout;
  const [first = ''] = amounts[0].values;
  const { number: row, cells } = data[0];
  // `du -h` prints 1.5M before a name, which reads as metres.
  const sizes = amounts[0].values.every((cell) => SIZE.test(cell)) ? amounts[0].values : [first];
  const inMetres = sizes.find((cell) => isRoundedSize(cell) && isNumber(cell));
  if (used.label && inMetres && !options.has('sizes') && options.unit !== 'm') {
    const choices = [
      ...(subject.listing === 'sizes' ? [AS_ROUNDED] : []),
      { means: 'they are metres', set: { unit: 'm' } },
    ];
    report.ask({
      kind: 'rounded-sizes',
      cause: `${quote(inMetres)} was read as metres. ${ROUNDED_SIZES}`,
      choices,
      row,
    });
  }
  // In `120 x 9000 a.txt`, the first number need not be the size, and another may be a count. `01` is part of a name.
  const hasNumbers = dialect.delimiter === ' ' && used.label?.values.every((name) => BARE_NUMBER.test(name));
  if (!hasNumbers || amounts[0].rank === RANKS.option || options.has(ROLES.count.option)) return;
  const words = wordsOf(cells.join(' ')).slice(0, MOST_OFFERED);
  const columns = columnsOf(
    words.map(() => ''),
    [{ cells: words, number: row }],
  ).filter(({ isNumeric }) => isNumeric);
  const counts = program ? [] : columns.slice(1).map((column) => asRole(column, ROLES.count));
  const cause = `Each line has several numbers. The first, such as ${first}, was read as the length, and the others as part of a name.`;
  report.ask({
    kind: 'length-column',
    cause,
    choices: [...columns.map((column) => asRole(column, ROLES.length)), ...counts],
    row,
  });
}
