import { decimalOf } from '../../../numbers/decimal.js';
import { justAbove, justBelow } from '../../../numbers/error-bound.js';
import { ceil, compare, floor, ONE, over, type Ratio, times, whole, ZERO } from '../../../numbers/ratio.js';
import { BLOCK } from '../../../solver/undecided.js';
import type { DivisorProblem } from './divisor-problem.js';

/** What the search for the last seat found, which saves `divisorFor` a pass over all parties. */
export interface LastSeat {
  readonly winner: number;
  /** Every other party's next claim needs a rate beyond `rate`, by the margin. */
  readonly rivals: Uint32Array;
  readonly rate: number;
}

/**
 * The shortest decimal for which dividing and rounding gives these seats: above every claim that lost, and below every
 * one that won. A claim beyond a party's bounds does not count.
 */
export function divisorFor(problem: DivisorProblem, last: LastSeat | undefined): Ratio {
  const { election, signposts, held } = problem;
  const lost = new ExtremeClaim(problem, 'lost').find(last);
  const won = last
    ? signposts.divide(election.votes.exact(last.winner), held[last.winner] - 1)
    : new ExtremeClaim(problem, 'won').find();
  if (lost === undefined && won === undefined) return ONE;
  // Where nothing bounds it above, a decimal of one digit lies within three times the lower bound.
  const high = won ?? times(lost as Ratio, whole(signposts.isSquared ? 9 : 3));
  return shortestBetween(lost ?? ZERO, high, signposts.isSquared);
}

/** Looks for the strongest claim that lost, or the weakest that won. */
class ExtremeClaim {
  private party = -1;
  private step = 0;
  private value: Ratio | undefined;
  private readonly didWin: boolean;
  /** A claim whose double lies from `from` to `to` must be compared exactly with the best so far. */
  private from: number;
  private to: number;

  constructor(
    private readonly problem: DivisorProblem,
    side: 'lost' | 'won',
  ) {
    this.didWin = side === 'won';
    this.from = this.to = this.didWin ? Number.POSITIVE_INFINITY : 0;
  }

  find(last?: LastSeat): Ratio | undefined {
    const rivals = last?.rivals;
    if (rivals !== undefined) for (let at = 0; at < rivals.length; at++) this.scan(rivals[at], rivals[at] + 1);
    const length = last !== undefined && this.from * last.rate >= 1 ? 0 : this.problem.held.length;
    for (let from = 0; from < length; from += BLOCK) this.scan(from, Math.min(from + BLOCK, length));
    return this.party < 0 ? undefined : this.exactly(this.party, this.step);
  }

  private scan(from: number, to: number): void {
    const { didWin } = this;
    const { running, signposts, bounds, held } = this.problem;
    for (let party = from; party < to; party++) {
      const step = didWin ? held[party] - 1 : held[party];
      if (running[party] === 0 || (didWin ? step < bounds.leastOf(party) : step >= bounds.mostOf(party))) continue;
      const claim = running[party] / signposts.approximate(step);
      if (didWin ? claim <= this.to && claim < Number.POSITIVE_INFINITY : claim >= this.from)
        this.consider(party, step, claim);
    }
  }

  private consider(party: number, step: number, claim: number): void {
    if (claim >= this.from && claim <= this.to) {
      if (step === this.step && this.problem.election.votes.same(party, this.party)) return;
      this.value ??= this.exactly(this.party, this.step);
      if (compare(this.exactly(party, step), this.value) * (this.didWin ? -1 : 1) <= 0) return;
    }
    this.party = party;
    this.step = step;
    this.value = undefined;
    this.from = justBelow(claim);
    this.to = justAbove(claim);
  }

  private exactly(party: number, step: number): Ratio {
    return this.problem.signposts.divide(this.problem.election.votes.exact(party), step);
  }
}

/**
 * The decimal with the fewest significant digits that lies strictly between two numbers, low < high, and of several the
 * one in the middle. The two may be given by their squares.
 */
export function shortestBetween(low: Ratio, high: Ratio, areSquares: boolean): Ratio {
  /** The first and the last multiple of 10^-places between the two. */
  const multiplesAt = (places: number): [bigint, bigint] => {
    const unit = decimalOf(1n, places);
    const scale = areSquares ? times(unit, unit) : unit;
    const [below, last] = [floor(over(low, scale)), ceil(over(high, scale)) - 1n];
    return areSquares ? [rootOf(below) + 1n, rootOf(last)] : [below + 1n, last];
  };
  const fits = (places: number): boolean => {
    const [first, last] = multiplesAt(places);
    return first <= last;
  };

  // A finer unit has all the multiples of a coarser one. So double the steps until one fits, and then halve them.
  const digits = high.n.toString().length - high.d.toString().length + 1;
  let tooFew = -Math.ceil(digits / (areSquares ? 2 : 1));
  let step = 1;
  for (; !fits(tooFew + step); step *= 2) tooFew += step;
  for (step >>= 1; step > 0; step >>= 1) if (!fits(tooFew + step)) tooFew += step;
  const [first, last] = multiplesAt(tooFew + 1);
  return decimalOf((first + last) / 2n, tooFew + 1);
}

/** ⌊√n⌋, by Newton's steps from above. */
function rootOf(n: bigint): bigint {
  if (n === 0n) return 0n;
  let root = 1n << BigInt(2 * n.toString(16).length);
  for (let next = (root + n / root) >> 1n; next < root; next = (root + n / root) >> 1n) root = next;
  return root;
}
