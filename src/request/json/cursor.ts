import {
  BACKSLASH,
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  DIGIT_0,
  isDigit,
  isExponentMark,
  isSpace,
  LINE_FEED,
  MINUS,
  OPEN_LIST,
  OPEN_OBJECT,
  PLUS,
  POINT,
  QUOTE,
} from '../../base/ascii.js';
import { standsAt } from '../../base/byte-string-cache.js';
import { malformed, type StickDivisionError } from '../../base/errors.js';
import { checkSoFar, LIMITS } from '../../base/limits.js';
import { quote } from '../../base/text.js';

const END = -1;
const WORDS = [true, false, null].map((value) => ({ value, word: Buffer.from(String(value)) }));
const SHORT_ESCAPES = Buffer.from('"\\/bfnrt');

const isHexDigit = (byte: number): boolean => isDigit(byte) || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x66);

/** JSON's grammar (RFC 8259) over bytes: it checks and steps over values without making them. */
export class Cursor {
  constructor(
    readonly bytes: Buffer,
    public at = 0,
  ) {}

  /** Moves to the next byte that is not space, and returns it. */
  peek(): number {
    const { bytes } = this;
    for (let { at } = this; at < bytes.length; this.at = ++at) {
      const byte = bytes[at];
      if (byte > 0x20 || !isSpace(byte)) return byte;
    }
    return END;
  }

  /** Steps into a list or object. Returns whether it has a first member. */
  enter(close: number, depth: number): boolean {
    checkSoFar('The depth of nesting', depth, LIMITS.nesting, 'Use fewer levels of lists and objects.');
    this.at++;
    if (this.peek() !== close) return true;
    this.at++;
    return false;
  }

  /** Steps past the comma or the closing bracket after a member. Returns whether another member follows. */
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

  skipString(): void {
    if (this.peek() !== QUOTE) throw this.fault('a field name in double quotes');
    const { bytes } = this;
    for (let at = this.at + 1; ; at++) {
      const byte = at < bytes.length ? bytes[at] : END;
      if (byte > 0x22 && byte !== 0x5c) continue;
      this.at = at;
      if (byte === QUOTE) break;
      if (byte < 0x20) throw this.fault('a closing quote');
      if (byte === BACKSLASH) at += this.escapeLength();
    }
    this.at++;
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
    for (const { value, word } of WORDS) {
      if (!standsAt(word, this.bytes, this.at)) continue;
      this.at += word.length;
      return value;
    }
    throw this.fault('a value');
  }

  expectEnd(): void {
    if (this.peek() !== END) throw this.fault('the end of the text');
  }

  /** The number of bytes after the backslash at the cursor that belong to its escape: 1 for `\n`. */
  private escapeLength(): number {
    const { bytes, at } = this;
    const letter = at + 1 < bytes.length ? bytes[at + 1] : END;
    for (let known = 0; known < SHORT_ESCAPES.length; known++) if (letter === SHORT_ESCAPES[known]) return 1;
    let length = 1;
    while (letter === 0x75 && length < 5 && at + length + 1 < bytes.length && isHexDigit(bytes[at + length + 1]))
      length++;
    if (length === 5) return length;
    throw this.fault('a known escape, or a doubled backslash');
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
      if (bytes[i] === LINE_FEED) {
        line++;
        column = 1;
      } else if (bytes[i] >> 6 !== 0b10) column++;
    }
    const found = at < bytes.length ? quote(bytes.toString('utf8', at, at + 12)) : 'the end of the text';
    // Each line of NDJSON is parsed by itself, so to call it "line 1" would mislead.
    const place = bytes.includes(LINE_FEED) ? `line ${line}, column ${column}` : `column ${column}`;
    return malformed(`Not valid JSON at ${place}: expected ${expected}, but found ${found}.`);
  }
}
