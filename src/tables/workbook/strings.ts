import { DIGIT_0, isDigit } from '../../base/ascii.js';
import { grown } from '../../numbers/typed-arrays.js';
import { damaged, unpackedBytes } from './refusals.js';
import { extended, type Visitor, visitInSteps } from './xml.js';
import type { Zip } from './zip.js';

/** Whether this element holds text that the cell shows. A phonetic run (`rPh`) is only a reading aid above it. */
export const isShownText = (name: string, parent: string): boolean => name === 't' && parent !== 'rPh';

/** `_x000D_` is a carriage return, and `_x005F_` an underscore that starts no such escape (ECMA-376, ST_Xstring). */
export const unescaped = (text: string): string =>
  text.includes('_x')
    ? text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    : text;

export const cellText = (stored: string): string => unescaped(stored).trim();

/** Parses a cell's index into the shared strings. Calling `Number` would take a twentieth of a sheet's time. */
export function stringIndexIn(stored = ''): number | undefined {
  const digits = stored.trim();
  let index = 0;
  for (let at = 0; at < digits.length; at++) {
    if (!isDigit(digits.charCodeAt(at))) return Number(digits);
    index = 10 * index + digits.charCodeAt(at) - DIGIT_0;
  }
  return digits === '' ? undefined : index;
}

/** The texts that all sheets refer to by number. They are parsed only as far as a cell has needed them. */
export class SharedStrings implements Visitor {
  private count = 0;
  private readonly store = new TextStore();
  private starts = new Uint32Array(256);
  private text = '';
  private readonly steps: AsyncGenerator<number>;
  /** Kept, so that after a fault a second sheet gets the same error as the first. */
  private lastStep: Promise<IteratorResult<number>> | undefined;

  constructor(
    private readonly zip: Zip,
    private readonly part: string,
    private readonly mostBytes: number,
  ) {
    this.steps = visitInSteps(zip, part, unpackedBytes(mostBytes), this);
  }

  /** Parses the shared strings as far as this index, so that `at` can return it. */
  async reach(index: number): Promise<void> {
    while (!this.has(index)) {
      if ((await this.lastStep)?.done) throw damaged('a cell refers to a text that is missing');
      this.lastStep = this.steps.next();
      await this.lastStep;
    }
  }

  has(index: number): boolean {
    return index >>> 0 === index && index < this.count;
  }

  at(index: number): string {
    return this.store.slice(this.starts[index], this.starts[index + 1]);
  }

  /** Verifies the checksum of all shared strings, of which only the first few may have been parsed. */
  async verify(): Promise<void> {
    if (this.count > 0) for await (const _ of this.zip.unpack(this.part, unpackedBytes(this.mostBytes)));
  }

  open(name: string, parent: string): boolean {
    return isShownText(name, parent);
  }

  close(name: string, text: string): void {
    if (name === 't') this.text = extended(this.text, text);
    if (name !== 'si') return;
    if (this.text !== '') this.store.append(cellText(this.text));
    this.text = '';
    if (++this.count === this.starts.length) this.starts = grown(this.starts, 2 * this.count);
    this.starts[this.count] = this.store.size;
  }
}

/** Text that grows at its end, kept as UTF-8 outside the heap. */
export class TextStore {
  size = 0;
  private buffer = Buffer.allocUnsafe(1024);

  append(text: string): void {
    const needed = this.size + 3 * text.length;
    if (needed > this.buffer.length) {
      const larger = Buffer.allocUnsafe(Math.max(needed, 2 * this.buffer.length));
      this.buffer.copy(larger, 0, 0, this.size);
      this.buffer = larger;
    }
    this.size += this.buffer.write(text, this.size);
  }

  slice(start: number, end: number): string {
    return this.buffer.toString('utf8', start, end);
  }

  bytes(): Buffer {
    return this.buffer.subarray(0, this.size);
  }
}
