import { justAbove, justBelow } from '../../../numbers/error-bound.js';
import { grown, zeros } from '../../../numbers/typed-arrays.js';
import type { Window } from '../../../solver/guess-window.js';
import { BLOCK } from '../../../solver/undecided.js';
import type { SeatBounds } from './seat-bounds.js';
import type { Signposts } from './signposts.js';

const within = (seats: number, least: number, most: number): number => (seats < least ? least : Math.min(seats, most));

/** The qualifying parties under a divisor method. A rate is seats for a vote. */
export class DivisorProblem {
  constructor(
    readonly running: Float64Array,
    readonly signposts: Signposts,
    readonly bounds: SeatBounds,
  ) {}

  /** As doubles see it, for a party that qualifies. */
  seatsAt(party: number, rate: number): number {
    const { bounds } = this;
    return within(this.signposts.seatsFor(this.running[party] * rate), bounds.leastOf(party), bounds.mostOf(party));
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
    private readonly held: Float64Array,
  ) {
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
    const { problem, held, parties } = this;
    const { running, signposts, bounds } = problem;
    let { size } = this;
    let settled = 0;
    let claims = 0;
    for (let at = from | 0; at < to; at++) {
      const party = list === undefined ? at : list[at] | 0;
      const votes = running[party];
      if (votes === 0) continue;
      const least = bounds.leastOf(party);
      const most = bounds.mostOf(party);
      const sure = within(signposts.seatsFor(votes * below), least, most);
      const more = within(signposts.seatsFor(votes * above), least, most) - sure;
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
