import { justAbove, justBelow } from '../numbers/error-bound.js';
import type { Numbers } from '../numbers/numbers.js';
import { grown, zeros } from '../numbers/typed-arrays.js';
import { EqualLengthCache } from './equal-length-cache.js';
import type { Sticks } from './sticks.js';

/** Entries are settled a block at a time, so that the list of those left open stays in the cache. */
export const BLOCK = 2048;
/** Up to this many open sticks are searched for an equal one without a hash table. */
const FEW = 16;
/** The open entries of one block. It is filled and read within one step, so all calls share it. */
const open = new Int32Array(BLOCK);

/**
 * The sticks whose number of pieces is still open within a window of rates. A rate is 1/l: pieces to a unit of length.
 *
 * Any other stick is settled. Its product with the rate has the same floor p just below the window and just above
 * it, so by error-bound.ts p < L·r < p + 1 for every true rate r that the window stands for: it gives p pieces, takes
 * p cuts and leaves a remainder. Sums of pieces are whole numbers, exact in doubles up to 2^53.
 */
export class Undecided {
  /** The pieces that the settled sticks give. */
  settled = 0;
  size = 0;
  entries: Int32Array;
  doubles: Float64Array;
  counts: Float64Array;
  private readonly lengths: Numbers;
  private mergesEqual = false;
  private equalLengths: EqualLengthCache | undefined;

  /** One pass over all entries: the only one whose cost matters for most inputs. */
  constructor({ lengths, counts }: Sticks<Numbers>, low: number, high: number) {
    const { length } = lengths.doubles;
    // A window from `guessWindow` leaves about 3·n^(2/3) entries open, unless many are equal.
    const room = Math.min(Math.ceil(4 * Math.cbrt(length * length)), length);
    this.lengths = lengths;
    this.entries = zeros(Int32Array, room);
    this.doubles = zeros(Float64Array, room);
    this.counts = zeros(Float64Array, room);
    for (let from = 0; from < length; from += BLOCK) this.addOpen(counts, this.settle(counts, from, low, high));
  }

  /** m(1/rate) as doubles see it, for a rate within the window. */
  piecesAt(rate: number): number {
    const { doubles, counts, size } = this;
    let pieces = this.settled;
    for (let i = 0; i < size; i++) pieces += counts[i] * Math.floor(doubles[i] * rate);
    return pieces;
  }

  /** Settles more sticks, for a window within the present one. */
  narrow(low: number, high: number): void {
    const { entries, doubles, counts, size } = this;
    const below = justBelow(low);
    const above = justAbove(high);
    let kept = 0;
    let settled = 0;
    for (let i = 0; i < size; i++) {
      const double = doubles[i];
      const count = counts[i];
      const pieces = Math.floor(double * below);
      // Multiplying avoids a branch, which the processor could not predict.
      const isOpen = +(double * above - pieces >= 1);
      settled += count * pieces * (1 - isOpen);
      entries[kept] = entries[i];
      doubles[kept] = double;
      counts[kept] = count;
      kept += isOpen;
    }
    this.settled += settled;
    this.size = kept;
    if (kept === size) this.mergeEqual();
  }

  /**
   * Makes one entry of equal sticks, which tie at every rate, so that exact arithmetic meets each length about once.
   * Finding an equal one costs more than settling a stick. So this waits until the room is full, narrowing settles
   * nothing, or a caller is about to work exactly.
   */
  mergeEqual(): void {
    if (this.mergesEqual) return;
    const { entries, counts, size } = this;
    this.mergesEqual = true;
    if (size > FEW) this.equalLengths = new EqualLengthCache(this.lengths);
    this.size = 0;
    for (let i = 0; i < size; i++) this.add(entries[i], counts[i]);
  }

  /** Lists in `open` the entries of a block that it cannot settle, and returns their number. The loop calls nothing. */
  private settle(counts: Float64Array | undefined, from: number, low: number, high: number): number {
    const { doubles } = this.lengths;
    const below = justBelow(low);
    const above = justAbove(high);
    const to = Math.min(from + BLOCK, doubles.length);
    let listed = 0;
    // Starting from −0 makes the sum a double. From 0, V8 would keep it as an integer, and check every term.
    let settled = -0;
    for (let entry = from | 0; entry < to; entry++) {
      const double = doubles[entry];
      const pieces = Math.floor(double * below);
      if (double * above - pieces >= 1) open[listed++] = entry;
      else settled += counts === undefined ? pieces : counts[entry] * pieces;
    }
    this.settled += settled;
    return listed;
  }

  private addOpen(counts: Float64Array | undefined, listed: number): void {
    const { lengths } = this;
    for (let at = 0; at < listed; ) {
      const entry = open[at];
      let count = 0;
      do count += counts === undefined ? 1 : counts[open[at]];
      while (++at < listed && lengths.same(entry, open[at]));
      if (count === 0) continue;
      if (this.size === this.entries.length) this.makeRoom();
      this.add(entry, count);
    }
  }

  private add(entry: number, count: number): void {
    const place = this.mergesEqual ? this.findEqual(entry) : this.size;
    if (place < this.size) this.counts[place] += count;
    else {
      this.entries[place] = entry;
      this.doubles[place] = this.lengths.doubles[entry];
      this.counts[place] = count;
      this.size++;
    }
  }

  /** The place of an equal entry, or else the first free one. */
  private findEqual(entry: number): number {
    const { equalLengths, lengths, entries, size } = this;
    if (equalLengths !== undefined) return equalLengths.find(entry, size, entries);
    let place = 0;
    while (place < size && !lengths.same(entries[place], entry)) place++;
    return place;
  }

  private makeRoom(): void {
    this.mergeEqual();
    if (this.size < this.entries.length) return;
    const room = Math.min(4 * this.size, this.lengths.doubles.length);
    this.entries = grown(this.entries, room);
    this.doubles = grown(this.doubles, room);
    this.counts = grown(this.counts, room);
  }
}
