import { invalid } from '../../base/errors.js';
import { quote } from '../../base/text.js';

export type DecimalMark = 'comma' | 'point';

/** Puts `_` for each space or apostrophe that sets off thousands: three digits that are no numerator or inches. */
const markGroups = (cell: string): string =>
  cell.replace(/[\s'’]/g, (space, at: number) =>
    /^\d.\d{3}([^\d/⁄"″”]|$)/s.test(cell.slice(Math.max(at - 1, 0), at + 5)) ? '_' : space,
  );

/** Digits with marks among them. */
const NUMERAL = /[.,]?\d+(?:[.,_]\d+)*/g;

const WRITTEN_WITH: Record<DecimalMark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}(?:[,_]\d{2,3})*[,_]\d{3})(?:\.(\d+))?$/,
  comma: /^(\d*|[1-9]\d{0,2}(?:[._]\d{2,3})*[._]\d{3})(?:,(\d+))?$/,
};

const PLAIN: Record<DecimalMark, RegExp> = { point: /^\d+\.\d+$/, comma: /^\d+,\d+$/ };

/** The mark that a cell must be written with, `either` where the two readings differ, or undefined. */
export function markOf(cell: string, isWhole: boolean): DecimalMark | 'either' | undefined {
  // Thousands are not set off before an exponent.
  const [, beforeExponent] = /^\d{1,3}([.,])\d{3}e[+-]?\d/i.exec(cell) ?? [];
  if (beforeExponent !== undefined) return beforeExponent === '.' ? 'point' : 'comma';
  let mark: 'either' | undefined;
  for (const numeral of markGroups(cell).match(NUMERAL) ?? []) {
    if (!/[.,]/.test(numeral)) continue;
    const fits = (each: DecimalMark): boolean => {
      const match = WRITTEN_WITH[each].exec(numeral);
      return match !== null && !(isWhole && /^(?!000)\d{3}$/.test(match[2] ?? ''));
    };
    if (fits('point') !== fits('comma')) return fits('point') ? 'point' : 'comma';
    if (fits('point')) mark = 'either';
  }
  return mark;
}

/** The cell as JSON strings have it: with a decimal point, and without thousands separators. */
export function withPoint(cell: string, mark: DecimalMark): string {
  if (PLAIN[mark].test(cell)) return mark === 'point' ? cell : cell.replace(',', '.');
  if (cell.includes('_')) return cell;
  return markGroups(cell).replace(NUMERAL, (numeral) => {
    const match = WRITTEN_WITH[mark].exec(numeral);
    if (match === null) {
      throw invalid(
        `${quote(cell)} is no number with a decimal ${mark}, as this table is read. Write all numbers one way.`,
      );
    }
    return match[1].replace(/\D/g, '') + (match[2] === undefined ? '' : `.${match[2]}`);
  });
}
