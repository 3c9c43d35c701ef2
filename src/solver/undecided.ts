import { justAbove, justBelow } from '../numbers/error-bound.js';
import type { Numbers } from '../numbers/exact-list.js';
import { zeros } from '../numbers/zeros.js';
import type { Sticks } from './sticks.js';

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
  entries = zeros(16);
  doubles = zeros(16);
  counts = zeros(16);

  /** One pass over all entries: the only one whose cost matters for most inputs. */
  constructor(sticks: Sticks, low: number, high: number) {
    const { length } = sticks.lengths.doubles;
    for (let from = 0; from < length; from += BLOCK) {
      this.add(sticks, this.settle(sticks, from, Math.min(from + BLOCK, length), justBelow(low), justAbove(high)));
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
  private settle({ lengths, counts }: Sticks, from: number, to: number, below: number, above: number): number {
    const { doubles } = lengths;
    const list = open;
    let listed = 0;
    let settled = 0;
    for (let entry = from; entry < to; entry++) {
      const pieces = Math.floor(doubles[entry] * below);
      if (doubles[entry] * above >= pieces + 1) list[listed++] = entry;
      else settled += counts === undefined ? pieces : counts[entry] * pieces;
    }
    this.settled += settled;
    return listed;
  }

  /** Equal sticks tie at every rate, so they are merged: exact arithmetic then meets each length about once. */
  private add({ lengths, counts }: Sticks, listed: number): void {
    const list = open;
    for (let at = 0; at < listed; ) {
      const entry = list[at];
      let count = 0;
      do count += counts === undefined ? 1 : counts[list[at]];
      while (++at < listed && lengths.same(entry, list[at]));
      if (count === 0) continue;

      const length = lengths.doubles[entry];
      const slot = slotOf(length, lengths.tail(entry));
      const twin = this.twinAt(slot, lengths, entry) ?? this.twinAt(slot + 1, lengths, entry);
      if (twin !== undefined) {
        this.counts[twin] += count;
        continue;
      }
      if (this.size === this.entries.length) this.grow();
      // The former tenant moves next door, or two lengths that take turns would never be merged.
      lastSeen[slot + 1] = lastSeen[slot];
      lastSeen[slot] = this.size;
      this.entries[this.size] = entry;
      this.doubles[this.size] = length;
      this.counts[this.size++] = count;
    }
  }

  private twinAt(slot: number, lengths: Numbers, entry: number): number | undefined {
    const twin = lastSeen[slot];
    const mayBeTwin = twin < this.size && this.doubles[twin] === lengths.doubles[entry];
    return mayBeTwin && lengths.same(this.entries[twin], entry) ? twin : undefined;
  }

  private grow(): void {
    for (const column of ['entries', 'doubles', 'counts'] as const) {
      const longer = zeros(4 * this.size);
      longer.set(this[column]);
      this[column] = longer;
    }
  }
}

const BLOCK = 2048;
const open = new Int32Array(BLOCK);

/** Where the last two lengths with a hash were put. Every hit is verified, so the table is shared and never cleared. */
const SLOT_BITS = 16;
const lastSeen = new Int32Array(2 * 2 ** SLOT_BITS);
const asDoubles = new Float64Array(2);
const asWords = new Int32Array(asDoubles.buffer);

function slotOf(length: number, tail: number): number {
  asDoubles[0] = length;
  asDoubles[1] = tail;
  const mixed = Math.imul(asWords[2] ^ asWords[3], 0x85ebca6b);
  return 2 * (Math.imul(asWords[0] ^ asWords[1] ^ mixed ^ (mixed >>> 16), 0x9e3779b1) >>> (32 - SLOT_BITS));
}
