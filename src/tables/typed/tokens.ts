import { isDigit, isExponentMark } from '../../base/ascii.js';
import type { DecimalMark } from '../../numbers/notation/decimal-mark.js';
import { mayFollow, type Unit, unitNamed } from '../../numbers/notation/units.js';
import { grown } from '../../numbers/typed-arrays.js';
import { isDate } from '../text/cells.js';

// A typed line is split into tokens, and each token's kind is one character:
//
//   n  a whole number below 100      x  a times sign, as in 3 x 8     w  a word, such as oak or M12
//   N  a larger whole number         X  one without spaces: 3x2400    c  digits that are no number: 12-34
//   d  any other bare number         S  one in a cross-section: 2x4   ?  a number that is no amount: -5, <1%
//   L  a length or a percentage      p  pcs, after a count            u  a unit without a number
//   l  a length below 10 cm or 4 in   q  qty, before a count           #  the number of a numbered list
//   -  a dash or other filler        o  of, at                        @ ( ) : ,  themselves
//
// So `Oak: 3 x 6' 6"` is `w:nxL`.

export interface Notation {
  readonly isVotes: boolean;
  readonly decimal?: DecimalMark | undefined;
}

const spelled = (kinds: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(kinds).flatMap(([kind, words]) => words.split(' ').map((word) => [word, kind])));

const SIGNS = spelled({ '(': '( [', ')': ') ]', ',': ', ; |', ':': ':', '-': '=', '@': '@', x: '× *' });
const SIGN_OF_CODE = Array.from({ length: 256 }, (_, code) => SIGNS.get(String.fromCharCode(code)));
const WORDS = spelled({
  p: 'pc pcs pce piece pieces off ea stk stück stuks szt kpl pz шт',
  q: 'qty quantity count anzahl menge',
  o: 'of at à',
  '-': '- -- – — − • · + / & -> → . ...',
});

