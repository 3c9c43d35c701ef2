import type { Numbers } from '../../numbers/numbers.js';
import { ceil, type Ratio } from '../../numbers/ratio.js';
import type { Factor, Factored } from './factored.js';

/** A number in fixed point, with so many binary places. */
export const roughly = ({ n, d }: Ratio, places: bigint): bigint => (n << places) / d;

/** How one agent values the cake. Worth is counted in a unit so small that every stretch has a whole number of it. */
export class Valuation {
  /** What the whole cake is worth. */
  readonly total: Factor;
  /** The worth of the cake before each stretch. The last item is the total. */
  private readonly before: bigint[] = [0n];
  private readonly roughlyBefore = new Map<number, bigint>();
  private readonly stretches: bigint;
  private readonly scale: Factor;

  constructor(
    private readonly values: Numbers,
    commonDenominator: bigint,
  ) {
    const { length } = values.doubles;
    for (let stretch = 0; stretch < length; stretch++) {
      const { n, d } = values.exact(stretch);
      this.before.push(this.before[stretch] + (n * commonDenominator) / d);
    }
    this.stretches = BigInt(length);
    this.total = { value: this.before[length] };
    this.scale = { value: commonDenominator * this.stretches };
  }

  /** What the cake from 0 to this point is worth. */
  upTo(point: Factored): Factored {
    const scaled = point.moved(0n, this.stretches);
    const stretch = this.stretchAt(scaled.n / scaled.d);
    return scaled.moved(BigInt(stretch), this.before[stretch + 1] - this.before[stretch], this.before[stretch]);
  }

  /** As `upTo`, but as a part of the whole and in fixed point. It errs by less than 2^11 units in the last place. */
  roughlyUpTo(point: bigint, places: bigint): bigint {
    const scaled = point * this.stretches;
    const stretch = this.stretchAt(scaled >> places);
    const [from, to] = [this.roughlyUpToStretch(stretch, places), this.roughlyUpToStretch(stretch + 1, places)];
    return from + (((scaled - (BigInt(stretch) << places)) * (to - from)) >> places);
  }

  /** The first point up to which the cake has this worth, for a worth above 0. */
  pointAt(worth: Factored): Factored {
    const reached = ceil(worth);
    const stretch = this.before.findIndex((each) => each >= reached) - 1;
    const { n, d } = this.values.exact(stretch);
    const start = (BigInt(stretch) * this.scale.value) / this.stretches;
    return worth
      .moved(this.before[stretch], d, start * n)
      .over({ value: n })
      .over(this.scale);
  }

  private stretchAt(whole: bigint): number {
    return Number(whole < this.stretches ? whole : this.stretches - 1n);
  }

  /** The cache ignores `places`, which is the same in all calls. */
  private roughlyUpToStretch(stretch: number, places: bigint): bigint {
    const share = this.roughlyBefore.get(stretch) ?? roughly({ n: this.before[stretch], d: this.total.value }, places);
    this.roughlyBefore.set(stretch, share);
    return share;
  }
}
