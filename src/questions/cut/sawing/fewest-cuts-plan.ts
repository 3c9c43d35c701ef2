import { excess, plus, type Ratio, times, whole } from '../../../numbers/ratio.js';
import { zeros } from '../../../numbers/typed-arrays.js';
import { countOf } from '../../../solver/sticks.js';
import { BLOCK } from '../../../solver/undecided.js';
import type { Saw } from './saw.js';
import { type SortedPlace, shortestFirst } from './shortest-first.js';
import { ENDINGS, endingOf, YieldByEntry } from './yield-by-entry.js';

interface Totals {
  evenSticks: number;
  scraps: number;
  /** The sticks whose leftover is kept, and the pieces that came from them. */
  offcuts: number;
  offcutPieces: number;
  /** For each entry, the sticks that are kept, whole or in part. */
  readonly kept: Float64Array;
}

/**
 * Exactly k pieces in the fewest cuts. Each piece takes a cut, except the last of a stick that divides evenly. So as
 * many such sticks as can be are used up, which are the shortest; the rest comes from the shortest others.
 */
export class FewestCutsPlan {
  /** The pieces that all sticks would give. If it is below k, it is exact, and there is no plan. */
  readonly available: number;
  /** The one stick that is cut in part, if there is one. */
  part: { readonly entry: number; readonly pieces: number } | undefined;
  private readonly byEntry: YieldByEntry;
  /** For an entry of which only some sticks are cut fully, their number. There are at most two such entries. */
  private readonly some = new Map<number, number>();
  private lastUneven: SortedPlace | undefined;

  constructor(
    readonly saw: Saw,
    readonly length: Ratio,
    private readonly k: number,
    readonly minOffcut = length,
  ) {
    this.byEntry = new YieldByEntry(saw, length, k, minOffcut);
    this.available = this.byEntry.allEven + this.byEntry.allUneven;
    if (this.available < k) return;
    const missing = k - this.takeEven(k);
    if (missing > 0) this.takeOthers(missing);
  }

  /** How many sticks of an entry are cut into all their pieces. */
  fullyCut(entry: number): number {
    return this.some.get(entry) ?? (this.isUsedUp(entry) ? countOf(this.saw.sticks, entry) : 0);
  }

  /** Counts the cuts, the leftovers that are not kept, and the kept length. Call it once: it overwrites `byEntry`. */
  tally(): { cuts: number; scraps: number; kept: Ratio } {
    const { sticks, kerf, bothEnds } = this.saw;
    const size = sticks.lengths.doubles.length;
    const tally: Totals = { evenSticks: 0, scraps: 0, offcuts: 0, offcutPieces: 0, kept: this.byEntry.uneven };
    const open = zeros(Int32Array, Math.min(size, BLOCK));
    for (let from = 0; from < size; from += BLOCK) {
      const listed = this.tallyBlock(tally, open, from);
      for (let at = 0; at < listed; at++) this.tallyOpen(tally, open[at]);
    }
    for (const [entry, count] of this.some) if (count > 0) this.tallySome(tally, entry, count);
    if (this.part !== undefined) this.tallySome(tally, this.part.entry, 1, this.part.pieces);

    const lost = plus(times(whole(tally.offcutPieces), plus(this.length, kerf)), times(whole(tally.offcuts), bothEnds));
    const kept = excess(sticks.lengths.total(tally.kept), lost);
    return { cuts: this.k - tally.evenSticks, scraps: tally.scraps, kept };
  }

