import { justAbove, justBelow } from '../../../numbers/error-bound.js';
import { grown, zeros } from '../../../numbers/typed-arrays.js';
import { type Window, WORTH_GUESSING } from '../../../solver/guess-window.js';
import { samplePlace } from '../../../solver/select.js';
import { BLOCK } from '../../../solver/undecided.js';
import type { Election } from './election.js';
import { type GivenBounds, SeatBounds } from './seat-bounds.js';
import type { Signposts } from './signposts.js';

const clamp = (seats: number, least: number, most: number): number => (seats < least ? least : Math.min(seats, most));

/** An election under a divisor method, and the seats that have been given out so far. A rate is seats per vote. */
export class DivisorProblem {
  readonly running: Float64Array;
  readonly bounds: SeatBounds;
  /** The votes of the qualifying parties, roughly. */
  readonly total: number;
  /** The seats that the method gives out, and those that each party has of them. */
  readonly seats: number;
  readonly held: Float64Array;

  constructor(
    readonly election: Election,
    readonly signposts: Signposts,
    given: GivenBounds,
  ) {
    const { running } = election;
    let parties = 0;
    let total = 0;
    for (let party = 0; party < running.length; party++) {
      parties += +(running[party] > 0);
      total += running[party];
    }
    this.running = running;
    this.bounds = new SeatBounds(election, given, parties);
    this.total = total;
    this.seats = election.seats - this.bounds.outside;
    this.held = zeros(Float64Array, running.length);
  }

  /** The seats of a qualifying party at this rate, computed in doubles. */
  seatsAt(party: number, rate: number): number {
    const { bounds } = this;
    return clamp(this.signposts.seatsFor(this.running[party] * rate), bounds.leastOf(party), bounds.mostOf(party));
  }
}

/**
 * The parties whose seats are still open within a window of rates, as `Undecided` has it for sticks. Any other has the
 * same seats just below the window and just above it. `held` gets every party's seats just below it.
 */
export class OpenParties {
  /** The seats of the others. */
  settled = 0;
  /** The claims within the window. */
  claims = 0;
  size = 0;
  parties: Uint32Array;

  constructor(
    private readonly problem: DivisorProblem,
    { low, high }: Window,
  ) {
    const { held } = problem;
    this.parties = zeros(Uint32Array, Math.min(held.length, BLOCK));
    for (let from = 0; from < held.length; from += BLOCK) {
      const to = Math.min(from + BLOCK, held.length);
      if (this.size + to - from > this.parties.length) this.parties = grown(this.parties, 2 * this.parties.length);
      this.settle(undefined, from, to, low, high);
    }
  }

  seatsAt(rate: number): number {
    const { problem, parties, size } = this;
    let seats = this.settled;
    for (let at = 0; at < size; at++) seats += problem.seatsAt(parties[at], rate);
    return seats;
  }

  narrow({ low, high }: Window): void {
    const { size } = this;
    this.size = this.claims = 0;
    this.settle(this.parties, 0, size, low, high);
  }

  private settle(list: Uint32Array | undefined, from: number, to: number, low: number, high: number): void {
    const below = justBelow(low);
    const above = justAbove(high);
    const { problem, parties } = this;
    const { running, signposts, bounds, held } = problem;
    let { size } = this;
    let settled = 0;
    let claims = 0;
    for (let at = from | 0; at < to; at++) {
      const party = list === undefined ? at : list[at] | 0;
      const votes = running[party];
      if (votes === 0) continue;
      const least = bounds.leastOf(party);
      const most = bounds.mostOf(party);
      const sure = clamp(signposts.seatsFor(votes * below), least, most);
      const more = clamp(signposts.seatsFor(votes * above), least, most) - sure;
      held[party] = sure;
      if (more === 0) settled += sure;
      else {
        parties[size++] = party;
        claims += more;
      }
    }
    this.size = size;
    this.settled += settled;
    this.claims += claims;
  }
}

/** The geometric mean, without a product that could leave the range of doubles. */
export const middleOf = ({ low, high }: Window): number => Math.sqrt(low) * Math.sqrt(high);

/**
 * A window that probably holds the rate at which `seats` are given out. Only speed depends on it: the caller checks.
 *
 * Without caps, the seats are the votes times the rate, plus what rounding and floors add, and a sample estimates that
 * well however skewed the votes are. With caps it estimates the seats themselves, which the caps keep from being skewed.
 */
export function guessRate(problem: DivisorProblem, within: Window): Window {
  const { running, bounds, total, seats } = problem;
  // A party with the quotient q has more than q − 2 seats and at most q + 1, unless it is bounded.
  const plain = { low: (seats - bounds.allLeast - bounds.parties) / total, high: (seats + 2 * bounds.parties) / total };
  const start = { low: Math.max(plain.low, within.low), high: bounds.isCapped ? within.high : plain.high };
  if (running.length < WORTH_GUESSING) return { low: start.low, high: Math.min(plain.high, within.high) };

  const size = Math.ceil(running.length ** (2 / 3) / 2);
  const sample = Uint32Array.from({ length: size }, (_, i) => samplePlace(i, running.length)).filter(
    (party) => running[party] > 0,
  );
  if (sample.length === 0) return start;
  const known = bounds.isCapped ? 0 : 1;
  const estimate = (rate: number): { seats: number; slack: number } => {
    let sum = 0;
    let squares = 0;
    for (let at = 0; at < sample.length; at++) {
      const added = problem.seatsAt(sample[at], rate) - known * running[sample[at]] * rate;
      sum += added;
      squares += added * added;
    }
    const mean = sum / sample.length;
    const deviation = Math.max(Math.sqrt(Math.max(squares / sample.length - mean * mean, 0)), 0.1);
    return {
      seats: known * total * rate + mean * bounds.parties,
      slack: (3.5 * deviation * bounds.parties) / Math.sqrt(sample.length),
    };
  };

  /** Where the estimate, moved by so many slacks, reaches the seats. */
  const crossing = (slacks: number): Window => {
    const window = { ...start };
    let [atLow, atHigh, slack] = [0, Number.POSITIVE_INFINITY, 0];
    while (window.high > justAbove(window.low) && atHigh - atLow > slack / 4) {
      const middle = middleOf(window);
      const there = estimate(middle);
      slack = there.slack;
      if (there.seats + slacks * slack < seats) [window.low, atLow] = [middle, there.seats];
      else [window.high, atHigh] = [middle, there.seats];
    }
    return window;
  };
  return { low: crossing(1).low, high: crossing(-1).high };
}
