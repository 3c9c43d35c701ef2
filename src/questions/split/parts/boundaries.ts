import { gcd, lcm } from '../../../numbers/gcd.js';
import { cancelled, lowestDifference, lowestTerms, overOneDenominator } from '../../../numbers/lowest-terms.js';
import {
  ceil,
  doubleOf,
  fitsADouble,
  ONE,
  over,
  plus,
  type Ratio,
  ShortRatio,
  whole,
  ZERO,
} from '../../../numbers/ratio.js';
import { NumberList } from '../../../output/columns.js';

/** The cuts in one stick: all its boundaries but the first and the last. */
interface Cuts {
  at(index: number): Ratio;
  /** Whether the part before a cut has one grain more than the parts that have the fewest. */
  isLonger(index: number): boolean;
}

/**
 * The boundaries of one stick's parts, from its start to its end, spread evenly. Cuts fall on multiples of a grain,
 * which is the step, or else the length of each part. Cut j has ⌊j · grains / parts⌋ grains before it.
 */
export class Boundaries extends NumberList {
  /** One more than the parts. */
  readonly length: number;
  private readonly grain: Ratio;
  /** The grains in the stick, of which the last may be short. */
  private readonly grains: bigint;
  private cuts: Cuts | undefined;
  /** A part that ends at a cut has one of two lengths. */
  private readonly partLengths: Ratio[] = [];

  constructor(
    private readonly stick: Ratio,
    private readonly parts: number,
    step: Ratio | undefined,
    private readonly start = ZERO,
  ) {
    super();
    this.length = parts + 1;
    this.grain = parts > 1 ? lowestTerms(step ?? over(stick, whole(parts))) : ONE;
    this.grains = parts > 1 ? ceil(over(stick, this.grain)) : 0n;
  }

  at(index: number): Ratio {
    const { start } = this;
    if (index === 0) return start;
    if (index === this.parts) return start.n === 0n ? this.stick : plus(start, this.stick);
    this.cuts ??= this.findCuts();
    return this.cuts.at(index);
  }

  /** The length of the part that begins at this boundary. Equal lengths are the same object, except for the last. */
  partAt(index: number): Ratio {
    const { grains, parts, stick } = this;
    if (index === parts - 1)
      return index === 0 ? stick : lowestDifference(stick, this.ofGrains(this.grainsBefore(index)));
    this.cuts ??= this.findCuts();
    const more = this.cuts.isLonger(index + 1) ? 1 : 0;
    this.partLengths[more] ??= this.ofGrains(grains / BigInt(parts) + BigInt(more));
    return this.partLengths[more];
  }

  /** The digits of the numerator that each cut builds on. */
  get leastDigits(): number {
    return String(lowestTerms(plus(this.start, this.grain)).n).length;
  }

  private grainsBefore(index: number): bigint {
    return (BigInt(index) * this.grains) / BigInt(this.parts);
  }

  /** The grain is in lowest terms, so only the multiple can cancel. */
  private ofGrains(multiple: bigint): Ratio {
    const { n, d } = this.grain;
    return cancelled(multiple * n, d, gcd(multiple, d));
  }

  /** Over the denominator d, a cut is `first` and so many times `stride`. */
  private findCuts(): Cuts {
    const { start, grain, grains, parts } = this;
    const d = lcm(start.d, grain.d);
    const first = start.n * (d / start.d);
    const stride = grain.n * (d / grain.d);
    // Every part has the fewest grains, and the spare ones are spread among them. There are at most a million parts.
    const fewest = grains / BigInt(parts);
    const spare = Number(grains % BigInt(parts));
    const spareBefore = (index: number): number => Math.floor((index * spare) / parts);
    const isLonger = (index: number): boolean => spare > 0 && spareBefore(index) > spareBefore(index - 1);

    if (fitsADouble(first + grains * stride) && fitsADouble(d)) {
      const [from, each, more, bottom] = [first, fewest * stride, stride, d].map(doubleOf);
      return { at: (index) => new ShortRatio(from + index * each + spareBefore(index) * more, bottom), isLonger };
    }
    if (first === 0n) return { at: (index) => this.ofGrains(this.grainsBefore(index)), isLonger };
    return { at: overOneDenominator(parts, (index) => first + this.grainsBefore(index) * stride, d), isLonger };
  }
}
