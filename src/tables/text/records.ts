import { LINE_FEED, QUOTE, RETURN, SPACE } from '../../base/ascii.js';
import { type Decode, standsAt } from '../../base/byte-string-cache.js';
import { malformed } from '../../base/errors.js';
import { LIMITS, overLimit } from '../../base/limits.js';
import { grown } from '../../numbers/typed-arrays.js';
import { asBuffer } from '../../request/encoding.js';

/** How a text falls into rows and cells. */
export interface Dialect {
  /** A space stands for any run of spaces. */
  readonly delimiter: string;
  /** The cell, from 0, that takes the rest of its line, as a file's name does in the output of `wc` or `ls -l`. */
  readonly lastCell?: number;
  /** Each cell is a row of its own, as in `8,7,6`. */
  readonly isList?: boolean;
  /** The number that each row goes by, where the rows were made from typed lines. */
  readonly lines?: readonly number[];
}

/**
 * The one CSV reader. It steps through the rows that hold anything, and gives each cell as a span of the text, with its
 * quotes and without the space around it. A quote within an unquoted cell is text, as an inch mark must be.
 *
 * Libraries make a string of each cell, and the quickest, uDSV, takes eight times as long as this scan of the bytes.
 * Property tests compare it with csv-parse.
 */
export class Records {
  /** From 1, counting empty rows, as a spreadsheet does. */
  number = 0;
  /** Where the row starts, and where the next one does. */
  offset = 0;
  at = 0;
  /** The cells of the row, and those up to the last that is not empty. */
  cells = 0;
  filled = 0;
  /** Whether a quoted cell of the row holds a line end. */
  hasBreak = false;
  starts = new Int32Array(16);
  ends = new Int32Array(16);
  private readonly delimiter: Buffer;
  private readonly lastCell: number;
  private readonly isList: boolean;
  private readonly lines: Iterator<number> | undefined;

  constructor(
    readonly bytes: Buffer,
    { delimiter, lastCell = -1, isList = false, lines }: Dialect,
  ) {
    this.delimiter = Buffer.from(delimiter);
    this.lastCell = lastCell;
    this.isList = isList;
    this.lines = lines?.values();
  }

  next(): boolean {
    while (this.at < this.bytes.length) {
      this.readRow();
      if (this.lines !== undefined) this.number = this.lines.next().value;
      if (this.filled > 0) return true;
    }
    return false;
  }

  /** Goes back to a row that was read before. */
  revisit(offset: number, number: number): this {
    this.at = offset;
    this.readRow();
    this.number = number;
    return this;
  }

  /** Fills an empty cell of this row with a span from another, as a merged cell does. */
  fill(cell: number, start: number, end: number): void {
    while (cell >= this.starts.length) this.makeRoom();
    for (; this.filled <= cell; this.filled++) this.starts[this.filled] = this.ends[this.filled] = 0;
    this.cells = Math.max(this.cells, this.filled);
    this.starts[cell] = start;
    this.ends[cell] = end;
  }

  text(cell: number): string {
    return cell < this.filled ? decodeCell(this.bytes, this.starts[cell], this.ends[cell]) : '';
  }

  texts(): string[] {
    return Array.from({ length: this.cells }, (_, cell) => this.text(cell));
  }

  private readRow(): void {
    const { bytes, delimiter, lastCell } = this;
    const { length } = bytes;
    const first = delimiter[0];
    const width = delimiter.length;
    // No byte above this can end a cell.
    const ceiling = Math.max(first, RETURN);
    let stop = first;
    let at = this.at;
    let cells = 0;
    let filled = 0;
    let byte = 0;
    this.offset = at;
    this.number++;
    this.hasBreak = false;
    for (; ; at += width) {
      byte = at < length ? bytes[at] : 0x0a;
      while (byte === 0x20 || (byte === 0x09 && first !== 0x09)) byte = ++at < length ? bytes[at] : 0x0a;
      const start = at;
      if (byte === 0x22 && stop >= 0) at = this.skipQuoted(at);
      for (; ; at++) {
        byte = at < length ? bytes[at] : 0x0a;
        if (byte > ceiling) continue;
        if (byte === stop) {
          if (width === 1 || standsAt(delimiter, bytes, at)) break;
        } else if (byte <= 0x0d && (byte === 0x0a || byte === 0x0d)) break;
      }
      let end = at;
      if (end > start && bytes[end - 1] <= 0x22) {
        while (end > start && (bytes[end - 1] === 0x20 || bytes[end - 1] === 0x09)) end--;
        if (end - start === 2 && bytes[start] === 0x22 && bytes[start + 1] === 0x22) end = start;
      }

      if (cells === this.starts.length && cells < LIMITS.columns) this.makeRoom();
      if (cells < LIMITS.columns) {
        this.starts[cells] = start;
        this.ends[cells] = end;
      }
      cells++;
      if (end > start) filled = cells;
      if (byte !== stop || this.isList) break;
      if (cells === lastCell) stop = -1;
    }
    this.cells = cells;
    this.filled = filled;
    this.at = at + (byte === RETURN && at + 1 < length && bytes[at + 1] === LINE_FEED ? 2 : 1);
    if (filled > LIMITS.columns || at - this.offset > LIMITS.rowBytes) throw this.overLimit(at - this.offset);
    if (first === SPACE || cells > LIMITS.columns) this.cells = filled;
  }

  /** From an opening quote to just after its closing one. */
  private skipQuoted(from: number): number {
    const { bytes } = this;
    for (let at = from + 1; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte > 0x22) continue;
      if (byte === 0x0a || byte === 0x0d) this.hasBreak = true;
      else if (byte === 0x22 && (++at === bytes.length || bytes[at] !== 0x22)) return at;
    }
    throw malformed(`Row ${this.number} opens a quote that is never closed. Close it, or save the file again as CSV.`);
  }

  private makeRoom(): void {
    this.starts = grown(this.starts, 4 * this.starts.length);
    this.ends = grown(this.ends, 4 * this.ends.length);
  }

  private overLimit(size: number): Error {
    const { number, filled } = this;
    const [what, found, most] =
      filled > LIMITS.columns ? ['columns', filled, LIMITS.columns] : ['bytes', size, LIMITS.rowBytes];
    const remedy = this.hasBreak ? 'Close the quote that it opens.' : 'Give each entry a line of its own.';
    return overLimit(`The number of ${what} in row ${number}`, found, most, remedy);
  }
}

/** A cell's text, trimmed. Where text follows the closing quote, the quotes were no quoting and stay. */
export const decodeCell: Decode = (bytes, start, end) => {
  const raw = asBuffer(bytes).toString('utf8', start, end).trim();
  if (raw.charCodeAt(0) !== QUOTE || bytes[start] !== QUOTE) return raw;
  let closing = raw.indexOf('"', 1);
  while (closing >= 0 && raw[closing + 1] === '"') closing = raw.indexOf('"', closing + 2);
  if (closing < 0) return raw;
  const inner = raw.slice(1, closing).replaceAll('""', '"');
  return closing === raw.length - 1 ? inner.trim() : `"${inner}${raw.slice(closing)}`;
};

/** A part of a cell, in which a quote may be doubled. */
export const decodeWord: Decode = (bytes, start, end) =>
  asBuffer(bytes).toString('utf8', start, end).replaceAll('""', '"');
