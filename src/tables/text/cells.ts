import { fold } from '../../base/text.js';
import type { DecimalMark } from '../../numbers/notation/decimal-mark.js';
import { measureIn } from '../../numbers/notation/parse-measure.js';
import { unitNamed } from '../../numbers/notation/units.js';
import { nearestDouble, type Ratio } from '../../numbers/ratio.js';
import { NOT_CALCULATED } from './sheet.js';
import { NO, NOTHING, PIECES, YES } from './words.js';

export const isNothing = (cell: string): boolean => cell.length < 5 && NOTHING.has(cell.toLowerCase());

/** A spreadsheet keeps a number as text by ="…" or an apostrophe, Markdown makes it **bold**, and East Asian keyboards type it in full width. */
export const unwrapped = (cell: string): string =>
  cell
    .replace(/^="(.*)"$/, '$1')
    .replace(/^\*\*(.*)\*\*$/, '$1')
    .replace(/^'(\d)/, '$1')
    .replace(/[，-９]/g, (wide) => wide.normalize('NFKC'));

/** `2024-05-17`, `17.5.2024`, `5/17/24` or a time of day. */
export const isDate = (cell: string): boolean =>
  /^(\d{4}([-./])\d\d?\2\d|\d\d?([-./])\d\d?\3(\d\d|\d{4})(?!\d)|\d\d?:\d\d)/.test(cell);

/** Digits, with no words but units. It may still be no valid number, as `1.2.3` is not. */
export const looksLikeNumber = (cell = ''): boolean =>
  /^\d+$/.test(cell) ||
  cell === NOT_CALCULATED ||
  isRoundedSize(cell) ||
  (!isDate(cell) &&
    /^[-+'="*]*[.,]?[\d¼-¾⅐-⅞０-９]/.test(cell) &&
    (cell.slice(0, 100).match(/[a-zà-öø-žа-я]+/gi) ?? []).every((word) => /^e$/i.test(word) || unitNamed(word)));

export const areMostlyNumbers = (values: readonly string[]): boolean =>
  values.length > 0 && 2 * values.filter(looksLikeNumber).length >= values.length;

/** Whether it is one valid length, number or percentage, with either decimal mark. */
export const isNumber = (cell = ''): boolean => /^\d{1,15}$/.test(cell) || !Number.isNaN(roughValueOf(cell));

/** A cell's number, without its unit. */
export const amountIn = (cell: string, mark?: DecimalMark): Ratio | undefined =>
  measureIn(unwrapped(cell).replace(/ ?%$/, ''), mark)?.amount;

/** The same as a double, or NaN. It serves to find doubts, and never an answer. */
export function roughValueOf(cell: string, mark?: DecimalMark): number {
  const amount = amountIn(cell, mark);
  return amount === undefined ? Number.NaN : nearestDouble(amount);
}

/** A number without the words after it: `3 rolls` is 3, and `2.5 m (planed)` is `2.5 m`. */
export function withoutRemark(cell: string): string {
  const words = cell.slice(0, 200).replace('(', ' (').split(/ +/).slice(0, 12);
  const kept = words.findLastIndex((_, at) => isNumber(words.slice(0, at + 1).join(' '))) + 1;
  return kept === 0 || /\d/.test(words.slice(kept).join('')) ? cell : words.slice(0, kept).join(' ');
}

/** What `du -h` and `ls -h` print. */
export const isRoundedSize = (cell: string): boolean => /^\d[\d.,]{0,5}[KMGTP]$/.test(cell);

/** A count without its word: `2 pcs`, `2x` and `x2` are 2. */
export function bareCount(cell: string): string {
  const [, before, count, word] = /^([x×] ?)?(\d{1,15}) ?(\D{0,12})$/i.exec(cell) ?? [];
  return count !== undefined && (word === '' || (!before && (word === '×' || PIECES.has(fold(word))))) ? count : cell;
}

export const isWholeNumber = (cell: string): boolean => /^\d{1,15}([.,]0{1,2})?$/.test(bareCount(unwrapped(cell)));

export function yesOrNoIn(cell: string): boolean | undefined {
  const word = cell.length > 12 ? '' : fold(cell);
  return YES.has(word) || /^[✓✔]$/.test(cell) ? true : NO.has(word) ? false : undefined;
}

/** A line that Markdown, psql or sqlite draws in a table, or psql's count of the rows. */
export const isDecoration = (line: string): boolean =>
  (/^[-+=:|\s─-╿]+$/.test(line) && /---|===|-:|:-|─/.test(line)) || /^\(\d+ ?rows?\)$/.test(line);

/** `# note` or `// note`, but not the label `#4 rebar`. */
export const isComment = (cell: string): boolean => /^(#(?![\dA-Z])|\/\/)/.test(cell);

/** How results mark a party that did not stand. */
export const isAbsent = (cell: string): boolean => /^([xX×.·*]|\.\.\.?|…)$/.test(cell);

export const isYear = (cell: string): boolean => /^(1[789]|20)\d\d$/.test(cell);

/** Whether one number may be two. No count starts with 0, and digits before a unit are a length only if they are many, as in `3,2400 mm`. */
export const mayBeTwoNumbers = (text: string): boolean =>
  /^\d+,([1-9]\d*|0)$|^\d+,[1-9]\d{3,} ?[a-z'"]|^\d{1,3} \d{3}$/.test(text);
