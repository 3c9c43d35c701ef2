import { justAbove, justBelow } from '../../../numbers/error-bound.js';
import { compare, nearestDouble, plus, type Ratio } from '../../../numbers/ratio.js';
import { zeros } from '../../../numbers/typed-arrays.js';
import { rateOf } from '../../../solver/count-pieces.js';
import { EqualLengthCache } from '../../../solver/equal-length-cache.js';
import { BLOCK } from '../../../solver/undecided.js';
import type { Cut, Saw } from './saw.js';

/**
 * What is left of a stick that is cut into all its pieces. `uncut`: it gives none. `dust`: the last cut takes the rest.
 * `scrap`: too little to keep. `offcut`: enough to keep. `even`: nothing, and the last piece needs no cut.
 */
export const ENDINGS = { uncut: 0, dust: 1, scrap: 2, offcut: 3, even: 4 } as const;

export function endingOf({ pieces, cuts, leftover }: Cut, minOffcut: Ratio): number {
  if (pieces === 0n) return ENDINGS.uncut;
  if (leftover.n === 0n) return cuts < pieces ? ENDINGS.even : ENDINGS.dust;
  return compare(leftover, minOffcut) < 0 ? ENDINGS.scrap : ENDINGS.offcut;
}

/** What each entry would give at one length. Pieces of a stick are counted up to k + 1, since no more are wanted. */
export class YieldByEntry {
  /** The pieces of each entry: in `even` if its sticks divide evenly, and otherwise in `uneven`. Their sums follow. */
  readonly even: Float64Array;
  readonly uneven: Float64Array;
  allEven = 0;
  allUneven = 0;
  readonly endings: Uint8Array;
  /** The entries that were cut in exact arithmetic, and their pieces, so that equal ones need not be. */
  private readonly sawn: Int32Array;
  private readonly sawnPieces: number[] = [];
  private equalLengths: EqualLengthCache | undefined;

  constructor(
    private readonly saw: Saw,
    private readonly length: Ratio,
    private readonly k: number,
    private readonly minOffcut: Ratio,
  ) {
    const size = saw.sticks.lengths.doubles.length;
    this.even = zeros(Float64Array, size);
    this.uneven = zeros(Float64Array, size);
    this.endings = zeros(Uint8Array, size);
    this.sawn = zeros(Int32Array, size);
    const pitch = plus(length, saw.kerf);
    const doubles = Float64Array.of(rateOf(pitch), ...[pitch, saw.kerf, plus(saw.kerf, minOffcut)].map(nearestDouble));
    const open = zeros(Int32Array, Math.min(size, BLOCK));
    for (let from = 0; from < size; from += BLOCK) {
      const listed = this.settle(open, from, doubles);
      for (let at = 0; at < listed; at++) this.cutExactly(open[at]);
    }
  }

  /** Lists in `open` the entries of a block that doubles cannot decide, and returns their number. */
  private settle(open: Int32Array, from: number, roughly: Float64Array): number {
    // Read one by one, so that V8 keeps them as doubles.
    const rate = roughly[0];
    const pitch = roughly[1];
    const toScrap = roughly[2];
    const toOffcut = roughly[3];
    const { uneven, endings, k } = this;
    const { counts, lengths } = this.saw.lengthened;
    const { doubles } = lengths;
    const below = justBelow(1);
    const above = justAbove(1);
    const to = Math.min(from + BLOCK, doubles.length);
    let listed = 0;
    let all = 0;
    for (let entry = from; entry < to; entry++) {
      const least = doubles[entry] * below;
      const most = doubles[entry] * above;
      let pieces = Math.floor(least * rate);
      const scrap = pieces * pitch + toScrap;
      const offcut = pieces * pitch + toOffcut;
      const passed = +(least > scrap) + +(least > offcut);
      if (pieces > k) pieces = k + 1;
      else if (most * rate >= pieces + 1 || passed !== +(most > scrap) + +(most > offcut)) {
        open[listed++] = entry;
        continue;
      }
      if (counts !== undefined) pieces *= counts[entry];
      endings[entry] = (ENDINGS.dust + passed) & (0 - +(pieces > 0));
      uneven[entry] = pieces;
      all += pieces;
    }
    this.allUneven += all;
    return listed;
  }

  private cutExactly(entry: number): void {
    const { sawn, sawnPieces, endings, saw } = this;
    const count = saw.lengthened.counts?.[entry] ?? 1;
    if (count === 0) return;
    this.equalLengths ??= new EqualLengthCache(saw.sticks.lengths);
    // The cache cannot be asked while `sawn` is empty, because each of its slots then points at entry 0.
    const equal = sawnPieces.length === 0 ? 0 : this.equalLengths.find(entry, sawnPieces.length, sawn);
    if (equal === sawnPieces.length) {
      const cut = saw.cutOne(entry, this.length);
      sawn[equal] = entry;
      sawnPieces.push(Math.min(Number(cut.pieces), this.k + 1));
      endings[entry] = endingOf(cut, this.minOffcut);
    } else endings[entry] = endings[sawn[equal]];

    const pieces = count * sawnPieces[equal];
    if (endings[entry] === ENDINGS.even) {
      this.even[entry] = pieces;
      this.allEven += pieces;
    } else {
      this.uneven[entry] = pieces;
      this.allUneven += pieces;
    }
  }
}
