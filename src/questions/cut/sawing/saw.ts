import { plus, type Ratio } from '../../../numbers/ratio.js';
import { countPieces, type Yield } from '../../../solver/count-pieces.js';
import { lengthen, type Sticks, shorten } from '../../../solver/sticks.js';
import { type Cut, Cutter } from './cutter.js';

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

/**
 * Sticks under a saw. Trim them, count one kerf as part of every piece, and give every stick one more for the last cut
 * that an even division saves: what remains is the paper's problem, on lengths L − 2t + w.
 */
export class Saw {
  readonly kerf: Ratio;
  readonly bothEnds: Ratio;
  readonly trimmed: Sticks;
  readonly lengthened: Sticks;
  private cutter: Cutter | undefined;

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
    return this.cutterFor(length).cut(this.sticks.lengths.exact(entry), most);
  }

  cutterFor(length: Ratio): Cutter {
    if (this.cutter?.length !== length) this.cutter = new Cutter(length, this.kerf, this.bothEnds);
    return this.cutter;
  }
}
