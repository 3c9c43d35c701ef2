import { ceil, excess, floor, over, plus, type Ratio, times, whole } from '../numbers/ratio.js';
import { countPieces, type Yield } from './count-pieces.js';
import { lengthen, type Sticks, shorten } from './sticks.js';

/** What sawing costs: the kerf with each cut, and the trim at each end of a stick. */
export interface Losses {
  readonly kerf: Ratio;
  readonly trim: Ratio;
}

export interface Cutting {
  readonly maximalPieces: number;
  readonly cuts: number;
  /** The sticks that leave more than nothing. */
  readonly leftovers: number;
}

/** What happens to one stick. */
export interface Cut {
  readonly pieces: bigint;
  readonly cuts: bigint;
  readonly leftover: Ratio;
}

/**
 * Sticks under a saw. Trim them, count one kerf as part of every piece, and give every stick one more for the last cut
 * that an even division saves: what remains is the paper's problem, on lengths L − 2t + w.
 */
export class Saw {
  readonly kerf: Ratio;
  readonly bothEnds: Ratio;
  readonly trimmed: Sticks;
  readonly lengthened: Sticks;

  constructor(
    readonly sticks: Sticks,
    { kerf, trim }: Losses,
  ) {
    this.kerf = kerf;
    this.bothEnds = { n: 2n * trim.n, d: trim.d };
    this.trimmed = shorten(sticks, this.bothEnds);
    this.lengthened = lengthen(this.trimmed, kerf);
  }

  /** Algorithm 1, CanonicalCutting. `known` saves the count where l + w has been counted already. */
  cutAll(length: Ratio, known?: Yield): Cutting {
    const pitch = plus(length, this.kerf);
    const { pieces, even } = known ?? countPieces(this.lengthened, pitch);
    // A stick with p pieces leaves something if ⌈L/pitch⌉ is p + 1, and that ceiling is p for all others.
    const bare = this.kerf.n === 0n ? { pieces, even } : countPieces(this.trimmed, pitch);
    const leftovers = bare.pieces - pieces + (this.sticks.size - bare.even);
    return { maximalPieces: pieces, cuts: pieces - even, leftovers };
  }

  /** One stick of an entry, cut into all its pieces or into `most`. One that gives none is not trimmed. */
  cutOne(entry: number, length: Ratio, most?: number): Cut {
    const stick = this.sticks.lengths.exact(entry);
    const trimmed = excess(stick, this.bothEnds);
    const pitch = plus(length, this.kerf);
    const quotient = over(plus(trimmed, this.kerf), pitch);
    const isWhole = most === undefined || most >= floor(quotient);
    const pieces = isWhole ? floor(quotient) : BigInt(most);
    if (pieces === 0n) return { pieces, cuts: 0n, leftover: stick };
    const cuts = isWhole ? ceil(quotient) - 1n : pieces;
    return { pieces, cuts, leftover: excess(trimmed, times(whole(pieces), pitch)) };
  }
}
