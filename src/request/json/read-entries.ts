import { CLOSE_LIST, CLOSE_OBJECT, isDigit, MINUS, OPEN_OBJECT, QUOTE } from '../../base/ascii.js';
import { standsAt } from '../../base/byte-string-cache.js';
import { StickDivisionError } from '../../base/errors.js';
import { MeasureScanner } from '../../numbers/notation/measure-scanner.js';
import { UNSURE } from '../../numbers/notation/numeral.js';
import { zeros } from '../../numbers/typed-arrays.js';
import { Entries, type ListKind } from '../entries.js';
import { parseEntry } from '../from-values.js';
import { LabelRanges } from '../labels.js';
import { readCount } from '../read-values.js';
import { SeparatorCache } from './separator-cache.js';
import { charactersIn, decodeString, decodeStringPart, type ValueReader } from './value-reader.js';

/** An entry's fields are numbered: its amount, its label, its extras, and last its start. */
const AMOUNT = 0;
const LABEL = 1;
const FIRST_EXTRA = 2;
/** Field numbers for what else can follow a separator: an unknown field, or the end of the entry. */
const UNKNOWN = -1;
const END = -2;

/** The columns start with room for this many entries. Their size in bytes gives an estimate of the rest. */
const FIRST_ROOM = 1024;

/** The names of an entry's fields in the order of their numbers, and each name in its quotes. */
export interface EntryFields {
  readonly names: readonly string[];
  readonly keys: readonly Buffer[];
}

export function fieldsOf({ amount, label, extras, hasStart }: ListKind): EntryFields {
  const names = [amount, label, ...extras.map(({ name }) => name), ...(hasStart ? ['start'] : [])];
  return { names, keys: names.map((name) => Buffer.from(`"${name}"`)) };
}

/** Reads the lists of one body from its bytes into columns: the hot loop of a large request. */
export class EntriesReader {
  readonly entries: Entries;
  private readonly labels: LabelRanges;
  private readonly first: number;
  private readonly scanner = new MeasureScanner(decodeStringPart);
  private separators: SeparatorCache | undefined;

  constructor(
    private readonly cursor: ValueReader,
    private readonly kind: ListKind,
    private readonly fields: EntryFields,
  ) {
    this.first = cursor.at;
    const room = Math.min((cursor.bytes.length - cursor.at) >> 1, FIRST_ROOM);
    this.labels = new LabelRanges(cursor.bytes, decodeString, false, room);
    this.entries = new Entries(kind, zeros(Float64Array, room), this.labels);
  }

  /** Adds the list at the cursor to `entries`, which the caller closes after the last. Returns its length. */
  read(depth: number): number {
    const { cursor, kind, entries, labels } = this;
    const before = entries.length;
    let more = cursor.enter(CLOSE_LIST, depth);
    while (more && entries.length < kind.most && !entries.faults.isFull) {
      if (entries.length === entries.capacity)
        entries.grow((cursor.at - this.first) / (cursor.bytes.length - this.first));
      more = this.fill(entries, labels, depth);
    }
    for (; more; more = cursor.next(CLOSE_LIST), entries.length++) cursor.skipValue(depth);
    return entries.length - before;
  }

  /** Reads until the columns are full or an entry is at fault. Returns whether the list goes on. */
  private fill(entries: Entries, labels: LabelRanges, depth: number): boolean {
    const { cursor } = this;
    const { isLength, most } = this.kind;
    for (const room = Math.min(entries.capacity, most); entries.length < room; ) {
      const byte = cursor.peek();
      if (byte >= 0x30 && byte <= 0x39 && isLength && this.takeNumbers(entries, room)) continue;
      const index = entries.length++;
      const start = cursor.at;
      const isTaken =
        byte === OPEN_OBJECT
          ? this.takeObject(entries, labels, index, depth + 1)
          : isLength && this.takeAmount(entries, index, byte);
      if (!isTaken) {
        cursor.at = start;
        this.explain(entries, index, cursor.readValue(depth));
        return cursor.next(CLOSE_LIST);
      }
      if (!cursor.next(CLOSE_LIST)) return false;
    }
    return true;
  }

  /** Reads a run of plain numbers such as `8, 7, 6,`. Keeping the position in a local variable halves the time. */
  private takeNumbers(entries: Entries, room: number): boolean {
    const { bytes, at: start } = this.cursor;
    const { numeral } = this.scanner;
    const { amounts } = entries;
    const last = bytes.length - 2;
    let index = entries.length;
    let at = start;
    while (index < room && at < last) {
      if (bytes[at] === 0x20) at++;
      if (bytes[at] === 0x30 && bytes[at + 1] !== 0x2e) break;
      const end = numeral.scanDecimal(bytes, at, last);
      if (end < 0 || bytes[end] !== 0x2c || numeral.high === 0) break;
      numeral.store(amounts, index++);
      at = end + 1;
    }
    entries.length = index;
    this.cursor.at = at;
    return at > start;
  }

  private explain(entries: Entries, index: number, item: unknown): void {
    try {
      parseEntry(entries, index, item);
    } catch (error) {
      entries.faults.add(`/${index}`, error);
    }
  }

