import { invalid, StickDivisionError } from '../../base/errors.js';
import { LIMITS, overLimit } from '../../base/limits.js';
import { quote } from '../../base/text.js';
import { bigPowerOfTen, decimalOf } from '../decimal.js';
import { lowestTerms } from '../lowest-terms.js';
import { compare, type Ratio, whole, ZERO } from '../ratio.js';

const DECIMAL = /^\+?(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const FRACTION = /^\+?(?:(\d+)(?:\s*[-‐‑–]\s*|\s+))?(\d+)\s*[/⁄]\s*(\d+)$/;
const FRACTION_GLYPH = /[¼-¾⅐-⅞]$/;

const SMALLEST: Ratio = { n: 1n, d: bigPowerOfTen(100) };
const LARGEST = whole(bigPowerOfTen(100));

/** Exactly the number written: `0.1`, `1e-7`, `7/3`, `2 1/2`, `2-1/2` or `2½`. Throws where there is none. */
export function parseNumber(text: string, examples?: string): Ratio {
  const number = tryParseNumber(text);
  if (number === undefined) throw notANumber(text, examples);
  return number;
}

/** As `parseNumber`, but undefined for text that has no such form. */
export function tryParseNumber(text: string): Ratio | undefined {
  const trimmed = trimNumber(text);
  const number = parseDecimal(trimmed) ?? parseFraction(trimmed);
  if (number === undefined || number.n === 0n) return number;
  // Fewer than 100 characters cannot leave the range without an exponent.
  const mayBeOutside = trimmed.length >= 100 || /e/i.test(trimmed);
  if (mayBeOutside && (compare(number, SMALLEST) < 0 || compare(number, LARGEST) > 0)) throw outOfRange(trimmed);
  return number;
}

/** Trims a number and checks its length. Call it first, so that no pattern runs on long text. */
export function trimNumber(text: string): string {
  const trimmed = text.trim();
  if (trimmed.length > LIMITS.numberCharacters) throw tooLongANumber(trimmed.length);
  return trimmed;
}

export const tooLongANumber = (characters: number): StickDivisionError =>
  overLimit('The number of characters in a number', characters, LIMITS.numberCharacters, 'Shorten it.');

function parseDecimal(text: string): Ratio | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return /^-0+(\.0+)?(e[+-]?\d+)?$/i.test(text) ? ZERO : undefined;
  const [, before, after = '', exponent = '0'] = match;
  if (before + after === '') return undefined;
  const n = BigInt(before + after);
  if (n === 0n) return ZERO;
  const places = after.length - Number(exponent);
  if (Math.abs(places) > 2 * LIMITS.numberCharacters) throw outOfRange(text);
  return decimalOf(n, places);
}

/** In lowest terms, so that the common denominator of many stays as small as it can be. */
function parseFraction(text: string): Ratio | undefined {
  const match = FRACTION.exec(text.replace(FRACTION_GLYPH, (glyph) => ` ${glyph.normalize('NFKC')}`).trim());
  if (!match) return undefined;
  const [, wholePart = '0', numerator, denominator] = match;
  const d = BigInt(denominator);
  if (d === 0n) throw invalid(`${quote(text)} divides by zero. Give a denominator above 0.`);
  return lowestTerms({ n: BigInt(wholePart) * d + BigInt(numerator), d });
}

export function notANumber(text: string, examples = '2.5, "7/3" or "2 1/2"'): StickDivisionError {
  if (text.trim() === '') return invalid(`The value is empty. Write a number such as ${examples}.`);
  if (/^\s*[-−–]\s*[\d.¼-¾⅐-⅞]/.test(text))
    return invalid(`${quote(text)} is negative. No number here may be below 0.`);
  if (text.includes(',')) {
    return invalid(`${quote(text)} has a comma. Write decimals with a point, and leave out thousands separators.`);
  }
  return invalid(`${quote(text)} is not a number. Write one such as ${examples}.`);
}

function outOfRange(text: string): StickDivisionError {
  const range = 'the minimum above 0 is 1e-100 and the maximum is 1e100';
  return new StickDivisionError('LIMIT_EXCEEDED', `${quote(text)} is out of range; ${range}. Use another scale.`);
}