const NUMERAL = /\+?\d*(?:[.,]\d+|['’]\d\d\d)*(?:e[+-]?\d+)?/iy;
const FRACTION = /(?: ?[-‐‑–] ?| )(\d+)[/⁄](\d+)| ?[/⁄] ?\d+|[ -]?[¼-¾⅐-⅞]/y;
const SPACED_THOUSANDS = /(?: \d\d\d)+(?:[.,]\d+)?/y;
const UNIT = /[a-zà-öø-žа-я]+|['′‘’"″“”]+|[%％]/iy;
/** What may follow a number without a space: a times sign, `pcs`, a long word, or a dash and a length. */
const GLUED = /x[\d\s).:,;¼-¾⅐-⅞]|(?:pcs?|st|stk|off|ea|no)\b|[a-z]{4,12}\b|[-–](?:\d\d\d|[\d.]+ ?[a-z'"′″’”])/iy;
const NO_AMOUNT = /(?:[-+−–]|[<>~≈≤≥$€£±] ?)\.?\d/y;

export const isGrouped = (numeral: string): boolean => /^[1-9]\d{0,2}([.,]\d{3})+$/.test(numeral);
const isGlyph = (code: number): boolean => (code >= 0xbc && code <= 0xbe) || (code >= 0x2150 && code <= 0x215e);
const isNumberKind = (kind: string): boolean =>
  kind === 'n' || kind === 'N' || kind === 'd' || kind === 'L' || kind === 'l';

/** The tokens of the line at hand. Each line of the text ends in a line feed, and its spaces are single. */
export class Tokens {
  length = 0;
  kinds = new Uint8Array(16);
  starts = new Int32Array(16);
  ends = new Int32Array(16);
  /** Roughly, for numbers. It serves to guess which of two is the count, and never an answer. */
  sizes = new Float64Array(16);
  /** Digits that were read as several numbers and may be one, such as `96,120,144` or `2 400`, and their first token. */
  parted: { readonly text: string; readonly token: number } | undefined;
  /** Whether a number of the line has a comma in it. */
  hasComma = false;
  private lastKind = '';
  /** Up to here, commas stand between numbers. */
  private partedUntil = 0;
  private hasPoint: boolean | undefined;
  private readonly units = new Map<string, Unit | '%' | null>();
  /** Of the number that was scanned last. */
  private size = 0;
  private isWhole = false;
  private unit: Unit | '%' | undefined;

  constructor(
    readonly text: string,
    private readonly notation: Notation,
  ) {}

  /** The kinds, as text. */
  get pattern(): string {
    return Buffer.from(this.kinds.subarray(0, this.length)).toString('latin1');
  }

  kindOf(token: number): string {
    return token < 0 ? '' : String.fromCharCode(this.kinds[token]);
  }

  textOf(first: number, last = first): string {
    return this.text.slice(this.starts[first], this.ends[last]);
  }

  /** Splits the line that starts here, and returns where it ends. */
  scan(from: number): number {
    const { text } = this;
    this.length = 0;
    this.lastKind = '';
    this.parted = undefined;
    this.partedUntil = 0;
    this.hasComma = false;
    let at = from;
    for (let code = text.charCodeAt(at); code !== 0x0a; code = text.charCodeAt(at)) {
      const sign = code < 256 ? SIGN_OF_CODE[code] : undefined;
      if (code === 0x20) at++;
      else if (sign !== undefined || this.isTimes(at)) at = this.sign(sign ?? 'x', at);
      else at = (this.startsNumber(at) && this.number(at)) || this.word(at);
    }
    return at;
  }

  private add(kind: string, start: number, end: number): number {
    const index = this.length++;
    if (index === this.kinds.length) {
      [this.kinds, this.sizes] = [grown(this.kinds, 4 * index), grown(this.sizes, 4 * index)];
      [this.starts, this.ends] = [grown(this.starts, 4 * index), grown(this.ends, 4 * index)];
    }
    this.kinds[index] = kind.charCodeAt(0);
    this.starts[index] = start;
    this.ends[index] = end;
    this.sizes[index] = this.size;
    this.lastKind = kind;
    return end;
  }

  /** Where a pattern ends if it stands here, or else 0. */
  private after(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : 0;
  }

  private startsNumber(at: number): boolean {
    const code = this.text.charCodeAt(at);
    return (
      isDigit(code) || isGlyph(code) || ((code === 0x2e || code === 0x2b) && isDigit(this.text.charCodeAt(at + 1)))
    );
  }

  private endsWord(at: number): boolean {
    const code = this.text.charCodeAt(at);
    return code === 0x20 || code === 0x0a || (code < 256 && SIGN_OF_CODE[code] !== undefined);
  }

  /** An x by itself or before a number is a times sign, but `X12` may be a name. */
  private isTimes(at: number): boolean {
    if ((this.text.charCodeAt(at) | 0x20) !== 0x78 || this.notation.isVotes) return false;
    return this.endsWord(at + 1) || (this.startsNumber(at + 1) && (this.text[at] === 'x' || this.length > 0));
  }

  private sign(kind: string, at: number): number {
    const { text, lastKind, length } = this;
    if (lastKind === 'q' && (kind === ':' || kind === '-')) return at + 1;
    if (kind === '-' && this.notation.isVotes) return this.add(':', at, at + 1);
    if (kind !== 'x') return this.add(kind, at, at + 1);
    if (text[at] === '*' && length === 0) return this.add('-', at, at + 1);
    const isGlued = isNumberKind(lastKind) && this.ends[length - 1] === at && this.startsNumber(at + 1);
    return this.add(isGlued ? 'X' : 'x', at, at + 1);
  }

  private word(start: number): number {
    const { text } = this;
    // What seemed a number and a times sign was the start of a word, such as `2x4s`.
    if (this.lastKind === 'X') this.length -= 2;
    const from = this.lastKind === 'X' ? this.starts[this.length] : start;
    const letter = text.charCodeAt(from) | 0x20;
    const isPlain = letter >= 0x61 && letter <= 0x7a;
    // The dash of `3-2400` is no minus.
    if (
      !isPlain &&
      this.length > 0 &&
      this.ends[this.length - 1] === from &&
      /[-–]/.test(text[from]) &&
      isNumberKind(this.lastKind)
    )
      return this.add('-', from, from + 1);
    const sign = isPlain ? 0 : this.after(NO_AMOUNT, from);
    let at = sign || start + 1;
    // Digits keep their marks, as in `<0,5%`.
    while (!this.endsWord(at) || (sign > 0 && text[at] === ',' && isDigit(text.charCodeAt(at + 1)))) at++;
    if (sign > 0) return this.add('?', from, at);
    if (isPlain && (at - from > 12 || isDigit(text.charCodeAt(at - 1)))) return this.add('w', from, at);
    const word = text.slice(from, at);
    if (!isPlain && /^[^\p{L}#]+$/u.test(word) && /\d/.test(word) && !isDate(word)) return this.add('c', from, at);
    const known = WORDS.get((isPlain && text[at - 1] === '.' ? word.slice(0, -1) : word).toLowerCase());
    if (this.notation.isVotes) return this.add(known === '-' ? known : 'w', from, at);
    return this.add(known ?? (this.lastKind === '(' && unitNamed(word) ? 'u' : 'w'), from, at);
  }

  /** Adds a number with all that belongs to it, and returns where it ends, or 0 if the digits only start a word. */
  private number(from: number): number {
    const { text, length: index } = this;
    // After votes, `+2` is a change.
    if (text[from] === '+' && this.notation.isVotes && /[nNdL(]/.test(this.lastKind)) return 0;
    let end = this.numeralEnd(from);
    const { size, isWhole } = this;
    if (index === 0 && isWhole && size < 1000 && text[end] !== ' ' && this.after(/[.)] [^\n]/y, end))
      return this.add('#', from, end) + 1;
    if (isWhole && text[end] === '.' && this.endsWord(end + 1)) end++;
    const withUnit = this.unitEnd(end);
    const { unit } = this;
    const full = withUnit === 0 ? 0 : this.smallerEnd(withUnit) || withUnit;
    this.size = size;
    if (full > 0 && this.endsNumber(full)) {
      const isThin = (unit === 'mm' && size < 100) || (unit === 'cm' && size < 10) || (unit === 'in' && size < 4);
      this.add(isThin ? 'l' : 'L', from, full);
    } else if (end > from && this.endsNumber(end))
      this.add(isWhole && text[end - 1] !== '.' ? (size < 100 ? 'n' : 'N') : 'd', from, end);
    else return 0;
    if (this.kindOf(index - 1) === 'X' && this.isSection(index - 2, index)) this.kinds[index - 1] = 'S'.charCodeAt(0);
    return this.ends[index];
  }

  private endsNumber(at: number): boolean {
    return this.endsWord(at) || (!this.notation.isVotes && this.after(GLUED, at) > 0);
  }

  /** `2x4` and `45x90` name a board by its cross-section, whose sides do not differ much. */
  private isSection(first: number, second: number): boolean {
    const [a, b] = [this.sizes[first], this.sizes[second]];
    const isChained = this.kindOf(first - 1) === 'S';
    return !isChained && a < 1000 && b < 1000 && a <= 12 * b && b <= 12 * a && this.text[this.ends[first]] !== '*';
  }

  /** The end of a number without its unit, or `from` if the digits are none. */
  private numeralEnd(from: number): number {
    const { text } = this;
    let at = from;
    let size = 0;
    for (let code = text.charCodeAt(at); isDigit(code); code = text.charCodeAt(++at)) size = 10 * size + code - 0x30;
    this.size = size;
    // Most numbers are digits with at most a decimal point, and need no pattern.
    let plain = at;
    if (text.charCodeAt(at) === 0x2e) for (let next = at + 1; isDigit(text.charCodeAt(next)); ) plain = ++next;
    const next = text.charCodeAt(plain + Number(text.charCodeAt(plain) === 0x20));
    this.isWhole = plain === at;
    if (next === 0x0a || next === 0x29 || (next > 0x39 && next < 0x80 && !isExponentMark(next))) return plain;
    let end = this.after(from < this.partedUntil ? /\d*(?:\.\d+)*/y : NUMERAL, from);
    if (end > at) end = this.decimalEnd(from, end);
    if (end === at) end = this.fractionEnd(at) || this.thousandsEnd(from, at);
    this.isWhole = end === at;
    return end;
  }

  /** Digits with marks among them. What a comma within a number means is left to the reader of tables. */
  private decimalEnd(from: number, end: number): number {
    const numeral = this.text.slice(from, end);
    const comma = numeral.indexOf(',');
    if (comma < 0) return numeral.indexOf('.') === numeral.lastIndexOf('.') || isGrouped(numeral) ? end : from;
    this.partedUntil = end;
    if (this.notation.isVotes || this.isOneNumber(numeral, end)) {
      this.hasComma = true;
      if (isGrouped(numeral)) this.size = Number(numeral.replace(/\D/g, ''));
      return end;
    }
    return from + comma;
  }

  private isOneNumber(numeral: string, end: number): boolean {
    const { decimal } = this.notation;
    if (/^[1-9]\d{0,2}((,\d{3})+\.|(\.\d{3})+,)\d+$/.test(numeral)) return true;
    if (/^\d+,\d+$/.test(numeral)) {
      if (isGrouped(numeral)) return true;
      if (decimal !== undefined) return decimal === 'comma';
      this.hasPoint ??= showsPoint(this.text);
      if (!this.hasPoint || this.after(/ ?[a-z'"′″’”]/iy, end)) return true;
    } else if (!/^[1-9]\d{0,2}(,\d{3})+$/.test(numeral)) return false;
    else if (decimal === 'point') return true;
    this.parted ??= { text: numeral, token: this.length };
    return false;
  }

  /** In a row of numbers, only a fraction on a tape measure belongs to the number before it, as in `96 85 1/2 72`. */
  private fractionEnd(at: number): number {
    FRACTION.lastIndex = at;
    const match = FRACTION.exec(this.text);
    if (match === null) return 0;
    const [fraction, numerator, denominator] = match;
    const end = at + fraction.length;
    if (numerator === undefined || !/^ \d/.test(fraction)) return end;
    const isOnTape = /^(2|4|8|16|32|64)$/.test(denominator) && Number(numerator) < Number(denominator);
    return isOnTape || this.standsAlone(end) ? end : 0;
  }

  /** Whether the number that is being scanned stands in no row of lengths. `2x4`, `4A` and `3 pcs` are none. */
  private standsAlone(end: number): boolean {
    const isFollowed =
      this.text[end] === ' ' && this.startsNumber(end + 1) && !this.after(/ \d+(?:[A-Z]\s|x\d\d?\s| ?pc)/y, end);
    return !isFollowed && (!isNumberKind(this.lastKind) || this.kindOf(this.length - 2) === 'S');
  }

  /** `2 400` is one number if a decimal mark is given, and among votes where nothing else is left for the digits to be. */
  private thousandsEnd(from: number, at: number): number {
    // In `45x90 240`, the 90 belongs to the cross-section.
    const mayStart = at - from <= 3 && this.text[from] !== '0' && this.lastKind !== 'X' && this.standsAlone(from);
    const end = mayStart ? this.after(SPACED_THOUSANDS, at) : 0;
    if (end === 0 || !this.standsAlone(end) || this.after(/[\d/⁄"″”x×*@]| (?:[x×*@]|pcs)/iy, end)) return at;
    const { decimal, isVotes } = this.notation;
    if (decimal !== undefined || (isVotes && (this.length === 0 || this.lastKind === ':'))) return end;
    this.parted ??= { text: this.text.slice(from, end), token: this.length };
    return at;
  }

  /** The end of the unit that follows a number, or 0. */
  private unitEnd(at: number): number {
    const { text, units } = this;
    const start = text.charCodeAt(at) === 0x20 ? at + 1 : at;
    let end = this.endsWord(start) || this.isTimes(start) ? 0 : this.after(UNIT, start);
    this.unit = undefined;
    if (end === 0) return 0;
    // In `2.4mx3`, the x is a times sign.
    if ((text.charCodeAt(end - 1) | 0x20) === 0x78 && end > start + 1) end--;
    const word = text.slice(start, end);
    let unit = units.get(word);
    if (unit === undefined) {
      unit = (this.notation.isVotes ? (/[%％]/.test(word) ? '%' : undefined) : unitNamed(word)) ?? null;
      if (units.size < 1000) units.set(word, unit);
    }
    this.unit = unit ?? undefined;
    return unit === null ? 0 : text[end] === '.' && /[a-zа-я]$/i.test(word) && this.endsNumber(end + 1) ? end + 1 : end;
  }

  /** The end of the inches after feet, or of the centimetres after metres, or 0. */
  private smallerEnd(at: number): number {
    const { text, unit: larger, parted, partedUntil } = this;
    if (larger === undefined || larger === '%') return 0;
    const start = (larger === 'ft' && this.after(/ ?[-‐‑–] ?/y, at)) || (text[at] === ' ' ? at + 1 : at);
    if (!this.startsNumber(start)) return 0;
    const end = this.numeralEnd(start);
    this.parted = parted;
    this.partedUntil = partedUntil;
    const withUnit = this.unitEnd(end);
    const smaller = this.unit as Unit | undefined;
    const areInches = larger === 'ft' && this.size < 12;
    if (smaller !== undefined && (this.endsNumber(withUnit) || text[end] !== ' '))
      return mayFollow(larger, smaller) && (areInches || this.standsAlone(withUnit)) ? withUnit : 0;
    // The inch mark may be left off, unless the number may be a count, as in `8' - 3` and `8' 3 pcs`.
    if (!text.slice(at, start).includes(' ')) return areInches ? end : 0;
    const mayBeCount = start > at + 1 || !this.endsWord(end) || this.after(/ (?:pc|piece|off|st[kü])/iy, end) > 0;
    return areInches && !mayBeCount && this.standsAlone(end) ? end : 0;
  }
}

/** Whether some number outside a label can only have a decimal point, as 2.4 does. */
function showsPoint(text: string): boolean {
  if (!/\d\.\d/.test(text)) return false;
  const numeralsOf = (line: string): string[] => line.slice(line.lastIndexOf(':') + 1).match(/\d+(?:[.,]\d+)*/g) ?? [];
  return text
    .split('\n')
    .some((line) => line.includes('.') && numeralsOf(line).some((each) => /^\d+\.\d+$/.test(each) && !isGrouped(each)));
}

/** Text as `Tokens` takes it. The hyphen of `8-foot` is a space, since a length has none. */
export function normalised(text: string): string {
  const lines = `${text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text}\n`;
  const spaced = /[^\S \n]| {2}/.test(lines) ? lines.replace(/[^\S\n]{2,}|[^\S \n]/g, ' ') : lines;
  return spaced.includes('-') ? spaced.replace(/(\d)-(foot|ft|inch)\b/g, '$1 $2') : spaced;
}

/** The kinds of the tokens in one line. */
export function kindsIn(line: string, isVotes = false): string {
  const tokens = new Tokens(normalised(line), { isVotes });
  tokens.scan(0);
  return tokens.pattern;
}