  /** This and the other `take` methods return false only for a wrong entry. `explain` then words the error. */
  private takeObject(entries: Entries, labels: LabelRanges, index: number, depth: number): boolean {
    const { cursor } = this;
    let seen = 0;
    this.separators ??= new SeparatorCache(cursor.bytes, this.fields.names.length + 1);
    const { separators } = this;
    // The place is 0 at the start, and else one more than the field that was read last.
    for (let place = 0; ; ) {
      const length = separators.lengthAt(place, cursor.at);
      if (length === 0) this.readSeparator(separators, place, depth);
      cursor.at += length;
      const field = separators.fieldAfter(place);
      if (field === END) break;
      if (field === UNKNOWN || seen & (1 << field)) return false;
      seen |= 1 << field;
      place = field + 1;
      const byte = cursor.peek();
      if (field === AMOUNT) {
        if (!this.takeAmount(entries, index, byte)) return false;
      } else if (byte === 0x6e) cursor.readWord();
      else if (field === LABEL) {
        if (byte !== QUOTE || !this.takeLabel(labels, index)) return false;
      } else if (field === FIRST_EXTRA + this.kind.extras.length) {
        if (!this.takeAmount(entries.openStarts(), index, byte)) return false;
      } else if (!this.takeExtra(entries, field - FIRST_EXTRA, index, byte)) return false;
    }
    return (seen & (1 << AMOUNT)) !== 0;
  }

  private readSeparator(separators: SeparatorCache, place: number, depth: number): void {
    const { cursor } = this;
    const start = cursor.at;
    const field = (place === 0 ? cursor.enter(CLOSE_OBJECT, depth) : cursor.next(CLOSE_OBJECT)) ? this.readKey() : END;
    if (field >= 0) {
      cursor.skipColon();
      cursor.peek();
    }
    separators.keep(place, start, cursor.at, field);
  }

  private readKey(): number {
    const { cursor } = this;
    const { keys, names } = this.fields;
    cursor.peek();
    for (let field = 0; field < keys.length; field++) {
      if (!standsAt(keys[field], cursor.bytes, cursor.at)) continue;
      cursor.at += keys[field].length;
      return field;
    }
    return names.indexOf(cursor.readString() as string);
  }

  private takeAmount(entries: Entries, index: number, byte: number): boolean {
    const start = this.cursor.at;
    if (this.scanValue(byte) && entries.takeScanned(index, this.scanner)) return true;
    return this.parseValue(start, entries, index, AMOUNT);
  }

  private takeExtra(entries: Entries, slot: number, index: number, byte: number): boolean {
    const { cursor, scanner } = this;
    if (this.kind.extras[slot].holds === 'flag') {
      if (byte !== 0x74 && byte !== 0x66) return false;
      entries.setExtra(slot, index, Number(cursor.readWord()));
      return true;
    }
    const start = cursor.at;
    const whole = this.scanValue(byte) && scanner.unit === 0 ? scanner.numeral.whole : -1;
    if (whole < 0) return this.parseValue(start, entries, index, FIRST_EXTRA + slot);
    entries.setExtra(slot, index, whole);
    return true;
  }

  private takeLabel(labels: LabelRanges, index: number): boolean {
    const { cursor } = this;
    const start = cursor.at + 1;
    cursor.skipString();
    const end = cursor.at - 1;
    labels.set(index, start, end);
    const most = this.kind.labelCharacters;
    return end - start <= most || charactersIn(cursor.bytes, start, end) <= most;
  }

  /** Scans a number, bare or in a string. Where it fails, the cursor may be anywhere. */
  private scanValue(byte: number): boolean {
    const { cursor, scanner } = this;
    const { bytes, at: start } = cursor;
    if (byte === 0x22) {
      cursor.skipString();
      return scanner.scan(bytes, start + 1, cursor.at - 1);
    }
    // JSON has no ".5" and no "05".
    if (byte < 0x30 || byte > 0x39 || (byte === 0x30 && isDigit(bytes[start + 1]))) return false;
    scanner.unit = 0;
    cursor.at = scanner.numeral.scanDecimal(bytes, start, bytes.length);
    // JSON has no "5." either. The cursor words that error.
    return cursor.at !== UNSURE && bytes[cursor.at] !== 0x2e && (bytes[cursor.at] | 0x20) !== 0x65;
  }

  /** Reads a value with the exact parser, for the few that the fast scanner is not sure of. */
  private parseValue(start: number, entries: Entries, index: number, field: number): boolean {
    const { cursor } = this;
    cursor.at = start;
    const byte = cursor.peek();
    if (byte !== QUOTE && byte !== MINUS && !isDigit(byte)) return false;
    const value = cursor.readValue(0);
    try {
      if (field === AMOUNT) entries.parseAmount(index, value);
      else entries.setExtra(field - FIRST_EXTRA, index, readCount(value));
      return true;
    } catch (error) {
      if (error instanceof StickDivisionError) return false;
      throw error;
    }
  }
}
