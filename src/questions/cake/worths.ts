import type { Numbers } from '../../numbers/numbers.js';
import type { Factored } from './factored.js';
import { roughly, type Valuation } from './valuation.js';

export interface CutPoint {
  readonly point: Factored;
  readonly rough: bigint;
  readonly places: bigint;
}

const LEAST_PLACES = 256n;
/** More than the error of a worth in fixed point, in units of its last place. */
const MOST_ERROR = 2n ** 12n;

/** The binary places of fixed point: enough to separate most unequal worths. More than the least only adds speed. */
export const placesFor = (agents: readonly Valuation[]): bigint =>
  LEAST_PLACES + BigInt(Math.min(8 * Math.max(...agents.map(({ total }) => total.value.toString(16).length)), 8192));

export const cutAt = (point: Factored, places: bigint): CutPoint => ({ point, rough: roughly(point, places), places });

/**
 * What each piece between neighbouring cuts is worth to an agent, as a part of the whole. Exact worths are costly, and
 * are worked out only when asked for.
 *
 * A double is rounded once from a difference that errs by less than 2^-243, so it is within the bound of error-bound.ts
 * unless the worth is below 2^-189. Such a piece plays no part: the best of 512 is worth 1/512 or more.
 */
export class Worths implements Numbers {
  readonly doubles: Float64Array;
  private readonly rough: bigint[];
  private readonly upToCuts: Factored[] = [];
  private readonly ofPieces: Factored[] = [];

  /** The cuts include both ends of the cake. */
  constructor(
    private readonly cuts: readonly CutPoint[],
    private readonly valuation: Valuation,
  ) {
    const { places } = cuts[0];
    const upTo = cuts.map(({ rough }) => valuation.roughlyUpTo(rough, places));
    this.rough = upTo.slice(1).map((end, piece) => end - upTo[piece]);
    const toDouble = (worth: bigint): number => Number(worth >> (places - LEAST_PLACES)) / 2 ** Number(LEAST_PLACES);
    this.doubles = Float64Array.from(this.rough, (worth) => Math.max(toDouble(worth), 0));
  }

  /** In the valuation's own unit, like `of`. */
  upTo(cut: number): Factored {
    this.upToCuts[cut] ??= this.valuation.upTo(this.cuts[cut].point);
    return this.upToCuts[cut];
  }

  of(piece: number): Factored {
    this.ofPieces[piece] ??= this.upTo(piece + 1).plus(this.upTo(piece), -1n);
    return this.ofPieces[piece];
  }

  exact(piece: number): Factored {
    return this.of(piece).over(this.valuation.total);
  }

  compareParts(a: number, i: number, b: number, j: number): number {
    const lead = this.rough[a] * BigInt(j) - this.rough[b] * BigInt(i);
    if ((lead < 0n ? -lead : lead) > MOST_ERROR * BigInt(i + j)) return lead < 0n ? -1 : 1;
    return Math.sign(Number(this.of(a).moved(0n, BigInt(j)).plus(this.of(b), -BigInt(i)).n));
  }

  same(a: number, b: number): boolean {
    return a === b;
  }

  tail(): number {
    return 0;
  }
}
