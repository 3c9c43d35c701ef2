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

/** Brackets hold a colour, a condition or a currency. `_x` leaves room for an x, and `*x` fills the cell with it. */
function literalOf(token: string): string {
  if (token[0] === '"') return token.replaceAll('"', '');
  if (token[0] === '\\') return token.slice(1);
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
