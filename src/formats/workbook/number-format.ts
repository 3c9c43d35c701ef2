import { unitNamed } from '../../notation/units.js';
import { showDays } from './dates.js';
import { type Clock, type Section, sectionsOf } from './format-code.js';

/** Writes a cell as CSV. A format gives a number its meaning, but never rounds it: 2.375 as `0.0" m"` is `2.375 m`. */
export interface NumberFormat {
  readonly clock: Clock | undefined;
  number(value: number): string;
  text(text: string): string;
}

type Show = (value: number) => string;

export const quoted = (text: string): string => `"${text.includes('"') ? text.replaceAll('"', '""') : text}"`;

/** By the commas that divide by a thousand, the words that only undo them: `0.0,,"M"` shows millions, not metres. */
const MAGNITUDES = [
  undefined,
  /^(k|t|tsd|th|thousands?|mil|тыс|千)\.?$/i,
  /^(m|mn|mio|mil|mill|mln|millions?|млн|百万)\.?$/i,
  /^(b|bn|g|mrd|mld|billions?|млрд)\.?$/i,
  /^(t|tn|trillions?)\.?$/i,
];

/** 2.3 may be stored as 2.2999999999999998. Fifteen digits come back from a double as they went in. */
function fifteenDigits(value: number): string {
  const shortest = String(value);
  return shortest.length <= 15 ? shortest : String(Number(value.toPrecision(15)));
}

/** Times a power of ten, by moving the decimal point: 0.07 * 100 is 7.000000000000001. */
function shifted(value: number, places: number): number {
  if (places === 0) return value;
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + places}`);
}

/**
 * The simplest fraction that agrees with the value to 15 digits, if the format can show it. One that close is a
 * convergent of the value's continued fraction. Each is checked, so rounding here can lose a fraction but not invent one.
 */
function fractionOf(value: number, denominator: string): string | undefined {
  const fixed = /^[1-9]\d*$/.test(denominator) ? Number(denominator) : undefined;
  const most = Math.min(fixed ?? 10 ** denominator.length - 1, 1e6);
  const digits = value.toPrecision(15);
  let [rest, before, d] = [Math.abs(value), 0, 1];
  while (d <= most) {
    const n = Math.round(value * d);
    if (Number.isSafeInteger(n) && (n / d).toPrecision(15) === digits)
      return d > 1 && (fixed ?? d) % d === 0 ? `${n}/${d}` : undefined;
    rest = 1 / (rest % 1);
    [before, d] = [d, Math.floor(rest) * d + before];
  }
  return undefined;
}

/** What a literal says about its number. Currency signs, brackets and mere decoration say nothing. */
function wordIn(literal: string): string {
  const word = literal.replace(/\p{Lu}{0,2}\p{Sc}|[\s(),]/gu, ' ').trim();
  return /[\p{L}'′‘’"″“”°%‰]/u.test(word) ? word.replace(/^[-–] */, '') : '';
}

/** Spreads digits over places that have literals between them: 806 as `0' 00\"` is `8' 06"`. */
function throughMask(digits: string, places: number, literals: readonly string[]): string {
  const [start = '', sign, whole] = /^(-?)(\d*)/.exec(digits) ?? [];
  const rest = digits.slice(start.length);
  const spread = [...whole].map((digit, at) => {
    const place = places - whole.length + at;
    return (at > 0 && place > 0 ? literals[place] : '') + digit;
  });
  return sign + literals[0] + spread.join('') + rest + literals.slice(places).join('');
}

function writerOf({ symbols, literals, clock }: Section, isFrom1904: boolean): Show {
  if (clock !== undefined) return (value) => quoted(showDays(value, clock, isFrom1904));
  // A zero that is shown as a dash, or not at all, is still 0.
  if (!/[0#?]/.test(symbols)) return fifteenDigits;

  const denominator = /\/([\d#?]+)/.exec(symbols)?.[1];
  const whole = denominator === undefined && !symbols.includes('E') ? (/^[0#?,]*/.exec(symbols)?.[0] ?? '') : '';
  const zeros = whole.replace(/[^0]/g, '').length;
  const padded = (value: number): string => {
    const digits = fifteenDigits(value);
    return zeros < 2 || digits.includes('e') ? digits : digits.replace(/\d+/, (part) => part.padStart(zeros, '0'));
  };

  // `#\ ##0` and `##\,##\,##0` only set off thousands.
  const between = literals.slice(1, whole.length).join('');
  const isGrouping = /^[\s,.'’]*$/.test(between) && whole[0] !== '0' && Boolean(literals[whole.length - 3]);
  if (between !== '' && !isGrouping) return (value) => quoted(throughMask(padded(value), whole.length, literals));

  const before = wordIn(literals[0]);
  // In `#' ?/12\"`, the whole number's unit is that of the fraction too.
  const inFraction = denominator === undefined ? '' : wordIn(literals.slice(1, symbols.indexOf('/')).join(''));
  const after = inFraction || wordIn(literals.slice(Math.max(whole.length, 1)).join(''));
  const word = after || (unitNamed(before) ?? '');
  const commas = /[0#?](,+)(?:[^0#?,]|$)/.exec(symbols)?.[1].length ?? 0;
  if (MAGNITUDES[commas]?.test(word)) return fifteenDigits;

  const percent = symbols.replace(/[^%]/g, '');
  const places = 2 * percent.length - 3 * commas;
  const unit = unitNamed(word);
  const suffix = percent + (word === '' || word === '%' ? word : ` ${unit ?? word}`);
  const show: Show = (stored) => {
    const value = shifted(stored, places);
    return ((denominator !== undefined && fractionOf(value, denominator)) || padded(value)) + suffix;
  };
  // `"Pos. "0` makes a name of the number, while `"L="0` and `"Ø "0" mm"` only introduce it.
  const isName = before !== '' && unit === undefined && !/[=:]$/.test(before);
  return isName ? (value) => quoted(literals[0].trimStart() + show(value)) : show;
}

/** Without conditions, the sections are for positive numbers, negative numbers and zero. */
function sectionFor(value: number, sections: readonly Section[]): number {
  const [first, second, third] = sections;
  if (second === undefined) return 0;
  if (first.condition?.(value) ?? (value > 0 || (value === 0 && third === undefined))) return 0;
  return third === undefined || (second.condition?.(value) ?? value < 0) ? 1 : 2;
}

export function numberFormatOf(code: string, isFrom1904: boolean): NumberFormat {
  const all = sectionsOf(code);
  const sections = all.filter(({ isForText }, at) => at === 0 || (at < 3 && !isForText));
  const writers = sections.map((section) => writerOf(section, isFrom1904));
  const unitOfText = unitNamed(wordIn(all.find(({ isForText }) => isForText)?.literals.at(-1) ?? ''));
  return {
    clock: sections[0].clock,
    number: (value) => writers[sectionFor(value, sections)](value),
    text: (text) => quoted(unitOfText !== undefined && /\d$/.test(text) ? `${text} ${unitOfText}` : text),
  };
}
