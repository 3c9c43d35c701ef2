import { isAscii } from 'node:buffer';
import { checkAnswerSize, LIMITS } from '../base/limits.js';

/** A piece of an answer. Bytes have a buffer of their own, so that they can move to another thread. */
export type Part = string | Uint8Array;

const FIRST_BYTES = 2 ** 9;
const CHUNK_BYTES = 2 ** 18;
/** Up to this size an answer is handed over as text, which Node sends in one write with the headers. */
const MOST_TEXT = 2 ** 14;
/** Text up to this length is copied in a loop, which is quicker than a call of Buffer's own `write`. */
const SHORT_TEXT = 48;

/** Encodes text into a buffer of its own. `Buffer.from` may use Node's pool, which cannot move to another thread. */
export function encode(text: string): Uint8Array {
  const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(text));
  bytes.write(text);
  return bytes;
}

const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** An answer in chunks of bytes outside the heap. A writer calls `reserve`, and then fills `bytes` from `at`. */
export class Output {
  bytes: Buffer = Buffer.allocUnsafe(FIRST_BYTES);
  view = viewOf(this.bytes);
  at = 0;
  /** The length of `bytes`, which is quicker to read here. */
  private room = FIRST_BYTES;
  /** The rows still to be written. Writers count it down, so that the answer's size can be estimated early. */
  rowsLeft = 0;
  private rowsLeftAtChunk = 0;
  private readonly parts: Uint8Array[] = [];
  /** The number of bytes in the earlier chunks. */
  private size = 0;
  private measure: (() => void) | undefined;

  /** With `onlyMeasures`, bytes are counted but not kept, and writers `skip` long numbers instead of printing them. */
  constructor(readonly onlyMeasures = false) {}

  /**
   * Runs the writer of an answer with so many rows. If the first chunks suggest that it will pass the size limit, the
   * writer also runs once only to measure, so that such an answer is refused before it is made.
   */
  writeRows(rows: number, write: (output: Output) => void): void {
    const before = this.length;
    this.rowsLeft = this.rowsLeftAtChunk = rows;
    this.measure = () => {
      const trial = new Output(true);
      trial.skip(before);
      write(trial);
      trial.finish();
    };
    write(this);
    this.measure = undefined;
  }

  reserve(bytes: number): void {
    if (this.at + bytes > this.room) this.makeRoom(bytes);
  }

  writeByte(byte: number): void {
    this.reserve(1);
    this.bytes[this.at++] = byte;
  }

  write(text: string): void {
    this.reserve(3 * text.length);
    const { bytes, at } = this;
    if (text.length <= SHORT_TEXT) {
      let all = 0;
      for (let index = 0; index < text.length; index++) {
        const code = text.charCodeAt(index);
        bytes[at + index] = code;
        all |= code;
      }
      if (all < 0x80) {
        this.at += text.length;
        return;
      }
    }
    this.at += bytes.write(text, at);
  }

  /** Writes bytes of this answer again. */
  repeat(source: DataView, from: number, to: number): void {
    if (this.onlyMeasures) {
      this.skip(to - from);
      return;
    }
    this.reserve(to - from);
    const { view } = this;
    const shift = this.at - from;
    let at = from;
    for (; at + 4 <= to; at += 4) view.setInt32(at + shift, source.getInt32(at, true), true);
    for (; at < to; at++) view.setUint8(at + shift, source.getUint8(at));
    this.at = to + shift;
  }

  /** The number of bytes written so far. */
  get length(): number {
    return this.size + this.at;
  }

  /** Counts bytes that are not written. */
  skip(bytes: number): void {
    this.size += bytes;
    checkAnswerSize(this.size);
  }

  /** Whether all that was written is ASCII. */
  get isAscii(): boolean {
    return [...this.parts, this.bytes.subarray(0, this.at)].every((part) => isAscii(part));
  }

  prepend(text: string): void {
    this.parts.unshift(encode(text));
  }

  finish(): Part[] {
    checkAnswerSize(this.length);
    const { bytes, at, parts } = this;
    if (at > MOST_TEXT) return [...parts, bytes.subarray(0, at)];
    return at === 0 ? parts : [...parts, bytes.toString('utf8', 0, at)];
  }

  /** The first chunk starts small and grows, so that a small answer takes little memory. Later ones start full size. */
  private makeRoom(needed: number): void {
    const { bytes, at } = this;
    if (bytes.length < CHUNK_BYTES) {
      const length = Math.max(8 * bytes.length, at + needed);
      this.bytes = length > MOST_TEXT ? Buffer.allocUnsafeSlow(length) : Buffer.allocUnsafe(length);
      bytes.copy(this.bytes, 0, 0, at);
    } else {
      this.skip(at);
      this.at = 0;
      if (this.onlyMeasures && needed <= bytes.length) return;
      if (!this.onlyMeasures) this.parts.push(bytes.subarray(0, at));
      this.bytes = Buffer.allocUnsafeSlow(Math.max(CHUNK_BYTES, needed));
      this.lookAhead(at);
    }
    this.view = viewOf(this.bytes);
    this.room = this.bytes.length;
  }

  private lookAhead(chunkBytes: number): void {
    const { measure, rowsLeft } = this;
    const bytesPerRow = chunkBytes / Math.max(this.rowsLeftAtChunk - rowsLeft, 1);
    this.rowsLeftAtChunk = rowsLeft;
    if (measure === undefined || this.size + bytesPerRow * rowsLeft <= LIMITS.answerBytes) return;
    this.measure = undefined;
    measure();
  }
}

/** Printable ASCII that is written again and again, such as the name of a field. It is copied eight bytes at a time. */
export class EncodedKey {
  readonly length: number;
  /** Eight bytes of printable ASCII are never a NaN, so they pass through a double unchanged. */
  private readonly words: Float64Array;

  constructor(text: string) {
    const bytes = Buffer.from(text.padEnd(text.length + 7));
    this.length = text.length;
    this.words = Float64Array.from({ length: Math.ceil(text.length / 8) }, (_, word) => bytes.readDoubleLE(8 * word));
  }

  /** Returns where the text ends. It needs room for seven more bytes, which the next text overwrites. */
  put(view: DataView, at: number): number {
    const { words } = this;
    view.setFloat64(at, words[0], true);
    for (let word = 1; word < words.length; word++) view.setFloat64(at + 8 * word, words[word], true);
    return at + this.length;
  }
}
