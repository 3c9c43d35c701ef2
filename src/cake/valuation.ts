import type { Numbers } from '../numbers/numbers.js';
import type { Ratio } from '../numbers/ratio.js';

/** One agent's taste, as a part of the whole cake. Terms are left unreduced: most are only ever compared. */
export class Valuation {
  /** In whole multiples of one small value: what the cake is worth up to each stretch, and last in all. */
  private readonly before: bigint[] = [0n];
  private readonly stretches: number;

  constructor(values: Numbers, commonDenominator: bigint) {
    this.stretches = values.doubles.length;
    for (let stretch = 0; stretch < this.stretches; stretch++) {
      const { n, d } = values.exact(stretch);
      this.before.push(this.before[stretch] + (n * commonDenominator) / d);
    }
  }

  /** What the cake from 0 to this point is worth. */
  upTo({ n, d }: Ratio): Ratio {
    const { before, stretches } = this;
    const scaled = n * BigInt(stretches);
    const stretch = Math.min(Number(scaled / d), stretches - 1);
    const within = (scaled - BigInt(stretch) * d) * (before[stretch + 1] - before[stretch]);
    return { n: before[stretch] * d + within, d: before[stretches] * d };
  }

  /** The first point up to which the cake has this worth, for a worth above 0. */
  pointAt({ n, d }: Ratio): Ratio {
    const { before, stretches } = this;
    const scaled = n * before[stretches];
    const reached = (scaled + d - 1n) / d;
    const stretch = before.findIndex((worth) => worth >= reached) - 1;
    const slope = (before[stretch + 1] - before[stretch]) * d;
    return { n: BigInt(stretch) * slope + scaled - before[stretch] * d, d: BigInt(stretches) * slope };
  }
}