  /**
   * Tallies the entries that are surely uncut or leave nothing to keep. Lists the rest in `open`, and returns their
   * number. Masks and products avoid branches, which the processor could not predict.
   */
  private tallyBlock(tally: Totals, open: Int32Array, from: number): number {
    const { counts, lengths } = this.saw.sticks;
    const { doubles } = lengths;
    const { endings } = this.byEntry;
    const { kept } = tally;
    const surelyShorter = this.lastUneven === undefined ? 0 : this.lastUneven.surelyShorter;
    const surelyLonger = this.lastUneven === undefined ? 0 : this.lastUneven.surelyLonger;
    const to = Math.min(from + BLOCK, doubles.length);
    let listed = 0;
    let scraps = 0;
    for (let entry = from; entry < to; entry++) {
      const isShorter = +(doubles[entry] < surelyShorter);
      const ending = endings[entry] & (0 - isShorter);
      const isClose = (isShorter | +(doubles[entry] > surelyLonger)) === 0;
      if (isClose || ending === ENDINGS.offcut || endings[entry] === ENDINGS.even) {
        open[listed++] = entry;
      } else if (counts === undefined) {
        scraps += +(ending === ENDINGS.scrap);
        kept[entry] = +(ending === ENDINGS.uncut);
      } else {
        scraps += counts[entry] * +(ending === ENDINGS.scrap);
        kept[entry] = counts[entry] * +(ending === ENDINGS.uncut);
      }
    }
    tally.scraps += scraps;
    return listed;
  }

  private tallyOpen(tally: Totals, entry: number): void {
    const count = countOf(this.saw.sticks, entry);
    const pieces = this.byEntry.uneven[entry];
    tally.kept[entry] = count;
    if (this.isUsedUp(entry)) addCut(tally, entry, this.byEntry.endings[entry], count, pieces);
  }

  private tallySome(tally: Totals, entry: number, count: number, most?: number): void {
    const cut = this.saw.cutOne(entry, this.length, most);
    addCut(tally, entry, endingOf(cut, this.minOffcut), count, count * Number(cut.pieces));
  }

  private isUsedUp(entry: number): boolean {
    const { byEntry, lastUneven } = this;
    if (byEntry.endings[entry] === ENDINGS.even) return byEntry.even[entry] > 0;
    return byEntry.endings[entry] !== ENDINGS.uncut && lastUneven?.follows(entry) === true;
  }

  /** Takes up to k pieces from sticks that divide evenly, and returns their number. Unused sticks count as uneven. */
  private takeEven(k: number): number {
    const { byEntry, saw } = this;
    const { even, uneven, allEven } = byEntry;
    if (allEven <= k) return allEven;
    const last = shortestFirst(saw.sticks.lengths, even, allEven, k);
    for (let entry = 0; entry < even.length; entry++) {
      if (even[entry] === 0 || last.follows(entry)) continue;
      uneven[entry] = even[entry];
      even[entry] = 0;
    }
    const pieces = this.piecesOf(last.entry, k);
    const sticks = Math.floor((k - last.before) / pieces);
    this.some.set(last.entry, sticks);
    uneven[last.entry] = (countOf(saw.sticks, last.entry) - sticks) * pieces;
    byEntry.allUneven += allEven - last.before - sticks * pieces;
    return last.before + sticks * pieces;
  }

  private takeOthers(missing: number): void {
    const { uneven, allUneven } = this.byEntry;
    const last = shortestFirst(this.saw.sticks.lengths, uneven, allUneven, missing);
    const { entry, before } = last;
    const pieces = this.piecesOf(entry, missing);
    const rest = (missing - before) % pieces;
    this.lastUneven = last;
    this.some.set(entry, (this.some.get(entry) ?? 0) + (missing - before - rest) / pieces);
    if (rest > 0) this.part = { entry, pieces: rest };
  }

  /** The pieces that one stick of an entry gives, counted up to `wanted` + 1. */
  private piecesOf(entry: number, wanted: number): number {
    return Number(this.saw.cutOne(entry, this.length, wanted + 1).pieces);
  }
}

/** Moves `count` sticks of an entry from the uncut ones to those with this ending. */
function addCut(tally: Totals, entry: number, ending: number, count: number, pieces: number): void {
  if (ending === ENDINGS.even) tally.evenSticks += count;
  if (ending === ENDINGS.scrap) tally.scraps += count;
  if (ending !== ENDINGS.offcut) tally.kept[entry] -= count;
  else {
    tally.offcuts += count;
    tally.offcutPieces += pieces;
  }
}
