import { zeros } from '../numbers/typed-arrays.js';
import { BLOCK } from './undecided.js';

/** A block of a restriction: for each row, `copies` sticks of an entry, and the j to try for them, from fl to fu. */
export class Ranges {
  length = 0;
  readonly entries: Uint32Array;
  readonly copies: Float64Array;
  readonly lowest: Float64Array;
  readonly highest: Float64Array;

  constructor(mostRows: number) {
    const room = Math.min(mostRows, BLOCK);
    this.entries = zeros(Uint32Array, room);
    this.copies = zeros(Float64Array, room);
    this.lowest = zeros(Float64Array, room);
    this.highest = zeros(Float64Array, room);
  }

  /** Tells whether the block is now full. */
  add(entry: number, copies: number, lowest: number, highest: number): boolean {
    const row = this.length++;
    this.entries[row] = entry;
    this.copies[row] = copies;
    this.lowest[row] = lowest;
    this.highest[row] = highest;
    return this.length === this.entries.length;
  }

  handTo(visit: (ranges: Ranges) => void): void {
    visit(this);
    this.length = 0;
  }
}

/** An admissible restriction (Lemma 3.6). Its candidates are listed when needed, and not stored. */
export interface Restriction {
  /** |C|, if it is known without a look at the sticks. Counting may stop once it is past the limit. */
  readonly size?: number;
  list(visit: (ranges: Ranges) => void): void;
}
