import { malformed, overLimit, quote, type StickDivisionError } from '../../errors.js';
import { LIMITS } from '../../limits.js';

export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const DIGIT_0 = 0x30;
export const OPEN_LIST = 0x5b;
export const CLOSE_LIST = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;
const PLUS = 0x2b;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const END = -1;

export const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;
export const isSpace = (byte: number): boolean =>
  byte === SPACE || byte === LINE_FEED || byte === RETURN || byte === TAB;
export const isExponentMark = (byte: number): boolean => byte === 0x65 || byte === 0x45;

/** JSON's grammar (RFC 8259) over bytes: it checks and steps over values without making them. */
export class Cursor {
  constructor(
    readonly bytes: Buffer,
    public at = 0,
  ) {}

  /** Moves to the next byte that is not space, and returns it. */
  peek(): number {
    while (isSpace(this.byte())) this.at++;
    return this.byte();
  }

  /** Steps into a list or object, and tells whether it has a first member. */
  enter(close: number, depth: number): boolean {
    if (depth > LIMITS.nesting)
      throw overLimit('The depth of nesting', `at least ${depth}`, LIMITS.nesting, 'Flatten the body.');
    this.at++;
    if (this.peek() !== close) return true;
    this.at++;
    return false;
  }

  /** After a member: tells whether another follows, and else steps out. */
  next(close: number): boolean {
    const byte = this.peek();
    if (byte !== COMMA && byte !== close) throw this.fault(`"," or "${String.fromCharCode(close)}"`);
    this.at++;
    return byte === COMMA;
  }

  /** `depth` is that of the list or object around the value. */
  skipValue(depth: number): void {
    const byte = this.peek();
    if (byte === MINUS || isDigit(byte)) this.skipNumber();
    else if (byte === QUOTE) this.skipString();
    else if (byte === OPEN_LIST) this.skipList(depth + 1);
    else if (byte !== OPEN_OBJECT) this.readWord();
    else {
      for (let more = this.enter(CLOSE_OBJECT, depth + 1); more; more = this.next(CLOSE_OBJECT)) {
        this.skipString();
        this.skipColon();
        this.skipValue(depth + 1);
      }
    }
  }

  /** Returns the number of items. */
  skipList(depth: number): number {
    let items = 0;
    for (let more = this.enter(CLOSE_LIST, depth); more; more = this.next(CLOSE_LIST), items++) this.skipValue(depth);
    return items;
  }

  skipColon(): void {
    if (this.peek() !== COLON) throw this.fault('":"');
    this.at++;
  }

  /** Tells whether the string has escapes. */
  skipString(): boolean {
    if (this.peek() !== QUOTE) throw this.fault('a field name in double quotes');
    let hasEscapes = false;
    for (this.at++; this.byte() !== QUOTE; this.at++) {
      if (this.byte() < SPACE) throw this.fault('a closing quote');
      if (this.byte() !== BACKSLASH) continue;
      const sequence = /^(["\\/bfnrt]|u[\da-fA-F]{4})/.exec(this.bytes.toString('latin1', this.at + 1, this.at + 6));
      if (!sequence) throw this.fault('a known escape, or a doubled backslash');
      this.at += sequence[0].length;
      hasEscapes = true;
    }
    this.at++;
    return hasEscapes;
  }

  skipNumber(): void {
    if (this.byte() === MINUS) this.at++;
    if (this.byte() === DIGIT_0) this.at++;
    else this.skipDigits();
    if (this.byte() === POINT) {
      this.at++;
      this.skipDigits();
    }
    if (isExponentMark(this.byte())) {
      this.at++;
      if (this.byte() === PLUS || this.byte() === MINUS) this.at++;
      this.skipDigits();
    }
  }

  readWord(): boolean | null {
    for (const value of [true, false, null]) {
      const word = String(value);
      if (word.charCodeAt(0) !== this.byte() || this.bytes.toString('latin1', this.at, this.at + word.length) !== word)
        continue;
      this.at += word.length;
      return value;
    }
    throw this.fault('a value');
  }

  expectEnd(): void {
    if (this.peek() !== END) throw this.fault('the end of the text');
  }

  private skipDigits(): void {
    if (!isDigit(this.byte())) throw this.fault('a digit');
    const { bytes } = this;
    let at = this.at + 1;
    while (at < bytes.length && isDigit(bytes[at])) at++;
    this.at = at;
  }

  private byte(): number {
    return this.at < this.bytes.length ? this.bytes[this.at] : END;
  }

  private fault(expected: string): StickDivisionError {
    const { bytes, at } = this;
    let line = 1;
    let column = 1;
    for (let i = 0; i < at; i++) {
      if (bytes[i] === LINE_FEED) [line, column] = [line + 1, 1];
      else if (bytes[i] >> 6 !== 0b10) column++;
    }
    const found = at < bytes.length ? quote(bytes.toString('utf8', at, at + 12)) : 'the end of the text';
    // A line of NDJSON is read alone, and is not line 1 of the file.
    const place = bytes.includes(LINE_FEED) ? `line ${line}, column ${column}` : `column ${column}`;
    return malformed(`Not valid JSON at ${place}: expected ${expected}, but found ${found}.`);
  }
}
