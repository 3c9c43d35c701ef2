import { justAbove, justBelow } from '../numbers/error-bound.js';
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
  readonly entries: number[] = [];
  readonly doubles: number[] = [];
  readonly counts: number[] = [];

  /** One pass over all entries: the only one whose cost matters for most inputs. */
  constructor(sticks: Sticks, low: number, high: number) {
    const { counts } = sticks;
    const { doubles } = sticks.lengths;
    const below = justBelow(low);
    const above = justAbove(high);
    let settled = 0;
    for (let entry = 0; entry < doubles.length; entry++) {
      const count = counts === undefined ? 1 : counts[entry];
      const pieces = Math.floor(doubles[entry] * below);
      if (doubles[entry] * above < pieces + 1) settled += count * pieces;
      else if (count > 0) this.add(sticks, entry, count);
    }
    this.settled = settled;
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

  /** Equal sticks tie at every rate, so they are merged: exact arithmetic then meets each length about once. */
  private add({ lengths }: Sticks, entry: number, count: number): void {
    const length = lengths.doubles[entry];
    const slot = slotOf(length);
    const twin = lastSeen[slot];
    if (twin < this.size && this.doubles[twin] === length && lengths.same(this.entries[twin], entry)) {
      this.counts[twin] += count;
      return;
    }
    lastSeen[slot] = this.size++;
    this.entries.push(entry);
    this.doubles.push(length);
    this.counts.push(count);
  }
}

/** Where a length with this hash was last put. Every hit is verified, so the table is shared and never cleared. */
const SLOT_BITS = 14;
const lastSeen = new Int32Array(2 ** SLOT_BITS);
const asDouble = new Float64Array(1);
const asWords = new Int32Array(asDouble.buffer);

function slotOf(length: number): number {
  asDouble[0] = length;
  return Math.imul(asWords[0] ^ asWords[1], 0x9e3779b1) >>> (32 - SLOT_BITS);
}
