import { gcd, isLongDenominator, lcm } from '../../../numbers/gcd.js';
import { cancelled, lowestTerms, overOneDenominator } from '../../../numbers/lowest-terms.js';
import { plus, type Ratio, ZERO } from '../../../numbers/ratio.js';
import { countPieces, type Yield } from '../../../solver/count-pieces.js';
import { lengthen, type Sticks, shorten } from '../../../solver/sticks.js';

export interface Cutting {
  readonly maximalPieces: number;
  readonly cuts: number;
  /** The sticks that leave more than nothing. */
  readonly leftovers: number;
}

/**
 * Reduces sawing to the paper's problem, on the lengths L − 2t + w. The trim t comes off both ends, each piece includes
 * one kerf w, and each stick gets one more kerf, for the last cut that an even division saves.
 */
export class Saw {
  readonly kerf: Ratio;
  readonly bothEnds: Ratio;
  readonly trimmed: Sticks;
  readonly lengthened: Sticks;
  private cutter: Cutter | undefined;

  constructor(
    readonly sticks: Sticks,
    { kerf, trim }: Record<'kerf' | 'trim', Ratio>,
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

/** What happens to one stick. */
export interface Cut {
  readonly pieces: bigint;
  readonly cuts: bigint;
  readonly leftover: Ratio;
}

/** Cuts single sticks into pieces of one length. Its three amounts are numerators over one denominator, `d`. */
export class Cutter {
  private readonly d: bigint;
  private readonly bothEnds: bigint;
  private readonly kerf: bigint;
  /** A piece and its kerf. */
  private readonly pitch: bigint;
  /** For a number of pieces, the divisor that `usedBy` shares with `d`. */
  private readonly divisors = new Map<bigint, bigint>();

  constructor(
    readonly length: Ratio,
    kerf: Ratio,
    bothEnds: Ratio,
  ) {
    const amounts = [length, kerf, bothEnds].map(lowestTerms);
    this.d = amounts.reduce((common, { d }) => lcm(common, d), 1n);
    const numerators = amounts.map(({ n, d }) => n * (this.d / d));
    this.kerf = numerators[1];
    this.bothEnds = numerators[2];
    this.pitch = numerators[0] + this.kerf;
  }

  /** Cuts a stick into all its pieces, or into `most`. One that gives none is not trimmed. */
  cut(stick: Ratio, most?: number): Cut {
    // From here on, the denominator is d times that of the stick.
    const trimmed = stick.n * this.d - this.bothEnds * stick.d;
    const lengthened = trimmed + this.kerf * stick.d;
    const pitch = this.pitch * stick.d;
    const all = lengthened / pitch;
    const pieces = most === undefined || most >= all ? all : BigInt(most);
    if (pieces <= 0n) return { pieces: 0n, cuts: 0n, leftover: stick };
    const used = pieces * pitch;
    const cuts = used === lengthened ? pieces - 1n : pieces;
    if (used >= trimmed) return { pieces, cuts, leftover: ZERO };
    const n = trimmed - used;
    const d = this.d * stick.d;
    const divisor = this.divisors.size === 0 ? undefined : this.divisors.get(pieces);
    if (divisor === undefined) return { pieces, cuts, leftover: { n, d } };
    // n is −stick.d · usedBy(pieces), modulo this.d. So what it shares with d divides this short product.
    return { pieces, cuts, leftover: cancelled(n, d, gcd(d, gcd(n, divisor * stick.d * stick.d))) };
  }

  /** Makes the leftovers of these sticks quick to bring to lowest terms, where a kerf or a trim has many digits. */
  prepareFor(count: number, stickAt: (index: number) => Ratio): void {
    if (!isLongDenominator(this.d)) return;
    const distinct = new Set<bigint>();
    for (let index = 0; index < count; index++) distinct.add(this.cut(stickAt(index)).pieces);
    const counts = [...distinct];
    const usedAt = overOneDenominator(counts.length, (index) => this.usedBy(counts[index]), this.d);
    for (const [index, pieces] of counts.entries()) this.divisors.set(pieces, this.d / usedAt(index).d);
  }

  private usedBy(pieces: bigint): bigint {
    return this.bothEnds + pieces * this.pitch;
  }
}
