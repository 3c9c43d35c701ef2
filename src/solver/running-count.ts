import { justAbove, justBelow } from '../numbers/error-bound.js';
import type { Numbers } from '../numbers/numbers.js';
import type { Ratio } from '../numbers/ratio.js';
import { picked, roughOrder, zeros } from '../numbers/typed-arrays.js';
import { Candidates } from './candidates.js';
import { rateOf, type Yield, yieldOf } from './count-pieces.js';
import type { Sticks } from './sticks.js';

/** A group of up to this many entries is not halved, but counted entry by entry. */
const SMALLEST_GROUP = 32;
/** Up to this many entries, sorting costs more than it saves. */
const WORTH_SORTING = 256;
const ROOT = 1;
/** No group has this number, so its place can hold a candidate for a comparison. */
const SPARE = 0;

/**
 * Counts m(l) for one length after another, each shorter than the one before, and tells where m rises next.
 *
 * The entries stand in order of length, in a binary tree of groups: group g has the halves 2g and 2g + 1. Each group
 * remembers its pieces and its next candidate. A count skips a group whose next candidate is still too short, and
 * multiplies out a group whose sticks all give the same number of pieces. So its cost follows what has changed since
 * the last count, and is one pass at most. Only speed depends on the order of the entries.
 */
export class RunningCount {
  private readonly lengths: Numbers;
  private readonly counts: Float64Array;
  // For each group: its sticks, its longest entry, and the least of its doubles.
  private readonly sticks: Float64Array;
  private readonly longest: Uint32Array;
  private readonly least: Float64Array;
  // For each group, at the last length at which it was counted: its pieces, and its longest candidate below that.
  private readonly pieces: Float64Array;
  private readonly next: Candidates;
  // The length that is being counted, with rates just below and just above its own.
  private length: Ratio | undefined;
  private below = 0;
  private above = 0;
  private even = 0;
  /** Every group on the way to a stick asks about that stick, so the last exact answer is kept. */
  private exact: (Yield & { readonly entry: number }) | undefined;

  /** Counts the sticks of these entries, of which there is at least one. `counts` has a count for each. */
  constructor({ lengths }: Sticks, entries: Uint32Array, counts: Float64Array) {
    const order = entries.length > WORTH_SORTING ? roughOrder(picked(lengths.doubles, entries)) : undefined;
    this.lengths = lengths.pick(order ? picked(entries, order) : entries);
    this.counts = order ? picked(counts, order) : counts;
    const groups = 4 * Math.ceil(entries.length / SMALLEST_GROUP);
    this.sticks = zeros(Float64Array, groups);
    this.longest = zeros(Uint32Array, groups);
    this.least = zeros(Float64Array, groups);
    this.pieces = zeros(Float64Array, groups);
    this.next = new Candidates(this.lengths, groups);
    this.build(ROOT, 0, entries.length);
  }

  countAt(length: Ratio): Yield {
    const rate = rateOf(length);
    this.length = length;
    this.below = justBelow(rate);
    this.above = justAbove(rate);
    this.even = 0;
    this.exact = undefined;
    this.count(ROOT, 0, this.counts.length);
    return { pieces: this.pieces[ROOT], even: this.even };
  }

  /** The longest length that gives more pieces than the last one counted. */
  get nextCandidate(): Ratio {
    return this.next.exact(ROOT);
  }

  /** Starts from a length that gives no pieces, where the next candidate of a group is its longest stick. */
  private build(group: number, from: number, to: number): void {
    const { sticks, least, counts, next } = this;
    if (to - from > SMALLEST_GROUP) {
      this.build(2 * group, from, (from + to) >> 1);
      this.build(2 * group + 1, (from + to) >> 1, to);
      sticks[group] = sticks[2 * group] + sticks[2 * group + 1];
      least[group] = Math.min(least[2 * group], least[2 * group + 1]);
      this.joinHalves(group);
    } else {
      const { doubles } = this.lengths;
      least[group] = doubles[from];
      next.set(group, to - 1, 1);
      for (let entry = to - 1; entry >= from; entry--) {
        sticks[group] += counts[entry];
        least[group] = Math.min(least[group], doubles[entry]);
        this.offer(group, entry, 1);
      }
    }
    this.longest[group] = next.entries[group];
  }

  /** A stick that the length divides evenly has just gained a piece, so its group is never skipped. */
  private count(group: number, from: number, to: number): void {
    const { next, longest } = this;
    if (this.piecesOf(next.entries[group]) < next.steps[group]) return;
    const each = Math.floor(this.least[group] * this.below);
    // As in `Undecided`, p < L/l < p + 1 then holds for every stick of the group.
    if (this.lengths.doubles[longest[group]] * this.above - each < 1) {
      this.pieces[group] = each * this.sticks[group];
      next.set(group, longest[group], each + 1);
    } else if (to - from > SMALLEST_GROUP) {
      this.count(2 * group, from, (from + to) >> 1);
      this.count(2 * group + 1, (from + to) >> 1, to);
      this.joinHalves(group);
    } else this.countEach(group, from, to);
  }

  private countEach(group: number, from: number, to: number): void {
    const { counts, below, above, next } = this;
    const { doubles } = this.lengths;
    next.set(group, this.longest[group], this.piecesOf(this.longest[group]) + 1);
    let tooShort = justBelow(next.approximate(group));
    let pieces = 0;
    for (let entry = from; entry < to; entry++) {
      let each = Math.floor(doubles[entry] * below);
      if (doubles[entry] * above - each >= 1) {
        const exact = this.exactly(entry);
        each = exact.pieces;
        this.even += counts[entry] * exact.even;
      }
      pieces += counts[entry] * each;
      if (doubles[entry] < tooShort * (each + 1)) continue;
      this.offer(group, entry, each + 1);
      tooShort = justBelow(next.approximate(group));
    }
    this.pieces[group] = pieces;
  }

  private joinHalves(group: number): void {
    const { pieces, next } = this;
    const half = next.compare(2 * group, 2 * group + 1) > 0 ? 2 * group : 2 * group + 1;
    pieces[group] = pieces[2 * group] + pieces[2 * group + 1];
    next.set(group, next.entries[half], next.steps[half]);
  }

  /** Makes Lᵢ/j the next candidate of a group, if it is longer than the present one. */
  private offer(group: number, entry: number, j: number): void {
    this.next.set(SPARE, entry, j);
    if (this.next.compare(SPARE, group) > 0) this.next.set(group, entry, j);
  }

  private piecesOf(entry: number): number {
    const double = this.lengths.doubles[entry];
    const pieces = Math.floor(double * this.below);
    return double * this.above - pieces < 1 ? pieces : this.exactly(entry).pieces;
  }

  private exactly(entry: number): Yield {
    if (this.exact === undefined || !this.lengths.same(this.exact.entry, entry)) {
      const { pieces, even } = yieldOf(this.lengths.exact(entry), this.length as Ratio);
      this.exact = { entry, pieces, even };
    }
    return this.exact;
  }
}
