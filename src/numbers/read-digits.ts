import { SHORT } from './decimal.js';
import type { ExactList } from './exact-list.js';
import { POWERS_OF_TEN } from './powers-of-ten.js';

const DIGIT_0 = 0x30;
const POINT = 0x2e;
const SLASH = 0x2f;

/**
 * Stores text such as `12`, `2.5` or `7/3` that is above 0, without the bigints that make `parseNumber` slow.
 * Returns false for text that it cannot take, and leaves it to that.
 */
export const readDigits = (list: ExactList, index: number, text: string): boolean =>
  text.length <= 15 ? readShort(list, index, text) : text.length <= 64 && readLong(list, index, text);

function readShort(list: ExactList, index: number, text: string): boolean {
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

/** A decimal below 10^15 with up to 30 digits that count: fifteen in `high`, and the rest in `low`. */
function readLong(list: ExactList, index: number, text: string): boolean {
  let point = -1;
  let high = 0;
  let low = 0;
  let lowDigits = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === POINT && point < 0) point = at;
    else if (code < DIGIT_0 || code > DIGIT_0 + 9) return false;
    else if (high < SHORT / 10) high = high * 10 + (code - DIGIT_0);
    else if (point >= 0 && ++lowDigits <= 15) low = low * 10 + (code - DIGIT_0);
    else return false;
  }
  if (high === 0 || point < 0) return false;
  const padding = 15 - lowDigits;
  list.setDecimal(index, high, low * POWERS_OF_TEN[padding], text.length - 1 - point + padding);
  return true;
}
