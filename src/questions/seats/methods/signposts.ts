import { nearestDouble, over, plus, type Ratio, times, whole } from '../../../numbers/ratio.js';
import type { Divisors } from '../../../solver/candidates.js';

/**
 * A divisor method's rounding rule. Signpost j is the quotient at which a party's seats go from j to j + 1: j plus a
 * constant, or a mean of j and j + 1. These are the method's divisors, scaled to votes per seat.
 */
export class Signposts implements Divisors {
  /** Claims are then held as their squares, which are rational. */
  readonly isSquared: boolean;
  private readonly isShifted: boolean;
  private readonly roughShift: number;
  private readonly roughFirst: number;
  /** Below this quotient, a first signpost of its own decides. */
  private readonly firstRange: number;

  constructor(
    private readonly kind: 'shifted' | 'geometric' | 'harmonic',
    private readonly shift: Ratio,
    private readonly first = shift,
  ) {
    this.isSquared = kind === 'geometric';
    this.isShifted = kind === 'shifted';
    this.roughShift = nearestDouble(shift);
    this.roughFirst = nearestDouble(first);
    this.firstRange = first === shift ? 0 : 1 + this.roughShift;
  }

  /** The same rule with another first signpost, which must be below the second. */
  withFirst(first: Ratio): Signposts {
    return new Signposts(this.kind, this.shift, first);
  }

  approximate(j: number): number {
    if (j === 0) return this.roughFirst;
    return this.isShifted ? j + this.roughShift : this.mean(j);
  }

  divide(votes: Ratio, j: number): Ratio {
    if (j === 0 || this.isShifted) return over(votes, j === 0 ? this.first : plus(whole(j), this.shift));
    const product = BigInt(j) * BigInt(j + 1);
    if (this.isSquared) return over(times(votes, votes), whole(product));
    return over(votes, { n: 2n * product, d: BigInt(2 * j + 1) });
  }

  /** The number of signposts up to a quotient above 0, as doubles see it. See error-bound.ts. */
  seatsFor(quotient: number): number {
    if (quotient < this.firstRange) return +(quotient >= this.roughFirst);
    if (this.isShifted) return Math.max(Math.floor(quotient - this.roughShift) + 1, 0);
    const below = Math.floor(quotient);
    return below + +(this.mean(below) <= quotient);
  }

  private mean(j: number): number {
    return this.isSquared ? Math.sqrt(j * (j + 1)) : (j * (j + 1)) / (j + 0.5);
  }
}
