import { isUtf8 } from 'node:buffer';
import { malformed } from '../../errors.js';
import type { ExactList } from '../../numbers/exact-list.js';
import { LazyList, REPEATED, WrittenNumber } from '../../schemas/values.js';
import { hasUtf8Mark } from '../encoding.js';
import { CLOSE_LIST, CLOSE_OBJECT, Cursor, isDigit, isSpace, MINUS, OPEN_LIST, OPEN_OBJECT, QUOTE } from './cursor.js';
import { type Scanned, scanLengths } from './scan-lengths.js';

/** No request or item has this many fields. Those kept are enough to refuse one that has. */
const MOST_FIELDS = 64;

/**
 * Reads UTF-8 JSON, and accepts exactly what `JSON.parse` accepts. Unlike that, it keeps every digit of a number,
 * marks a field given twice, and makes no list's items until they are asked for, which bounds its memory.
 */
export function readJson(bytes: Buffer): unknown {
  if (!isUtf8(bytes)) throw malformed('The text is not UTF-8. Save it as UTF-8, or name its charset in Content-Type.');
  const reader = new Reader(bytes, hasUtf8Mark(bytes) ? 3 : 0);
  const value = reader.readValue(0);
  reader.expectEnd();
  return value;
}

class Reader extends Cursor {
  private fields = 0;
  private nestedFields = 0;

  readValue(depth: number): unknown {
    const byte = this.peek();
    const start = this.at;
    if (byte === OPEN_OBJECT) return this.readObject(depth + 1);
    if (byte === OPEN_LIST) return new JsonList(this.bytes, start, this.skipList(depth + 1));
    if (byte === QUOTE) return this.readString();
    if (byte !== MINUS && !isDigit(byte)) return this.readWord();
    this.skipNumber();
    const text = this.bytes.toString('latin1', start, this.at);
    return text.length <= 15 && !/e/i.test(text) ? Number(text) : new WrittenNumber(text);
  }

  private readString(): string {
    this.peek();
    const start = this.at;
    const hasEscapes = this.skipString();
    return hasEscapes
      ? JSON.parse(this.bytes.toString('utf8', start, this.at))
      : this.bytes.toString('utf8', start + 1, this.at - 1);
  }

  private readObject(depth: number): Record<string, unknown> {
    const object: Record<string, unknown> = {};
    for (let more = this.enter(CLOSE_OBJECT, depth); more; more = this.next(CLOSE_OBJECT)) {
      const name = this.readString();
      this.skipColon();
      if (Object.hasOwn(object, name)) {
        this.skipValue(depth);
        object[name] = REPEATED;
      } else if (depth === 1 ? ++this.fields > MOST_FIELDS : ++this.nestedFields > MOST_FIELDS) this.skipValue(depth);
      else if (name === 'sticks' && depth === 1 && this.peek() === OPEN_LIST && this.endsInBrace()) {
        object.sticks = new ScannedList(this.bytes, scanLengths(this, depth + 1));
      } else if (name === '__proto__') {
        Object.defineProperty(object, name, { value: this.readValue(depth), enumerable: true, writable: true });
      } else object[name] = this.readValue(depth);
    }
    return object;
  }

  private endsInBrace(): boolean {
    return this.bytes.findLast((byte) => !isSpace(byte)) === CLOSE_OBJECT;
  }
}

/** A list whose syntax has been checked. */
export class JsonList extends LazyList {
  constructor(
    private readonly bytes: Buffer,
    private readonly start: number,
    readonly length: number,
  ) {
    super();
  }

  forEach(visit: (item: unknown, index: number) => void): void {
    let index = 0;
    this.forEachSpan((start) => visit(new Reader(this.bytes, start).readValue(1), index++));
  }

  forEachSpan(visit: (start: number, end: number) => void): void {
    const cursor = new Cursor(this.bytes, this.start);
    for (let more = cursor.enter(CLOSE_LIST, 1); more; more = cursor.next(CLOSE_LIST)) {
      const start = cursor.at;
      cursor.skipValue(1);
      visit(start, cursor.at);
    }
  }
}

class ScannedList extends LazyList {
  readonly length: number;
  override readonly numbers: ExactList;

  constructor(
    private readonly bytes: Buffer,
    private readonly scanned: Scanned,
  ) {
    super();
    this.length = scanned.length;
    this.numbers = scanned.numbers;
  }

  forEach(visit: (item: unknown, index: number) => void): void {
    const { doubles } = this.numbers;
    for (let index = 0, left = this.scanned.others; left > 0; index++) {
      if (doubles[index] > 0) continue;
      left--;
      visit(new Reader(this.bytes, -doubles[index]).readValue(1), index);
    }
  }
}
