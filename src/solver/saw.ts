import { ceil, excess, floor, over, plus, type Ratio, times, whole } from '../numbers/ratio.js';
import { countPieces, type Yield } from './count-pieces.js';
import { lengthen, type Sticks } from './sticks.js';

export interface Cutting {
  readonly maximalPieces: number;
  readonly cuts: number;
  /** The sticks that leave more than nothing. */
  readonly leftovers: number;
}

/**
 * Sticks under a blade that destroys `kerf` with each cut. Count one kerf as part of every piece, and give every stick
 * one more for the last cut that an even division saves: what remains is the paper's problem, on lengths L + w.
 */
export class Saw {
  readonly lengthened: Sticks;

  constructor(
    private readonly sticks: Sticks,
    private readonly kerf: Ratio,
  ) {
    this.lengthened = lengthen(sticks, kerf);
  }

  /** Algorithm 1, CanonicalCutting. `known` saves the count where l + w has been counted already. */
  cutAll(length: Ratio, known?: Yield): Cutting {
    const pitch = plus(length, this.kerf);
    const { pieces, even } = known ?? countPieces(this.lengthened, pitch);
    // A stick with p pieces leaves something if ⌈L/pitch⌉ is p + 1, and that ceiling is p for all others.
    const bare = this.kerf.n === 0n ? { pieces, even } : countPieces(this.sticks, pitch);
    const leftovers = bare.pieces - pieces + (this.sticks.size - bare.even);
    return { maximalPieces: pieces, cuts: pieces - even, leftovers };
  }
}

/** What happens to one stick. */
export function cutOne(stick: Ratio, length: Ratio, kerf: Ratio): { pieces: bigint; cuts: bigint; leftover: Ratio } {
  const pitch = plus(length, kerf);
  const quotient = over(plus(stick, kerf), pitch);
  const pieces = floor(quotient);
  return { pieces, cuts: ceil(quotient) - 1n, leftover: excess(stick, times(whole(pieces), pitch)) };
}
