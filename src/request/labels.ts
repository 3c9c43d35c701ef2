import { isDigit } from '../base/ascii.js';
import type { Decode } from '../base/byte-string-cache.js';
import { grown, picked, zeros } from '../numbers/typed-arrays.js';

/** The label of each entry. A plain array of strings will do. */
export interface Labels {
  at(index: number): string | undefined;
}

const isLetterOrDigit = (byte: number): boolean => isDigit(byte) || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a);

/** Labels as ranges of the request's bytes. One is decoded only when something asks for it. */
export class LabelRanges implements Labels {
  starts: Int32Array | undefined;
  /** Where each label ends in `bytes`, or 0 if the entry has no label. */
  ends: Int32Array | undefined;

  constructor(
    readonly bytes: Uint8Array,
    readonly decode: Decode,
    /** Whether an empty label counts as no label, as an empty cell of a table does. */
    readonly dropsEmpty: boolean,
    private capacity = 0,
    /** Set where a label is its bytes, with no quotes or escapes. With `any`, they may be other than UTF-8. */
    readonly verbatim?: 'utf8' | 'any',
  ) {}

  set(index: number, start: number, end: number): void {
    this.starts ??= zeros(Int32Array, this.capacity);
    this.ends ??= zeros(Int32Array, this.capacity);
    this.starts[index] = start;
    this.ends[index] = end;
  }

  at(index: number): string | undefined {
    const { starts, ends } = this;
    if (starts === undefined || ends === undefined || ends[index] === 0) return undefined;
    const label = this.decode(this.bytes, starts[index], ends[index]);
    return label === '' && this.dropsEmpty ? undefined : label;
  }

  has(index: number): boolean {
    const { bytes, starts, ends } = this;
    if (starts === undefined || ends === undefined || ends[index] === 0) return false;
    // A letter or digit is no space or quote, so it shows without decoding that the label is not empty.
    for (let at = starts[index]; at < ends[index]; at++) if (isLetterOrDigit(bytes[at])) return true;
    return this.at(index) !== undefined;
  }

  /** The number of bytes that a label takes in the request, or 0 if there is no label. */
  bytesOf(index: number): number {
    return this.starts === undefined || this.ends === undefined ? 0 : this.ends[index] - this.starts[index];
  }

  grow(capacity: number): void {
    this.capacity = capacity;
    this.starts &&= grown(this.starts, capacity);
    this.ends &&= grown(this.ends, capacity);
  }

  pick(indexes: Uint32Array): LabelRanges {
    const spans = new LabelRanges(this.bytes, this.decode, this.dropsEmpty, indexes.length, this.verbatim);
    spans.starts = this.starts && picked(this.starts, indexes);
    spans.ends = this.ends && picked(this.ends, indexes);
    return spans;
  }
}
