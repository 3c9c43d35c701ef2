import { ByteStringCache } from '../../base/byte-string-cache.js';
import type { Column } from '../layout/layout.js';
import { isNothing } from '../text/cells.js';
import { decodeCell, type Records } from '../text/records.js';
import { hasWord, SOMETHING_ELSE } from '../text/words.js';

/** Enough for any column of materials, units or states. */
const MOST_VALUES = 64;

interface Tally {
  readonly text: string;
  rows: number;
}

/** What a column holds over all rows that are used, in a fixed amount of memory. The audit judges it by this. */
export class Profile {
  /** Whether its numbers go up by one from row to row, but for rows that are skipped. */
  isRunning = true;
  private readonly tallies: Tally[] = [];
  private readonly cache = new ByteStringCache(
    decodeCell,
    (text) => this.tallies[this.tallies.push({ text, rows: 0 }) - 1],
  );
  /** The cells that came after there was no room for more values, and those of them that start with a digit. */
  private later = 0;
  private laterDigits = 0;
  private lastNumber = -1;
  private lastRow = 0;

  constructor(readonly column: Column) {}

  /** A column of prices or codes is harmless by its header. Once it has very many values, more rows can show nothing new. */
  get isSettled(): boolean {
    return this.later > MOST_VALUES && hasWord(this.column.header, SOMETHING_ELSE);
  }

  /** A `weight` of -1 takes a row out again. */
  add({ bytes, starts, ends, number }: Records, weight: 1 | -1): void {
    const start = starts[this.column.index];
    const end = ends[this.column.index];
    if (start === end) return;
    const from = bytes[start] === 0x22 ? start + 1 : start;
    if (this.tallies.length <= MOST_VALUES) this.cache.meaningOf(bytes, start, end).rows += weight;
    else {
      this.later += weight;
      if (bytes[from] >= 0x30 && bytes[from] <= 0x39) this.laterDigits += weight;
    }
    if (!this.isRunning || weight < 0) return;
    let value = 0;
    let at = from;
    for (; at < end && bytes[at] >= 0x30 && bytes[at] <= 0x39; at++) value = 10 * value + bytes[at] - 0x30;
    if (at === from) {
      this.isRunning = this.lastRow > 0;
      return;
    }
    this.isRunning =
      this.lastRow === 0 || (value > this.lastNumber && value - this.lastNumber <= number - this.lastRow);
    this.lastNumber = value;
    this.lastRow = number;
  }

  private get seen(): Tally[] {
    return this.tallies.filter(({ text, rows }) => rows > 0 && !isNothing(text));
  }

  /** The different values, in order of first appearance. Of very many, the first. */
  get values(): string[] {
    return this.seen.map(({ text }) => text);
  }

  /** As `values`, but with those that stand for nothing, such as `-` or `NA`. */
  get spellings(): string[] {
    return this.tallies.filter(({ text, rows }) => rows > 0 && text !== '').map(({ text }) => text);
  }

  /** The rows whose cell is not blank, and those of them that hold a value. */
  get rows(): number {
    return this.tallies.reduce((sum, { text, rows }) => sum + (text === '' ? 0 : rows), this.later);
  }

  get filled(): number {
    return this.seen.reduce((sum, { rows }) => sum + rows, this.later);
  }

  /** Whether most cells are numbers that pass a test. Later cells that start with a digit are taken to be like the first. */
  holdsMostly(test: (cell: string) => boolean): boolean {
    const count = (tallies: Tally[]): number => tallies.reduce((sum, { rows }) => sum + rows, 0);
    const passing = count(this.seen.filter(({ text }) => test(text)));
    const withDigit = count(this.seen.filter(({ text }) => /^\d/.test(text)));
    return 2 * (passing + (2 * passing >= withDigit ? this.laterDigits : 0)) > this.filled;
  }
}
