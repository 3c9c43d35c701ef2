import { invalid } from '../base/errors.js';
import { checkLimit, LIMITS, overLimit } from '../base/limits.js';
import { quote } from '../base/text.js';
import { printedDecimal } from '../numbers/decimal.js';
import { type Measure, parseMeasure } from '../numbers/notation/parse-measure.js';
import { parseNumber, tooLongANumber } from '../numbers/notation/parse-number.js';
import { floor, isWhole, type Ratio } from '../numbers/ratio.js';
import { describe } from './shape.js';
import { isFraction, Oversized, WrittenNumber } from './values.js';

/** Whether this is a JavaScript number above 0 and within the limits, which can be stored without parsing. */
export const isPlain = (value: unknown): value is number =>
  typeof value === 'number' && value >= LIMITS.smallestNumber && value <= LIMITS.largestNumber;

export const isPlainCount = (value: unknown): value is number =>
  typeof value === 'number' && Number.isInteger(value) && value > 0 && value <= LIMITS.wholeNumber;

/** Turns a number of any type into text, so that all go through the same parser and the same limits. */
function numberText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  if (value instanceof WrittenNumber) return value.text;
  if (value instanceof Oversized) throw tooLongANumber(value.characters);
  if (typeof value === 'object' && value !== null && isFraction(value)) return `${value.s * value.n}/${value.d}`;
  throw invalid(`Give a number, not ${describe(value)}.`);
}

/** Reads an exact number of 0 or more, without a unit. */
export const readNumber = (value: unknown): Ratio =>
  isPlain(value) ? printedDecimal(value) : parseNumber(numberText(value));

/** A number of votes, or a percentage such as "31%", whose amount is 31. */
export interface Votes {
  readonly amount: Ratio;
  readonly isPercentage: boolean;
}

export function readVotes(value: unknown): Votes {
  const text = typeof value === 'string' ? value.trimEnd() : '';
  const isPercentage = text.length > 1 && /[%％]/.test(text[text.length - 1]);
  // An error quotes `<1%` as it was written.
  const isBound = /^[<>≤≥~≈]/.test(text);
  return { amount: readNumber(isPercentage && !isBound ? text.slice(0, -1) : value), isPercentage };
}

/** Reads a length of 0 or more, with or without a unit. */
export const readMeasure = (value: unknown): Measure =>
  isPlain(value) ? { amount: printedDecimal(value) } : parseMeasure(numberText(value));

function readWhole(value: unknown, least: number): number {
  if (isPlainCount(value)) return value;
  if (value === 0 && least === 0) return 0;
  const text = numberText(value);
  const wanted = `Give a whole number, ${least} or more`;
  if (/^\s*-0*[1-9]/.test(text)) throw invalid(`${wanted}, not ${quote(text)}.`);
  const number = parseNumber(text, '12');
  if (!isWhole(number) || floor(number) < least) throw invalid(`${wanted}, not ${quote(text)}.`);
  return checkLimit('The number', Number(floor(number)), LIMITS.wholeNumber, 'Give a smaller one.');
}

export const readCount = (value: unknown): number => readWhole(value, 0);

export const readPositiveCount = (value: unknown): number => readWhole(value, 1);

/** Checks the length of a label, a name or an id. The caller has checked that it is a string. */
export function readText(value: unknown, most: number = LIMITS.textCharacters): string {
  let characters = 0;
  if (value instanceof Oversized) characters = value.characters;
  else if ((value as string).length > most) for (const _ of value as string) characters++;
  checkLimit('The number of characters', characters, most, 'Shorten the text.');
  return value as string;
}

export function checkLength({ length }: { length: number }, what: string, most: number, remedy = 'Give fewer.'): void {
  if (!(length > 0)) throw invalid('The list is empty. Give at least one entry.');
  if (length > most) throw overLimit(`The number of ${what}`, length, most, remedy);
}
