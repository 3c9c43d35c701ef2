/** One of the parts, between semicolons, of a number format such as `[>=1000]0.0," m";0" mm"` (ECMA-376, 18.8.31). */
export interface Section {
  readonly condition: ((value: number) => boolean) | undefined;
  /** Set for a date or time. `elapsed` is a time whose hours go past 24, as in `[h]:mm`. */
  readonly clock: Clock | undefined;
  /** Whether it has `@`, the placeholder for a cell's text. */
  readonly isForText: boolean;
  /** The number's symbols without the literals, such as `#,##0.0%` or `#?/?`. General and `@` are `#`. */
  readonly symbols: string;
  /** The literal text before each symbol, and last the text after them all. */
  readonly literals: readonly string[];
}

export type Clock = 'date' | 'time' | 'date and time' | 'elapsed';

/** A cap on the length of a format's code. Excel itself allows 255 characters. */
const MOST_CHARACTERS = 1024;

/** Some writers give General its name in their own language. */
const TOKEN = /"[^"]*"?|\[[^\]]*\]?|[\\_*].|General|Standard|G\/標準|G\/通用格式|G\/표준|AM\/PM|A\/P|E[+-]|./gisu;
const GENERAL = /^(general|standard|g\/.+|@)$/i;
const CONDITION = /^\[(<>|[<>]?=|[<>])\s*([-+.\deE]+)\s*\]$/;

export function sectionsOf(code: string): Section[] {
  const sections: string[][] = [[]];
  for (const token of code.slice(0, MOST_CHARACTERS).match(TOKEN) ?? []) {
    if (token === ';') sections.push([]);
    else sections[sections.length - 1].push(token);
  }
  return sections.slice(0, 4).map(sectionOf);
}

function sectionOf(tokens: readonly string[]): Section {
  let symbols = '';
  const literals = [''];
  for (const [at, token] of tokens.entries()) {
    const symbol = symbolOf(token, symbols, literals[literals.length - 1], tokens[at + 1]);
    if (symbol === undefined) literals[literals.length - 1] += literalOf(token);
    else {
      symbols += symbol;
      literals.push('');
    }
  }
  const condition = tokens.map(conditionOf).find(Boolean);
  return { condition, clock: clockOf(tokens), isForText: tokens.includes('@'), symbols, literals };
}

function symbolOf(token: string, before: string, literal: string, next = ''): string | undefined {
  if (GENERAL.test(token)) return '#';
  if (/^E[+-]$/i.test(token)) return 'E';
  // The point in `0 ft.` and the slash in `0 "m"/"s"` are part of the text, and no decimal point or fraction bar.
  const isInNumber = (before !== '' && literal.trim() === '') || /^[\d#?]$/.test(next);
  const isSymbol =
    /^[0#?%]$/.test(token) || (/^[.,/]$/.test(token) && isInNumber) || (/^\d$/.test(token) && before.includes('/'));
  return isSymbol ? token : undefined;
}

/** The currency of `[$ m]` or `[$€-407]` is shown as text. Beside a country's code, Ft, KM and m. are money and no units. */
function currencyOf(token: string): string {
  const [symbol, country] = token.slice(2, -1).split('-');
  return country !== undefined && /^(Ft|KM|m\.|M)$/.test(symbol) ? '¤' : symbol;
}

/** Other brackets hold a colour or a condition. `_x` leaves room for an x, and `*x` fills the cell with it. */
function literalOf(token: string): string {
  if (token[0] === '"') return token.replaceAll('"', '');
  if (token[0] === '\\') return token.slice(1);
  if (token.startsWith('[$')) return currencyOf(token);
  return '[_*'.includes(token[0]) ? '' : token;
}

function conditionOf(token: string): Section['condition'] {
  const [, signs, digits] = CONDITION.exec(token) ?? [];
  const bound = Number(digits);
  return signs === undefined ? undefined : (value) => signs.includes(value < bound ? '<' : value > bound ? '>' : '=');
}

function clockOf(tokens: readonly string[]): Clock | undefined {
  if (tokens.some((token) => /^\[(h+|m+|s+)\]$/i.test(token))) return 'elapsed';
  const bare = tokens
    .map((token) => (GENERAL.test(token) && token !== '@' ? '#' : token))
    .filter((token) => token.length === 1)
    .join('')
    .toLowerCase();
  // Zeros after seconds are their decimals. Any other digit makes it a number, and the `mm` of `0 mm` its unit.
  if (/[0#?]/.test(bare.replace(/s[.,]0+/, 's'))) return undefined;
  const hasTime = /[hs]/.test(bare);
  // `m` is minutes beside hours or seconds. `e`, `g` and `b` are years and eras of Asian calendars.
  const hasDate = /[dyegb]|mmm|aaa/.test(bare) || (bare.includes('m') && !hasTime);
  return hasDate ? (hasTime ? 'date and time' : 'date') : hasTime ? 'time' : undefined;
}

const SECONDS_A_DAY = 86_400;
/** The number that a workbook stores for 1970-01-01, where days count from 1900. */
const DAY_OF_1970 = 25_569;
const DAYS_FROM_1900_TO_1904 = 1462;
const DAY_OF_10000 = 2_958_466;
/** Spreadsheets count 29 February 1900, a day that did not exist. */
const FALSE_LEAP_DAY = 60;

const twoDigits = (count: number): string => String(Math.floor(count)).padStart(2, '0');

function timeOf(seconds: number): string {
  const minutes = `${twoDigits(seconds / 3600)}:${twoDigits((seconds / 60) % 60)}`;
  return seconds % 60 === 0 ? minutes : `${minutes}:${twoDigits(seconds % 60)}`;
}

function dateOf(day: number): string {
  if (day === FALSE_LEAP_DAY) return '1900-02-29';
  const since1970 = day - DAY_OF_1970 + Number(day > 0 && day < FALSE_LEAP_DAY);
  return new Date(since1970 * SECONDS_A_DAY * 1000).toISOString().slice(0, 10);
}

/** A count of days in ISO form, such as `2024-03-01` or `10:15`, which can be a label but never a number. */
export function showDays(days: number, clock: Clock, isFrom1904: boolean): string {
  if (!(days > -600_000 && days < DAY_OF_10000 - (isFrom1904 ? DAYS_FROM_1900_TO_1904 : 0))) return 'invalid date';
  const seconds = Math.round(days * SECONDS_A_DAY);
  if (clock === 'elapsed') return (seconds < 0 ? '-' : '') + timeOf(Math.abs(seconds));
  const day = Math.floor(seconds / SECONDS_A_DAY);
  const time = timeOf(seconds - day * SECONDS_A_DAY);
  if (clock === 'time') return time;
  const date = dateOf(isFrom1904 ? day + DAYS_FROM_1900_TO_1904 : day);
  return clock === 'date' ? date : `${date} ${time}`;
}

/** The same form for a date that is stored as text, as strict OOXML does: `2024-03-01T10:15:00.000Z`. */
export function showIsoDate(stored: string, clock: Clock | undefined): string {
  const [, date, minutes, seconds = ':00'] = /^(\d{4}-\d\d-\d\d)?T?(?:(\d\d:\d\d)(:\d\d)?)?/.exec(stored) ?? [];
  const time = (minutes ?? '00:00') + (seconds === ':00' ? '' : seconds);
  if (date === undefined) return minutes === undefined ? `date ${stored}` : time;
  if (clock === 'time') return time;
  return clock === 'date' || (clock !== 'date and time' && time === '00:00') ? date : `${date} ${time}`;
}
