import type { ExactList } from './exact-list.js';
import { POWERS_OF_TEN } from './powers-of-ten.js';

const DIGIT_0 = 0x30;
const POINT = 0x2e;
const SLASH = 0x2f;

/**
 * Stores text such as `12`, `2.5` or `7/3` that is above 0 and of 15 characters at most, ten times as fast as
 * `parseNumber` does with bigints. Returns false for all other text, and leaves it to that.
 */
export function readShort(list: ExactList, index: number, text: string): boolean {
  if (text.length > 15) return false;
  let mark = -1;
  let before = 0;
  let digits = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= DIGIT_0 && code <= DIGIT_0 + 9) digits = digits * 10 + (code - DIGIT_0);
    else if (mark < 0 && (code === POINT || code === SLASH)) [mark, before, digits] = [at, digits, 0];
    else return false;
  }
  if (mark >= 0 && text.charCodeAt(mark) === SLASH) {
    if (before === 0 || digits === 0) return false;
    list.setFraction(index, before, digits);
    return true;
  }
  if (before + digits === 0) return false;
  const scale = mark < 0 ? 1 : POWERS_OF_TEN[text.length - 1 - mark];
  // Both terms are exact, so this is the double that prints as the decimal.
  list.doubles[index] = (before * scale + digits) / scale;
  return true;
}
