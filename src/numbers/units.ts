import { invalid, quote } from '../errors.js';
import { notANumber, trimNumber, tryParseNumber } from './parse-number.js';
import { floor, plus, type Ratio, times } from './ratio.js';

export const UNITS = ['mm', 'cm', 'm', 'in', 'ft'] as const;
export type Unit = (typeof UNITS)[number];

/** A length as it was written. */
export interface Measure {
  readonly amount: Ratio;
  readonly unit?: Unit;
}

const TENTHS_OF_A_MILLIMETRE: Record<Unit, bigint> = { mm: 10n, cm: 100n, m: 10_000n, in: 254n, ft: 3048n };

const SPELLINGS: Record<Unit, RegExp> = {
  mm: /^(mm|millimet(er|re)s?)$/i,
  cm: /^(cm|centimet(er|re)s?)$/i,
  m: /^(m|met(er|re)s?)$/i,
  in: /^(in\.?|inch(es)?|["″“”]|['′‘’]{2})$/i,
  ft: /^(ft\.?|foot|feet|['′‘’])$/i,
};

/** The units that may follow another, as in `5 ft 3 in` and `1 m 20 cm`. */
const SMALLER: Partial<Record<Unit, Unit[]>> = { ft: ['in'], m: ['cm', 'mm'], cm: ['mm'] };

/** Digits, or else a word or quote mark. An `e` before a digit belongs to the number, and so does a point. */
const TOKEN = /e[+-]?\d|\.\d|([a-z]+|['′‘’"″“”]+)/gi;

/** Numbers and unit words in turn, from a number to a number. Either may be empty. */
function splitAtWords(text: string): string[] {
  const parts: string[] = [];
  let from = 0;
  for (const { 1: word, index } of text.matchAll(TOKEN)) {
    if (word === undefined) continue;
    const end = index + word.length;
    const hasPoint = /^[a-z]\.(\D|$)/i.test(text.slice(end - 1, end + 2));
    parts.push(text.slice(from, index), hasPoint ? `${word}.` : word);
    from = hasPoint ? end + 1 : end;
  }
  return [...parts, text.slice(from)];
}

export const unitNamed = (word: string): Unit | undefined => UNITS.find((unit) => SPELLINGS[unit].test(word));

export function convert(amount: Ratio, from: Unit, to: Unit): Ratio {
  return from === to ? amount : times(amount, { n: TENTHS_OF_A_MILLIMETRE[from], d: TENTHS_OF_A_MILLIMETRE[to] });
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

  const smaller = parseSmallerPart(unit, rest);
  if (smaller === undefined) {
    throw invalid(`${quote(text)} cannot be read to its end. Write one length, such as "2.4 m" or "10 ft 6 in".`);
  }
  return { amount: plus(convert(amount, unit, smaller.unit), smaller.amount), unit: smaller.unit };
}

function parseSmallerPart(larger: Unit, [digits, word, ...rest]: string[]): Required<Measure> | undefined {
  // Builders write 10'-6", and often leave the inch mark off.
  const amount = tryParseNumber(larger === 'ft' ? digits.replace(/^\s*[-‐‑–]/, '') : digits);
  const unit = word === undefined ? amount && floor(amount) < 12n && 'in' : unitNamed(word);
  return amount && unit && SMALLER[larger]?.includes(unit) && rest.join('') === '' ? { amount, unit } : undefined;
}
