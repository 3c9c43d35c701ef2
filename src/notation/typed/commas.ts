import { invalid, quote } from '../../errors.js';
import { unitNamed } from '../units.js';

export type Mark = 'comma' | 'point';

/** Digits with marks among them, and the word after them. */
const NUMERAL = /(\d+(?:[.,]\d+)*)( ?[a-z'"′″’”]*)/gi;

const isGrouped = (numeral: string): boolean => /^[1-9]\d{0,2}([.,]\d{3})+$/.test(numeral);
const hasOneComma = (numeral: string): boolean => /^\d+,\d+$/.test(numeral);
/** Not `2400,1800 mm`, which is likelier two lengths. */
const hasFewDecimals = (numeral: string): boolean => /^\d+,\d\d?$/.test(numeral);

/** The decimal mark that some number shows, as `2,4 m` and `2.4` do. */
export function markShownIn(text: string): Mark | undefined {
  const plain = [...text.matchAll(NUMERAL)].filter(([, numeral]) => !isGrouped(numeral));
  if (plain.some(([, numeral, word]) => hasFewDecimals(numeral) && unitNamed(word.trim()))) return 'comma';
  return plain.some(([, numeral]) => /^\d+\.\d+$/.test(numeral)) ? 'point' : undefined;
}

export interface Marks {
  readonly asked: Mark | undefined;
  readonly shown: Mark | undefined;
}

/** Rewrites numbers with a decimal point and without thousands separators. The commas that stay part a list. */
export function withPoints(text: string, { asked, shown }: Marks, warn: (detail: string) => void): string {
  const rewrite = (numeral: string, hasUnit: boolean): string => {
    if (/^[1-9]\d{0,2}(,\d{3})+\.\d+$/.test(numeral)) return numeral.replaceAll(',', '');
    if (/^[1-9]\d{0,2}(\.\d{3})+,\d+$/.test(numeral)) return numeral.replaceAll('.', '').replace(',', '.');
    if (!isGrouped(numeral)) {
      const mark = asked ?? (hasUnit && hasFewDecimals(numeral) ? 'comma' : shown);
      if (!hasOneComma(numeral) || mark === 'point') return numeral;
      if (mark === 'comma') return numeral.replace(',', '.');
      throw invalid(
        `${quote(numeral)} could be one number or two. Add decimal=comma for one, or decimal=point for two, such as a length and its count.`,
      );
    }
    const [, ...groups] = numeral.split(/[.,]/);
    const written = numeral.includes(',') ? 'comma' : 'point';
    if (asked !== undefined && asked !== written) return numeral.replace(/[.,]/g, '');
    if (groups.length > 1) {
      if (written === 'comma') warn(`${quote(numeral)} was read as several numbers. For one, leave out its commas.`);
      return numeral;
    }
    const doubt = `${quote(numeral)} could have a decimal mark or a thousands separator.`;
    const remedy = 'Add decimal=comma or decimal=point to the query.';
    if ((asked ?? shown ?? 'point') !== written) throw invalid(`${doubt} ${remedy}`);
    if ((asked ?? shown) === undefined && numeral.endsWith('0') && !hasUnit)
      warn(`${doubt} It was read as a decimal. ${remedy}`);
    return numeral.replace(',', '.');
  };
  return text.replace(
    NUMERAL,
    (_, numeral: string, word: string) => rewrite(numeral, unitNamed(word.trim()) !== undefined) + word,
  );
}
