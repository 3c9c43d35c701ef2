import { invalid } from '../base/errors.js';
import { ExactList } from '../numbers/exact-list.js';
import { MeasureScanner } from '../numbers/notation/measure-scanner.js';
import { zeros } from '../numbers/typed-arrays.js';
import { Entries, type ListKind } from './entries.js';
import { at, optionalAt } from './faults.js';
import { isPlain, isPlainCount, readCount, readText } from './read-values.js';
import { checkShape, describe } from './shape.js';
import { typeOf } from './values.js';

/** A string longer than this skips the fast scanner, and goes to the exact parser. */
const MOST_CHARACTERS = 64;
/** Lists are read in blocks, because V8 optimises a function that is called often better than one long loop. */
const BLOCK = 1024;

/** Puts a library caller's list into columns. A list that was read from JSON or a table is in columns already. */
export function entriesOf(list: ArrayLike<unknown> | Entries, kind: ListKind, keepsLabels: boolean): Entries {
  if (list instanceof Entries) return list;
  // A caller's Float64Array is used without a copy, which is safe because nothing writes to it.
  const ready =
    list instanceof Float64Array && kind.isLength
      ? ExactList.ifAllowed(list, kind.allowsZero ? isPlainOrZero : isPlain)
      : undefined;
  const { length } = list;
  const labels: (string | undefined)[] = [];
  const entries = new Entries(kind, ready?.doubles ?? zeros(Float64Array, length), labels);
  entries.length = length;
  if (ready !== undefined) entries.amounts = ready;
  else new ArrayReader(entries, keepsLabels ? labels : undefined).readAll(list);
  return entries;
}

const isPlainOrZero = (double: number): boolean => double === 0 || isPlain(double);

/** Reads one entry with all checks, and returns its label. The fast readers call it to word their errors. */
export function parseEntry(entries: Entries, index: number, item: unknown): string | undefined {
  const { kind } = entries;
  const type = typeOf(item);
  if (kind.isLength && type !== 'object') {
    if (type !== 'number' && type !== 'string') {
      throw invalid(`Give a length, or an object with a length, not ${describe(item)}.`);
    }
    entries.parseAmount(index, item);
    return undefined;
  }
  const fields = checkShape(kind.schema, item);
  at(`/${kind.amount}`, (value) => entries.parseAmount(index, value), fields[kind.amount]);
  optionalAt('/start', (value) => entries.openStarts().parseAmount(index, value), fields.start);
  for (const [slot, { name, holds }] of kind.extras.entries()) {
    const value = optionalAt(`/${name}`, holds === 'flag' ? Number : readCount, fields[name]);
    if (value !== undefined) entries.setExtra(slot, index, value);
  }
  return optionalAt(`/${kind.label}`, (label) => readText(label, kind.labelCharacters), fields[kind.label]);
}

/** Puts a JavaScript array into columns. Each `take` method returns false for a value that is left to `parseEntry`. */
class ArrayReader {
  private scanner: MeasureScanner | undefined;
  private bytes: Uint8Array | undefined;

  constructor(
    private readonly entries: Entries,
    private readonly labels: (string | undefined)[] | undefined,
  ) {}

  readAll(list: ArrayLike<unknown>): void {
    const { length, faults } = this.entries;
    for (let from = 0; from < length && !faults.isFull; from += BLOCK)
      this.read(list, from, Math.min(from + BLOCK, length));
  }

  private read(list: ArrayLike<unknown>, from: number, to: number): void {
    const { entries, labels } = this;
    const { kind, faults } = entries;
    for (let index = from; index < to; index++) {
      const item = list[index];
      const isTaken =
        typeof item === 'object'
          ? this.takeObject(index, item)
          : kind.isLength && this.takeAmount(entries, index, item);
      if (isTaken) continue;
      try {
        const label = parseEntry(entries, index, item);
        if (label !== undefined && labels !== undefined) this.keepLabel(labels, index, label);
      } catch (error) {
        if (faults.add(`/${index}`, error)) return;
      }
    }
  }

  private takeObject(index: number, item: object | null): boolean {
    const { entries, labels } = this;
    const { amount, label, extras, hasStart } = entries.kind;
    if (item?.constructor !== Object) return false;
    const fields = item as Record<string, unknown>;
    for (const name in fields) {
      if (name === amount || name === label) continue;
      if (name === 'start' && hasStart) {
        if (!this.takeAmount(entries.openStarts(), index, fields.start)) return false;
        continue;
      }
      let slot = 0;
      while (slot < extras.length && extras[slot].name !== name) slot++;
      if (slot === extras.length || !this.takeExtra(slot, index, fields[name])) return false;
    }
    // The label and the amount are read outside the loop above, in which V8 would allocate an object for each double.
    const text = fields[label];
    if (typeof text === 'string' && text.length <= entries.kind.labelCharacters) {
      if (labels !== undefined) this.keepLabel(labels, index, text);
    } else if (text !== undefined && text !== null) return false;
    return this.takeAmount(entries, index, fields[amount]);
  }

  private takeExtra(slot: number, index: number, value: unknown): boolean {
    const { entries } = this;
    const isFlag = entries.kind.extras[slot].holds === 'flag';
    if (!(isFlag ? typeof value === 'boolean' : isPlainCount(value) || Object.is(value, 0)))
      return value === undefined || value === null;
    entries.setExtra(slot, index, Number(value));
    return true;
  }

  private takeAmount(entries: Entries, index: number, value: unknown): boolean {
    if (isPlain(value)) {
      entries.amounts.doubles[index] = value;
      return true;
    }
    if (typeof value !== 'string') return value === 0 && entries.kind.allowsZero;
    if (value.length > MOST_CHARACTERS) return false;
    this.scanner ??= new MeasureScanner((bytes, start, end) => decoder.decode(bytes.subarray(start, end)));
    this.bytes ??= new Uint8Array(MOST_CHARACTERS);
    const end = encode(value, this.bytes);
    return this.scanner.scan(this.bytes, 0, end) && entries.takeScanned(index, this.scanner);
  }

  /** The array gets its full length first, or a first label far down the list would make it a slow sparse array. */
  private keepLabel(labels: (string | undefined)[], index: number, label: string): void {
    if (labels.length === 0) labels.length = this.entries.length;
    labels[index] = label;
  }
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

/** Writes text as UTF-8, and returns its size, or 0 if it does not fit. For ASCII, a loop beats the encoder. */
function encode(text: string, bytes: Uint8Array): number {
  let all = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    bytes[at] = code;
    all |= code;
  }
  if (all < 0x80) return text.length;
  const { read, written } = encoder.encodeInto(text, bytes);
  return read === text.length ? written : 0;
}
