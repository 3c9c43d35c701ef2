import type { Choice } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import type { DecimalMark } from '../../numbers/notation/decimal-mark.js';
import { measureIn } from '../../numbers/notation/parse-measure.js';
import { nearestDouble, ZERO } from '../../numbers/ratio.js';

/** Sticks of one length. Numbers stay text, so that every digit is kept. */
export interface Item {
  readonly length: string;
  readonly count?: string;
  /** For `12 x 8`, where either number may be the count: the text, and the place of the likelier count. */
  readonly unclear?: { readonly text: string; readonly countAt: '1' | '2' };
}

/** A space within a number is not taken for a thousands separator here, since it may stand between two lengths. */
const isLength = (text: string): boolean => !/\d \d{3}(?![\d/])/.test(text) && measureIn(text) !== undefined;

export const sizeIn = (text: string): number => nearestDouble(measureIn(text)?.amount ?? ZERO);

export const isCount = (text: string): boolean => /^\d+$/.test(text);

const COUNT_FIRST = /^(?<count>\d+)(pcs?| (pcs?|pieces?|off|stk|stück))\.? (of )?(?<length>.+)$/i;
const COUNT_LAST = /^(?<length>.+) (?<count>\d+)(pcs?| (pcs?|pieces?|off|stk|stück))\.?$/i;

/** A length, alone or with its count on either side: `3 x 2400`, `2.4m x3`, `3 @ 8ft`, `2400 3 pcs`. */
export function itemIn(text: string): Item | undefined {
  if (isLength(text)) return { length: text };
  const sign = text.search(/[x×*@]/i);
  if (sign > 0)
    return productOf(text.slice(0, sign), text[sign], text.slice(sign + 1).replace(/ (pcs?|pieces?)\.?$/i, ''));
  const { length = '', count } = (COUNT_FIRST.exec(text) ?? COUNT_LAST.exec(text))?.groups ?? {};
  return isLength(length) ? { length, count } : undefined;
}

function productOf(before: string, sign: string, after: string): Item | undefined {
  const [first, second] = [before.trim(), after.trim()];
  if (!isLength(first) || !isLength(second)) return undefined;
  const readings = [
    { count: first, length: second },
    { count: second, length: first },
  ].filter(({ count }) => isCount(count));
  if (readings.length < 2 || sign === '@' || first === second) return readings[0];
  // The sign is often written right beside the count: `12x 8` is 12 pieces, and `12 x8` is 8.
  const clings = Number(after === second) - Number(before === first);
  if (clings !== 0 && Math.max(sizeIn(first), sizeIn(second)) < 300) return readings[clings > 0 ? 1 : 0];

  // The count comes first, unless that number is much the larger.
  const [a, b] = [Number(first), Number(second)];
  const countAt = a >= 24 && a >= 4 * b ? '2' : '1';
  const likely = readings[Number(countAt) - 1];
  const isClear = b >= 4 * a || (a >= 300 && a >= 10 * b);
  return isClear ? likely : { ...likely, unclear: { text: before + sign + after, countAt } };
}

/** `2x4` or `45x90`, which name a board by its cross-section. */
export function isSection(word: string): boolean {
  const [, a, b] = /^([1-9]\d{0,2})[x×]([1-9]\d{0,2})$/i.exec(word) ?? [];
  return Number(b) <= 12 * Number(a) && Number(a) <= 12 * Number(b);
}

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
