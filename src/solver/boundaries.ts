import { cancelled, gcd, lcm, lowestTerms } from '../numbers/lowest-terms.js';
import { isLongDenominator, overOneDenominator } from '../numbers/over-one-denominator.js';
import { ceil, excess, ONE, over, plus, type Ratio, times, whole, ZERO } from '../numbers/ratio.js';

/** The boundaries of one stick's parts, from its start to its end, spread evenly. */
export class Boundaries {
  /** One more than the parts. */
  readonly length: number;
  /** What every cut's distance from the start is a multiple of: the step, or else the length of each part. */
  private readonly grain: Ratio;
  /** The grains in the stick, of which the last may be short. */
  private readonly grains: bigint;
  private readonly parts: bigint;
  private shifted: ((index: number) => Ratio) | undefined;

  constructor(
    private readonly stick: Ratio,
    parts: number,
    step: Ratio | undefined,
    private readonly start = ZERO,
  ) {
    this.length = parts + 1;
    this.parts = BigInt(parts);
    this.grain = parts > 1 ? lowestTerms(step ?? over(stick, whole(parts))) : ONE;
    this.grains = parts > 1 ? ceil(over(stick, this.grain)) : 0n;
  }

  at(index: number): Ratio {
    const { start } = this;
    if (index === 0) return start;
    if (index === this.length - 1) return start.n === 0n ? this.stick : plus(start, this.stick);
    if (start.n === 0n) return this.ofGrains(this.grainsBefore(index));
    this.shifted ??= this.cutsFromStart();
    return this.shifted(index);
  }

  *[Symbol.iterator](): Iterator<Ratio> {
    for (let index = 0; index < this.length; index++) yield this.at(index);
  }

  /** The digits of the numerator that each cut builds on. A multiple of it has no fewer. */
  get leastDigits(): number {
    return String(lowestTerms(plus(this.start, this.grain)).n).length;
  }

  /** The length of the part that begins at this boundary. */
  partAt(index: number): Ratio {
    if (this.grains === this.parts && index < this.length - 2) return this.grain;
    const before = this.grainsBefore(index);
    if (index < this.length - 2) return this.ofGrains(this.grainsBefore(index + 1) - before);
    return index === 0 ? this.stick : excess(this.stick, times(whole(before), this.grain));
  }

  private grainsBefore(index: number): bigint {
    return this.grains === this.parts ? BigInt(index) : (BigInt(index) * this.grains) / this.parts;
  }

  private ofGrains(multiple: bigint): Ratio {
    const { n, d } = this.grain;
    // The grain is in lowest terms, so only the multiple can cancel.
    return isLongDenominator(d) ? cancelled(multiple * n, d, gcd(multiple, d)) : { n: multiple * n, d };
  }

  private cutsFromStart(): (index: number) => Ratio {
    const { start, grain } = this;
    const d = lcm(start.d, grain.d);
    const first = start.n * (d / start.d);
    const stride = grain.n * (d / grain.d);
    return overOneDenominator(this.length - 1, (index) => first + this.grainsBefore(index) * stride, d);
  }
}
