import { justAbove, justBelow } from '../numbers/error-bound.js';
import type { Numbers } from '../numbers/numbers.js';
import { grown } from '../numbers/typed-arrays.js';
import type { Sticks } from './sticks.js';
import { Twins } from './twins.js';

/** Entries are settled a block at a time, so that the list of those left open stays in the cache. */
export const BLOCK = 2048;
/** So few open sticks are searched for a twin one by one. */
const FEW = 16;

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
  entries = new Int32Array(FEW);
  doubles: Float64Array;
  counts: Float64Array;
  private twins: Twins | undefined;

  /** One pass over all entries: the only one whose cost matters for most inputs. */
  constructor(sticks: Sticks<Numbers>, low: number, high: number) {
    const { length } = sticks.lengths.doubles;
    // One buffer for both: it costs more than ten sticks do.
    const room = new ArrayBuffer(16 * FEW);
    this.doubles = new Float64Array(room, 0, FEW);
    this.counts = new Float64Array(room, 8 * FEW, FEW);
    const open = new Int32Array(Math.min(length, BLOCK));
    for (let from = 0; from < length; from += BLOCK) {
      this.add(sticks, open, this.settle(sticks, open, from, justBelow(low), justAbove(high)));
    }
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
    for (let i = 0; i < size; i++) {
      const pieces = Math.floor(doubles[i] * below);
      if (doubles[i] * above < pieces + 1) this.settled += counts[i] * pieces;
      else {
        entries[kept] = entries[i];
        doubles[kept] = doubles[i];
        counts[kept++] = counts[i];
      }
    }
    this.size = kept;
  }

  /** Lists in `open` the entries of a block that it cannot settle, and returns their number. A call would slow it. */
  private settle(
    { lengths, counts }: Sticks<Numbers>,
    open: Int32Array,
    from: number,
    below: number,
    above: number,
  ): number {
    const { doubles } = lengths;
    const to = Math.min(from + BLOCK, doubles.length);
    let listed = 0;
    let settled = 0;
    for (let entry = from; entry < to; entry++) {
      const pieces = Math.floor(doubles[entry] * below);
      if (doubles[entry] * above >= pieces + 1) open[listed++] = entry;
      else settled += counts === undefined ? pieces : counts[entry] * pieces;
    }
    this.settled += settled;
    return listed;
  }

  /** Equal sticks tie at every rate, so they are merged: exact arithmetic then meets each length about once. */
  private add({ lengths, counts }: Sticks<Numbers>, open: Int32Array, listed: number): void {
    for (let at = 0; at < listed; ) {
      const entry = open[at];
      let count = 0;
      do count += counts === undefined ? 1 : counts[open[at]];
      while (++at < listed && lengths.same(entry, open[at]));
      if (count === 0) continue;

      if (this.size === this.entries.length) this.grow(lengths);
      const twin =
        this.twins === undefined ? this.search(lengths, entry) : this.twins.find(entry, this.size, this.entries);
      if (twin === this.size) {
        this.entries[twin] = entry;
        this.doubles[twin] = lengths.doubles[entry];
        this.size++;
      }
      this.counts[twin] += count;
    }
  }

  private search(lengths: Numbers, entry: number): number {
    let twin = 0;
    while (twin < this.size && !lengths.same(this.entries[twin], entry)) twin++;
    return twin;
  }

  private grow(lengths: Numbers): void {
    const room = Math.max(4 * this.size, Math.min(lengths.doubles.length, 256));
    this.entries = grown(this.entries, room);
    this.doubles = grown(this.doubles, room);
    this.counts = grown(this.counts, room);
    if (this.twins !== undefined) return;
    this.twins = new Twins(lengths);
    for (let place = 0; place < this.size; place++) this.twins.find(this.entries[place], place, this.entries);
  }
}
