import { invalid, overLimit, quote } from '../errors.js';
import { LIMITS } from '../limits.js';
import { printedDecimal } from '../numbers/decimal.js';
import type { ExactList } from '../numbers/exact-list.js';
import { parseNumber } from '../numbers/parse-number.js';
import { floor, isWhole, type Ratio } from '../numbers/ratio.js';
import { readDigits } from '../numbers/read-digits.js';
import { describe } from '../schemas/shape.js';
import { isFraction, type List, WrittenNumber } from '../schemas/values.js';

/** A double above 0 and within range, which an ExactList holds as it is. */
export const isPlain = (value: unknown): value is number =>
  typeof value === 'number' && value >= LIMITS.smallestNumber && value <= LIMITS.largestNumber;

/** Every kind of number as text, so that one parser and one set of limits serve them all. */
export function numberText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  if (value instanceof WrittenNumber) return value.text;
  if (typeof value === 'object' && value !== null && isFraction(value)) return `${value.s * value.n}/${value.d}`;
  throw invalid(`Give a number, not ${describe(value)}.`);
}

/** 0 or more. */
export const readNumber = (value: unknown): Ratio =>
  isPlain(value) ? printedDecimal(value) : parseNumber(numberText(value));

/** Stores the common kinds of number above 0, which need no bigints. Returns false for any other value. */
export function readQuickly(list: ExactList, index: number, value: unknown): boolean {
  if (isPlain(value)) {
    list.doubles[index] = value;
    return true;
  }
  const text = value instanceof WrittenNumber ? value.text : value;
  return typeof text === 'string' && readDigits(list, index, text);
}

export function readInto(list: ExactList, index: number, value: unknown): void {
  if (!readQuickly(list, index, value)) list.set(index, readNumber(value));
}

function readWhole(value: unknown, least: number): number {
  if (Number.isInteger(value) && (value as number) > 0 && (value as number) <= LIMITS.wholeNumber)
    return value as number;
  const text = numberText(value);
  const wanted = `Give a whole number, ${least} or more`;
  if (/^\s*-0*[1-9]/.test(text)) throw invalid(`${wanted}, not ${quote(text)}.`);
  const number = parseNumber(text, '12');
  if (!isWhole(number) || floor(number) < least) throw invalid(`${wanted}, not ${quote(text)}.`);
  const found = Number(floor(number));
  if (found > LIMITS.wholeNumber) throw overLimit('The number', found, LIMITS.wholeNumber, 'Give a smaller one.');
  return found;
}

export const readCount = (value: unknown): number => readWhole(value, 0);

export const readPositiveCount = (value: unknown): number => readWhole(value, 1);

export function readText(text: string): string {
  if (text.length <= LIMITS.textCharacters) return text;
  let characters = 0;
  for (const _ of text) characters++;
  if (characters <= LIMITS.textCharacters) return text;
  throw overLimit('The number of characters', characters, LIMITS.textCharacters, 'Shorten the text.');
}

export function checkLength(list: List, what: string, most: number, remedy = 'Send fewer.'): void {
  if (list.length === 0) throw invalid('The list is empty. Give at least one entry.');
  if (list.length > most) throw overLimit(`The number of ${what}`, list.length, most, remedy);
}
