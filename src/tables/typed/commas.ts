import type { Choice } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import type { DecimalMark } from '../../numbers/notation/decimal-mark.js';

const isGrouped = (numeral: string): boolean => /^[1-9]\d{0,2}([.,]\d{3})+$/.test(numeral);

/** Whether some number can only have a decimal point, as 2.4 does. */
export const showsPoint = (text: string): boolean =>
  (text.match(/\d+(?:[.,]\d+)*/g) ?? []).some((numeral) => /^\d+\.\d+$/.test(numeral) && !isGrouped(numeral));

/**
 * Splits a line at its semicolons, and at the commas that are no part of a number. What a comma within a number means
 * is left to the reader of tables, which has one policy for the decimal mark.
 */
export function splitAtCommas(text: string, { decimal, hasPoint, warn }: Hints): string[] {
  const isOneNumber = (numeral: string, hasUnit: boolean): boolean => {
    if (/^[1-9]\d{0,2}((,\d{3})+\.|(\.\d{3})+,)\d+$/.test(numeral)) return true;
    if (/^\d+,\d+$/.test(numeral)) {
      if (isGrouped(numeral)) return true;
      if (decimal !== undefined) return decimal === 'comma';
      if (!hasPoint || hasUnit) return true;
      warn(`${quote(numeral)} was read as two numbers, since others have a decimal point.`);
    } else if (/^[1-9]\d{0,2}(,\d{3})+$/.test(numeral)) {
      if (decimal === 'point') return true;
      warn(`${quote(numeral)} was read as several numbers.`, [{ means: 'it is one', set: { decimal: 'point' } }]);
    }
    return false;
  };
  const parted = text.replace(/(\d+(?:[.,]\d+)*)( ?[a-z'"′″’”]?)|,/gi, (match, numeral?: string, after = '') =>
    numeral?.includes(',') && isOneNumber(numeral, after.trim() !== '') ? match : match.replaceAll(',', ';'),
  );
  return parted
    .split(';')
    .map((cell) => cell.trim())
    .filter(Boolean);
}

/** Notes that a line has another likely reading. `choices` lead to that reading, where an option can. */
export type Warn = (cause: string, choices?: Choice[]) => void;

/** What the options and the other lines say about a typed line. */
export interface Hints {
  readonly decimal: DecimalMark | undefined;
  /** Whether some number of the text has a decimal point. */
  readonly hasPoint: boolean;
  /** The option `countColumn`: `1` or `2` for the place of a count beside its length, or `none`. */
  readonly countAt: string | undefined;
  readonly warn: Warn;
}
