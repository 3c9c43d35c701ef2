import { csvQuoted } from '../../base/text.js';
import { type Unit, unitNamed } from '../../numbers/notation/units.js';
import { type Clock, type Section, sectionsOf, showDays } from './format-code.js';

/** Writes a cell as CSV. A format gives a number its meaning, but never rounds it: 2.375 as `0.0" m"` is `2.375 m`. */
export interface NumberFormat {
  readonly clock: Clock | undefined;
  /** Returns undefined if the stored text is not a number. */
  number(stored: string): string | undefined;
  text(text: string): string;
}

type Show = (value: number) => string;

/** Rounds to the 15 digits that a double preserves, which restores a typed 2.3 from 2.2999999999999998. */
function fifteenDigits(value: number): string {
  const shortest = String(value);
  return shortest.length <= 15 ? shortest : String(Number(value.toPrecision(15)));
}

/** Matches a stored number that `fifteenDigits` would leave unchanged, so it can be copied as it is. */
const SHORT_DECIMAL = /^(?:0|[1-9]\d{0,8})(?:\.\d{0,5}[1-9])?$/;

/** Multiplies by a power of ten by moving the decimal point, because 0.07 * 100 is 7.000000000000001 in doubles. */
function shifted(value: number, places: number): number {
  if (places === 0) return value;
  const [digits, exponent] = value.toExponential(14).split('e');
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** Whether two numbers agree to 15 digits. The first test rules out most pairs without printing them. */
const agree = (one: number, other: number): boolean =>
  Math.abs(one - other) <= 2e-14 * Math.abs(one) && one.toPrecision(15) === other.toPrecision(15);

/**
 * The simplest fraction that agrees with the value to 15 digits, if the format can show it. One that close is a
 * convergent of the value's continued fraction. Each is checked, so rounding here can lose a fraction but not invent one.
 */
function fractionOf(value: number, denominator: string): string | undefined {
  const fixed = /^[1-9]\d*$/.test(denominator) ? Number(denominator) : undefined;
  const most = Math.min(fixed ?? 10 ** denominator.length - 1, 1e6);
  let [rest, before, d] = [Math.abs(value), 0, 1];
  while (d <= most) {
    const n = Math.round(value * d);
    if (Number.isSafeInteger(n) && agree(value, n / d))
      return d > 1 && (fixed ?? d) % d === 0 ? `${n}/${d}` : undefined;
    rest = 1 / (rest % 1);
    [before, d] = [d, Math.floor(rest) * d + before];
  }
  return undefined;
}

/** Finds the unit in a format's text, such as ` (mm)` or ` ft long`. ` m²`, ` €/m` and ` in stock` have none. */
function unitIn(literal: string): Unit | undefined {
  const [first = '', second] = literal.match(/[^\s()[\],-]+/g) ?? [];
  return first === 'in' && second !== undefined ? undefined : unitNamed(first);
}

/** Spreads digits over places that have literals between them: 806 as `0' 00\"` is `8' 06"`. */
function throughMask(digits: string, places: number, literals: readonly string[]): string {
  const [start = '', sign, whole] = /^(-?)(\d*)/.exec(digits) ?? [];
  const spread = [...whole].map((digit, at) => {
    const place = places - whole.length + at;
    return (at > 0 && place > 0 ? literals[place] : '') + digit;
  });
  return sign + literals[0] + spread.join('') + digits.slice(start.length) + literals.slice(places).join('');
}

/** What follows the number, and the power of ten that goes with it. Other words, such as `EUR`, are left out. */
function suffixOf({ symbols, literals }: Section, wholePlaces: number): { suffix: string; places: number } {
  if (symbols.includes('%')) return { suffix: '%', places: 2 };
  // In `#' ?/12\"`, the first unit is that of the whole number, and so of the value.
  const word = literals
    .slice(Math.max(wholePlaces, 1))
    .join(symbols.includes('/') ? ' ' : '')
    .trim();
  if (word === '%') return { suffix: '%', places: 0 };
  if (/^(pcs?|pieces?)\.?$/i.test(word)) return { suffix: ' pcs', places: 0 };
  const unit = word === '' ? unitNamed(literals[0].trim()) : unitIn(word);
  // Each comma after the digits divides by a thousand: 2400 as `0.0," m"` is 2.4 m. But `0.0,,"M"` shows millions.
  const commas = /[0#?](,+)(?:[^0#?,]|$)/.exec(symbols)?.[1].length ?? 0;
  const isMagnitude = commas >= 2 && (unit === 'm' || unit === 'mm' || unit === 'B');
  return unit === undefined || isMagnitude ? { suffix: '', places: 0 } : { suffix: ` ${unit}`, places: -3 * commas };
}

function writerOf(section: Section, isFrom1904: boolean): Show {
  const { symbols, literals, clock } = section;
  if (clock !== undefined) return (value) => csvQuoted(showDays(value, clock, isFrom1904));
  // A zero that is shown as a dash, or not at all, is still 0.
  if (!/[0#?]/.test(symbols)) return fifteenDigits;

  const denominator = /\/([\d#?]+)/.exec(symbols)?.[1];
  const whole = denominator === undefined && !symbols.includes('E') ? (/^[0#?,]*/.exec(symbols)?.[0] ?? '') : '';
  // Leading zeros in the format are kept, as in the code 007.
  const zeros = whole.replace(/[^0]/g, '').length;
  const padded = (value: number): string => {
    const digits = fifteenDigits(value);
    return zeros < 2 || digits.includes('e') ? digits : digits.replace(/\d+/, (part) => part.padStart(zeros, '0'));
  };

  // `#\ ##0` and `##\,##\,##0` only set off thousands.
  const between = literals.slice(1, whole.length).join('');
  const isGrouping = /^[\s,.'’]*$/.test(between) && Boolean(literals[whole.length - 3]);
  if (between !== '' && !isGrouping) return (value) => csvQuoted(throughMask(padded(value), whole.length, literals));

  const { suffix, places } = suffixOf(section, whole.length);
  if (suffix === '' && zeros < 2 && denominator === undefined) return fifteenDigits;
  return (stored) => {
    const value = shifted(stored, places);
    return ((denominator !== undefined && fractionOf(value, denominator)) || padded(value)) + suffix;
  };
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
  const unitOfText = unitIn(all.find(({ isForText }) => isForText)?.literals.at(-1) ?? '');
  const isPlain = writers.every((writer) => writer === fifteenDigits);
  return {
    clock: sections[0].clock,
    number(stored) {
      if (isPlain && SHORT_DECIMAL.test(stored)) return stored;
      const value = Number(stored);
      return Number.isFinite(value) ? writers[sectionFor(value, sections)](value) : undefined;
    },
    text: (text) => text && csvQuoted(unitOfText !== undefined && /\d$/.test(text) ? `${text} ${unitOfText}` : text),
  };
}
