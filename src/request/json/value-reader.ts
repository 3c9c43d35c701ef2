import {
  BACKSLASH,
  CLOSE_LIST,
  CLOSE_OBJECT,
  isDigit,
  MINUS,
  OPEN_LIST,
  OPEN_OBJECT,
  POINT,
  QUOTE,
} from '../../base/ascii.js';
import { type Decode, standsAt } from '../../base/byte-string-cache.js';
import { POWERS_OF_TEN } from '../../numbers/decimal.js';
import { asBuffer } from '../encoding.js';
import { LazyList, Oversized, REPEATED, WrittenNumber } from '../values.js';
import { Cursor } from './cursor.js';

/** Further fields are skipped. No request has this many, so it is refused for an unknown one among the first. */
const MOST_FIELDS = 64;
/** A cap on the bytes of one string or number. Any value within the limits is far shorter. */
const MOST_BYTES = 2 ** 16;

/** Recent field names, in their quotes. A batch repeats a few, and decoding one takes longer than its value. */
const RECENT_NAMES = Array<{ readonly name: string; readonly written: Uint8Array } | undefined>(127).fill(undefined);
const LONGEST_NAME = 24;

/** The double of a short number such as 12 or 0.3, whose syntax has been checked, or −1 for any other number. */
function plainDecimal(bytes: Uint8Array, start: number, end: number): number {
  if (end - start > 9) return -1;
  let digits = 0;
  let places = 0;
  for (let at = start; at < end; at++) {
    if (isDigit(bytes[at])) digits = 10 * digits + bytes[at] - 0x30;
    else if (bytes[at] === POINT) places = end - at - 1;
    else return -1;
  }
  // The digits and the power of ten are both exact doubles, so their quotient is the double that `Number` would give.
  return places === 0 ? digits : digits / POWERS_OF_TEN[places];
}

/** Reads a field that has its own reader, such as `sticks`. For any other it reads nothing, and returns undefined. */
export type FieldReader = (name: string, depth: number) => unknown;

/** Turns JSON into JavaScript values, in a bounded amount of memory whatever the text holds. */
export class ValueReader extends Cursor {
  /** `depth` is that of the list or object around the value. */
  readValue(depth: number, readField?: FieldReader): unknown {
    return this.peek() === OPEN_OBJECT ? this.readObject(depth + 1, readField) : this.readField(depth);
  }

  readString(): string | Oversized {
    this.peek();
    const start = this.at + 1;
    this.skipString();
    const { bytes, at } = this;
    if (at - start <= MOST_BYTES) return decodeString(bytes, start, at - 1);
    return new Oversized('string', charactersIn(bytes, start, at - 1), bytes.toString('utf8', start, start + 200));
  }

  private readName(): string {
    this.peek();
    const { bytes, at } = this;
    const slot =
      at + 3 < bytes.length ? (bytes[at + 1] + 7 * bytes[at + 2] + 31 * bytes[at + 3]) % RECENT_NAMES.length : 0;
    const recent = RECENT_NAMES[slot];
    if (recent !== undefined && standsAt(recent.written, bytes, at)) {
      this.at += recent.written.length;
      return recent.name;
    }
    const key = this.readString();
    if (typeof key !== 'string') return key.opening;
    if (this.at - at <= LONGEST_NAME)
      RECENT_NAMES[slot] = { name: key, written: new Uint8Array(bytes.subarray(at, this.at)) };
    return key;
  }

  /** No field takes an object, so a nested one is only checked for syntax. `{}` stands in for it in the error. */
  private readField(depth: number): unknown {
    const byte = this.peek();
    const start = this.at;
    if (byte === OPEN_LIST) return new JsonList(this.bytes, start, this.skipList(depth + 1));
    if (byte === QUOTE) return this.readString();
    if (byte === OPEN_OBJECT) {
      this.skipValue(depth);
      return {};
    }
    if (byte !== MINUS && !isDigit(byte)) return this.readWord();
    this.skipNumber();
    const plain = plainDecimal(this.bytes, start, this.at);
    if (plain >= 0) return plain;
    if (this.at - start > MOST_BYTES) return new Oversized('number', this.at - start, '');
    const text = this.bytes.toString('latin1', start, this.at);
    return text.length <= 15 && !/e/i.test(text) ? Number(text) : new WrittenNumber(text);
  }

  private readObject(depth: number, readField?: FieldReader): Record<string, unknown> {
    const object: Record<string, unknown> = {};
    let fields = 0;
    for (let more = this.enter(CLOSE_OBJECT, depth); more; more = this.next(CLOSE_OBJECT)) {
      const name = this.readName();
      this.skipColon();
      if (Object.hasOwn(object, name)) {
        this.skipValue(depth);
        object[name] = REPEATED;
      } else if (++fields > MOST_FIELDS) this.skipValue(depth);
      else if (name === '__proto__') {
        Object.defineProperty(object, name, { value: this.readField(depth), enumerable: true, writable: true });
      } else object[name] = readField?.(name, depth) ?? this.readField(depth);
    }
    return object;
  }
}

/** A list whose syntax has been checked. */
export class JsonList extends LazyList {
  constructor(
    private readonly bytes: Buffer,
    private readonly start: number,
    length: number,
  ) {
    super(length);
  }

  forEach(visit: (item: unknown, index: number) => void): void {
    const reader = new ValueReader(this.bytes, this.start);
    let index = 0;
    for (let more = reader.enter(CLOSE_LIST, 1); more; more = reader.next(CLOSE_LIST))
      visit(reader.readValue(1), index++);
  }
}

/** The text between a string's quotes, whose syntax has been checked. */
export const decodeString: Decode = (bytes, start, end) => {
  const text = asBuffer(bytes).toString('utf8', start, end);
  return text.includes('\\') ? JSON.parse(`"${text}"`) : text;
};

/** A part of a string, which may end within an escape. */
export const decodeStringPart: Decode = (bytes, start, end) =>
  asBuffer(bytes).toString('utf8', start, end).replaceAll('\\"', '"');

/** The characters that `decodeString` would give, without making them. */
export function charactersIn(bytes: Uint8Array, start: number, end: number): number {
  let characters = 0;
  let wasFirstHalf = false;
  for (let at = start; at < end; at++) {
    const isCoded = bytes[at] === BACKSLASH && bytes[++at] === 0x75;
    // The halves of a surrogate pair are \ud800 to \udbff, and \udc00 to \udfff.
    const half = isCoded && (bytes[at + 1] | 0x20) === 0x64 ? bytes[at + 2] | 0x20 : 0;
    if (bytes[at] >> 6 !== 0b10 && !(wasFirstHalf && half >= 0x63)) characters++;
    wasFirstHalf = half >= 0x38 && half < 0x63;
    if (isCoded) at += 4;
  }
  return characters;
}
