import { quote, StickDivisionError } from '../../errors.js';
import { nearestDouble } from '../../numbers/nearest-double.js';
import { ZERO } from '../../numbers/ratio.js';
import { type Measure, parseMeasure } from '../parse-measure.js';

/** Sticks of one length. Numbers stay text, so that every digit is kept. */
export interface Item {
  readonly length: string;
  readonly count?: string;
  /** Another likely reading, in words. */
  readonly doubt?: string;
}

export function measureIn(text: string): Measure | undefined {
  try {
    return /^[+.\d¼-¾⅐-⅞]/.test(text) ? parseMeasure(text) : undefined;
  } catch (error) {
    if (error instanceof StickDivisionError) return undefined;
    throw error;
  }
}

export const sizeIn = (text: string): number => nearestDouble(measureIn(text)?.amount ?? ZERO);

export const isCount = (text: string): boolean => /^\d+$/.test(text);

const PIECES = /^(pcs?|pieces?|off|stk|stück)\.?$/i;

/** A length, alone or with its count on either side: `3 x 2400`, `2.4m x3`, `3 @ 8ft`, `2400 3 pcs`. */
export function itemIn(text: string): Item | undefined {
  if (measureIn(text) !== undefined) return { length: text };
  const sign = text.search(/[x×*@]/i);
  if (sign > 0)
    return productOf(text.slice(0, sign), text[sign], text.slice(sign + 1).replace(/ (pcs?|pieces?)\.?$/i, ''));
  const words = text.replace(/(\d)(pcs?)\b/i, '$1 $2').split(' ');
  const at = words.findIndex((word) => PIECES.test(word));
  const length = (at === 1 ? words.slice(words[2] === 'of' ? 3 : 2) : words.slice(0, -2)).join(' ');
  const isCounted = (at === 1 || at === words.length - 1) && isCount(words[at - 1] ?? '');
  return isCounted && measureIn(length) ? { length, count: words[at - 1] } : undefined;
}

function productOf(before: string, sign: string, after: string): Item | undefined {
  const [first, second] = [before.trim(), after.trim()];
  if (!measureIn(first) || !measureIn(second)) return undefined;
  const readings = [
    { count: first, length: second },
    { count: second, length: first },
  ].filter(({ count }) => isCount(count));
  // The sign clings to the count: `3x 2400`, `2400 x3`.
  const clings = Number(after === second) - Number(before === first);
  if (readings.length < 2 || sign === '@' || first === second) return readings[0];
  if (clings !== 0 && Math.max(sizeIn(first), sizeIn(second)) < 300) return readings[clings > 0 ? 1 : 0];

  const [a, b] = [Number(first), Number(second)];
  const [likely, other] = a >= 24 && a >= 4 * b ? readings.toReversed() : readings;
  const isClear = b >= 4 * a || (a >= 300 && a >= 10 * b);
  const remedy = `For ${other.count} of ${other.length}, write ${other.count} pcs ${other.length}.`;
  const cause = `${quote(before + sign + after)} was read as ${likely.count} of the length ${likely.length}.`;
  return isClear ? likely : { ...likely, doubt: `${cause} ${remedy}` };
}

/** `2x4` or `45x90`, which name a board by its cross-section. */
export function isSection(word: string): boolean {
  const [, a, b] = /^([1-9]\d{0,2})[x×]([1-9]\d{0,2})$/i.exec(word) ?? [];
  return Number(b) <= 12 * Number(a) && Number(a) <= 12 * Number(b);
}
