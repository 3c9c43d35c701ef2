import { StickDivisionError } from '../../errors.js';
import { fold } from '../../notation/fold.js';
import { parseMeasure } from '../../notation/parse-measure.js';
import { unitNamed } from '../../notation/units.js';
import { withPoint } from './decimal-mark.js';
import { NO, NOTHING, YES } from './words.js';

export const isNothing = (cell: string): boolean => cell.length < 5 && NOTHING.has(cell.toLowerCase());

/** A spreadsheet keeps a number as text by ="…" or an apostrophe, and East Asian keyboards type it in full width. */
export const unwrapped = (cell: string): string =>
  cell
    .replace(/^="(.*)"$/, '$1')
    .replace(/^'(\d)/, '$1')
    .replace(/[，-９]/g, (wide) => wide.normalize('NFKC'));

/** Digits, with no words but units. It may still be no valid number. */
export const looksLikeNumber = (cell = ''): boolean =>
  /^[-+'="]*[.,]?[\d¼-¾⅐-⅞０-９]/.test(cell) &&
  (cell.slice(0, 100).match(/[a-zà-öø-žа-я]+/gi) ?? []).every((word) => /^e$/i.test(word) || unitNamed(word));

export const isWholeNumber = (cell: string): boolean => /^\d{1,15}([.,]0{1,2})?$/.test(unwrapped(cell));

/** Whether it is one valid length, with either decimal mark. */
export const isLength = (cell: string): boolean =>
  (['point', 'comma'] as const).some((mark) => {
    try {
      return parseMeasure(withPoint(unwrapped(cell.slice(0, 2000)), mark)) !== undefined;
    } catch (error) {
      if (error instanceof StickDivisionError) return false;
      throw error;
    }
  });

export function flagOf(cell: string): boolean | undefined {
  const word = cell.length > 12 ? '' : fold(cell);
  return YES.has(word) || /^[✓✔]$/.test(cell) ? true : NO.has(word) ? false : undefined;
}

/** A line that Markdown, psql or sqlite draws under a header. */
export const isRule = (line: string): boolean => /^[-+=:|\s─-╿]+$/.test(line) && /---|===|-:|:-|─/.test(line);

/** As a spreadsheet names the column with this index. */
export const letterOf = (index: number): string =>
  (index < 26 ? '' : letterOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
