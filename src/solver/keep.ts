import { excess, plus, type Ratio, times, whole } from '../numbers/ratio.js';
import type { Saw } from './saw.js';
import { type Boundary, shortestFirst } from './shortest-first.js';
import { countOf } from './sticks.js';
import { ENDINGS, endingOf, Survey } from './survey.js';
import { BLOCK } from './undecided.js';

interface Tally {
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
export class Keeping {
  /** The pieces that all sticks would give. Below k it is exact, and nothing else here means anything. */
  readonly available: number;
  /** The one stick that is cut in part, if there is one. */
  part: { readonly entry: number; readonly pieces: number } | undefined;
  private readonly survey: Survey;
  /** The sticks that are cut fully, for the two entries at most of which not all or none are. */
  private readonly some = new Map<number, number>();
  private lastUneven: Boundary | undefined;

  constructor(
    private readonly saw: Saw,
    private readonly length: Ratio,
    private readonly k: number,
    private readonly minOffcut: Ratio,
  ) {
    this.survey = new Survey(saw, length, k, minOffcut);
    this.available = this.survey.allEven + this.survey.allUneven;
    if (this.available < k) return;
    const missing = k - this.takeEven(k);
    if (missing > 0) this.takeOthers(missing);
  }

  /** How many sticks of an entry are cut into all their pieces. */
  fullyCut(entry: number): number {
    return this.some.get(entry) ?? (this.isUsedUp(entry) ? countOf(this.saw.sticks, entry) : 0);
  }

  /** The cuts, the leftovers that are not kept, and the length that is. */
  tally(): { cuts: number; scraps: number; kept: Ratio } {
    const { sticks, kerf, bothEnds } = this.saw;
    const size = sticks.lengths.doubles.length;
    const tally: Tally = { evenSticks: 0, scraps: 0, offcuts: 0, offcutPieces: 0, kept: new Float64Array(size) };
    for (let from = 0; from < size; from += BLOCK) this.tallyUsedUp(tally, from, Math.min(from + BLOCK, size));
    for (const [entry, count] of this.some) if (count > 0) this.tallySome(tally, entry, count);
    if (this.part !== undefined) this.tallySome(tally, this.part.entry, 1, this.part.pieces);

    const lost = plus(times(whole(tally.offcutPieces), plus(this.length, kerf)), times(whole(tally.offcuts), bothEnds));
    return {
      cuts: this.k - tally.evenSticks,
      scraps: tally.scraps,
      kept: excess(sticks.lengths.total(tally.kept), lost),
    };
  }

  /** Products stand in place of branches, which the processor could not foresee. */
  private tallyUsedUp(tally: Tally, from: number, to: number): void {
    const { counts } = this.saw.sticks;
    const { uneven, endings } = this.survey;
    const { even, scrap, offcut } = ENDINGS;
    const { kept } = tally;
    let { evenSticks, scraps, offcuts, offcutPieces } = tally;
    for (let entry = from; entry < to; entry++) {
      const count = counts === undefined ? 1 : counts[entry];
      const ending = endings[entry];
      const isUsed = +this.isUsedUp(entry);
      const isOffcut = isUsed & +(ending === offcut);
      evenSticks += count * (isUsed & +(ending === even));
      scraps += count * (isUsed & +(ending === scrap));
      offcuts += count * isOffcut;
      offcutPieces += uneven[entry] * isOffcut;
      kept[entry] = count * (1 - isUsed + isOffcut);
    }
    Object.assign(tally, { evenSticks, scraps, offcuts, offcutPieces });
  }

  private tallySome(tally: Tally, entry: number, count: number, most?: number): void {
    const cut = this.saw.cutOne(entry, this.length, most);
    const ending = endingOf(cut, this.minOffcut);
    if (ending === ENDINGS.even) tally.evenSticks += count;
    if (ending === ENDINGS.scrap) tally.scraps += count;
    if (ending !== ENDINGS.offcut) tally.kept[entry] -= count;
    else {
      tally.offcuts += count;
      tally.offcutPieces += count * Number(cut.pieces);
    }
  }

  private isUsedUp(entry: number): boolean {
    const { survey, lastUneven } = this;
    if (survey.endings[entry] === ENDINGS.even) return survey.even[entry] > 0;
    return lastUneven !== undefined && (+lastUneven.follows(entry) & +(survey.uneven[entry] > 0)) === 1;
  }

  /** Returns the pieces taken. The sticks that are not taken move to the list of the others. */
  private takeEven(k: number): number {
    const { survey, saw } = this;
    const { even, uneven, allEven } = survey;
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
    survey.allUneven += allEven - last.before - sticks * pieces;
    return last.before + sticks * pieces;
  }

  private takeOthers(missing: number): void {
    const { uneven, allUneven } = this.survey;
    const last = shortestFirst(this.saw.sticks.lengths, uneven, allUneven, missing);
    const { entry, before } = last;
    const pieces = this.piecesOf(entry, missing);
    const rest = (missing - before) % pieces;
    this.lastUneven = last;
    this.some.set(entry, (this.some.get(entry) ?? 0) + (missing - before - rest) / pieces);
    if (rest > 0) this.part = { entry, pieces: rest };
  }

  /** Of one stick, up to one more than are wanted. */
  private piecesOf(entry: number, wanted: number): number {
    return Number(this.saw.cutOne(entry, this.length, wanted + 1).pieces);
  }
}
