import { checkSoFar, LIMITS } from '../../base/limits.js';
import type { Span } from './form.js';
import type { Tokens } from './tokens.js';

/** Writes the entries of typed lines as a table with tabs: the label, the length and the count. */
export class RowText {
  /** The line that each row came from. */
  readonly lines: number[] = [];
  /** The lines that are no entries. */
  readonly comments: number[] = [];
  private buffer: Buffer;
  private size = 0;

  constructor(private readonly tokens: Tokens) {
    this.buffer = Buffer.allocUnsafe(tokens.text.length + 64);
  }

  get bytes(): Buffer {
    return this.buffer.subarray(0, this.size);
  }

  add(line: number, label: readonly Span[], first: number, last: number, count: number | undefined): void {
    for (let at = 0; at < label.length; at++) {
      this.put(at === 0 ? 0x22 : 0x20);
      this.copy(label[at][0], label[at][1], true);
    }
    if (label.length > 0) this.put(0x22);
    this.put(0x09);
    if (first <= last) this.copy(first, last, false);
    this.put(0x09);
    if (count !== undefined) this.copy(count, count, false);
    this.put(0x0a);
    this.lines.push(line);
  }

  /** A row that the reader of tables reports as left out. */
  addComment(line: number): void {
    this.comments.push(line);
    this.put(0x23);
    this.put(0x0a);
    this.lines.push(line);
  }

  private put(byte: number): void {
    if (this.size === this.buffer.length) this.makeRoom(1);
    this.buffer[this.size++] = byte;
  }

  private copy(first: number, last: number, isQuoted: boolean): void {
    const { text, starts, ends } = this.tokens;
    const end = ends[last];
    let at = starts[first];
    if (this.size + 3 * (end - at) > this.buffer.length) this.makeRoom(3 * (end - at));
    const { buffer } = this;
    let { size } = this;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code > 0x7f) break;
      if (code === 0x22 && isQuoted) buffer[size++] = code;
      buffer[size++] = code;
    }
    if (at < end)
      size += buffer.write(isQuoted ? text.slice(at, end).replaceAll('"', '""') : text.slice(at, end), size);
    this.size = size;
  }

  private makeRoom(more: number): void {
    // Each length of a line repeats its label, so the rows can be far longer than the list.
    checkSoFar(
      'The number of bytes in the entries of a typed list',
      this.size,
      LIMITS.inputBytes,
      'Shorten the labels.',
    );
    const larger = Buffer.allocUnsafe(2 * this.size + more);
    this.buffer.copy(larger, 0, 0, this.size);
    this.buffer = larger;
  }
}
