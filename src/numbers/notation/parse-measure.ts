import { invalid, StickDivisionError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { quote } from '../../base/text.js';
import { floor, plus, type Ratio } from '../ratio.js';
import { type DecimalMark, withPoint } from './decimal-mark.js';
import { notANumber, trimNumber, tryParseNumber } from './parse-number.js';
import { convert, mayFollow, UNITS, type Unit, unitNamed } from './units.js';

/** A length as it was written. */
export interface Measure {
  readonly amount: Ratio;
  readonly unit?: Unit;
}

/** Digits, or else a word or quote mark. An `e` before a digit belongs to the number, and so does a point. */
const TOKEN = /e[+-]?\d|\.\d|([a-zà-öø-žа-я]+|['′‘’"″“”]+)/gi;

/** Splits text into numbers and unit words in turn. The first and last parts are numbers, and may be empty. */
function splitAtWords(text: string): string[] {
  const parts: string[] = [];
  let from = 0;
  for (const { 1: word, index } of text.matchAll(TOKEN)) {
    if (word === undefined) continue;
    const end = index + word.length;
    const hasPoint = /^[^'′‘’"″“”]\.(\D|$)/.test(text.slice(end - 1, end + 2));
    parts.push(text.slice(from, index), hasPoint ? `${word}.` : word);
    from = hasPoint ? end + 1 : end;
  }
  return [...parts, text.slice(from)];
}

/** Reads all of the text as a length, with or without a unit, or throws. */
export function parseMeasure(text: string): Measure {
  const bare = tryParseNumber(text);
  if (bare !== undefined) return { amount: bare };

  const [first, word = '', ...rest] = splitAtWords(trimNumber(text));
  const amount = tryParseNumber(first);
  if (amount === undefined) throw notANumber(text, '2.5, "7/3", "2.4 m" or "85-1/2 in"');
  const unit = unitNamed(word);
  if (unit === undefined) {
    throw invalid(`${quote(text)} has the unknown unit ${quote(word)}. Use one of ${UNITS.join(', ')}.`);
  }
  if (rest.join('') === '') return { amount, unit };

  if (first.startsWith('-')) throw notANumber(text);
  if (/^['’]$/.test(word) && rest.length === 1 && /^\d{3}/.test(rest[0])) {
    throw invalid(
      `${quote(text)} seems to have a thousands separator. Leave it out, or write feet and inches as 6' 3".`,
    );
  }
  const smaller = parseSmallerPart(unit, rest);
  if (smaller === undefined) {
    throw invalid(`${quote(text)} cannot be read to its end. Write one length, such as "2.4 m" or "10 ft 6 in".`);
  }
  return { amount: plus(convert(amount, unit, smaller.unit), smaller.amount), unit: smaller.unit };
}

function parseSmallerPart(larger: Unit, [digits, word, ...rest]: string[]): Required<Measure> | undefined {
  // A hyphen may stand between feet and inches, and the inch mark may be left off, as in 10'-6.
  const amount = tryParseNumber(larger === 'ft' ? digits.replace(/^\s*[-‐‑–]/, '') : digits);
  const unit = word === undefined ? amount && floor(amount) < 12n && 'in' : unitNamed(word);
  return amount && unit && mayFollow(larger, unit) && rest.join('') === '' ? { amount, unit } : undefined;
}

/** The length that a person wrote, such as `2,4 m`, or undefined if the text is none. Without `mark`, either will do. */
export function measureIn(text: string, mark?: DecimalMark): Measure | undefined {
  if (!/^[+.,]?[\d¼-¾⅐-⅞]/.test(text) || text.length > LIMITS.numberCharacters) return undefined;
  try {
    return parseMeasure(withPoint(text, mark ?? 'point'));
  } catch (error) {
    if (!(error instanceof StickDivisionError)) throw error;
    return mark === undefined && /[.,]/.test(text) ? measureIn(text, 'comma') : undefined;
  }
}
