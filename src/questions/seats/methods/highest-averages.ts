import { LIMITS } from '../../../base/limits.js';
import { justAbove, justBelow } from '../../../numbers/error-bound.js';
import { indexesWhere } from '../../../numbers/typed-arrays.js';
import { Candidates } from '../../../solver/candidates.js';
import type { Window } from '../../../solver/guess-window.js';
import { divisorFor, type LastSeat } from './divisor.js';
import { DivisorProblem, guessRate, middleOf, OpenParties } from './divisor-problem.js';
import { type Allocation, award, byVotes, claimsIn, type Election, noneQualifies, type Tie } from './election.js';
import type { GivenBounds } from './seat-bounds.js';
import type { Signposts } from './signposts.js';

const NO_PARTIES = new Uint32Array(0);

/** The seats go to the largest claims, votes/signpost(j), as the pieces do to the largest Lᵢ/j (Section 1.3). */
export function highestAverages(election: Election, signposts: Signposts, given: GivenBounds): Allocation {
  const { votes, running } = election;
  const problem = new DivisorProblem(election, signposts, given);
  const { bounds, seats, held } = problem;
  if (bounds.parties === 0 && seats > 0) throw noneQualifies(seats);
  const fill = (seatsOf: (party: number) => number): void => {
    for (let party = 0; party < held.length; party++) if (running[party] > 0) held[party] = seatsOf(party);
  };

  // Claims with the signpost 0 come before all others, larger votes first.
  const isFree = (party: number): boolean =>
    running[party] > 0 && bounds.leastOf(party) === 0 && bounds.mostOf(party) > 0;
  const mayRunOut = signposts.approximate(0) === 0 && seats <= bounds.allLeast + bounds.parties;
  const free = mayRunOut ? indexesWhere(0, held.length, isFree) : NO_PARTIES;
  const open = seats - bounds.allLeast;
  let found: { tie: Tie | null; last?: LastSeat } = { tie: null };
  if (seats >= bounds.allMost) fill((party) => bounds.mostOf(party));
  else if (open > free.length) found = byLargestClaims(problem);
  else {
    fill((party) => bounds.leastOf(party));
    if (open > 0) found.tie = award(byVotes(votes, free), open, held, election).tie;
  }

  const { tie, last } = found;
  const divisor = tie === null && open >= free.length ? divisorFor(problem, last) : null;
  bounds.addOutside(held);
  return { seats: held, tie, unfilled: Math.max(seats - bounds.allMost, 0), divisor };
}

/**
 * As `auto` does for sticks, and exact by the same argument: keep seats(low) < seats ≤ seats(high) as doubles count
 * them, and select exactly among the claims from just below the window to just above it. high/low starts below 10^323
 * and each round takes its square root, so 57 rounds bring it to the precision of doubles.
 */
function byLargestClaims(problem: DivisorProblem): { tie: Tie | null; last: LastSeat } {
  const { election, signposts, total, seats, held } = problem;
  // At `low` no party reaches a signpost above 0. At `high` even the fewest possible votes win all seats.
  const window = {
    low: (signposts.approximate(0) || 1) / (2 * total),
    high: (seats + 4) / (LIMITS.smallestNumber / 2),
  };
  const open = openWithin(window, problem);
  // Ranking a claim costs more than settling it. So rounds go on while they settle any, until few are left.
  const few = Math.sqrt(held.length);
  let before = Number.POSITIVE_INFINITY;
  while (window.high > justAbove(window.low) && open.claims > (open.claims < before ? few : 2 * open.size + 2)) {
    const middle = middleOf(window);
    before = open.claims;
    if (open.seatsAt(middle) < seats) window.low = middle;
    else window.high = middle;
    open.narrow(window);
  }

  const claims = new Candidates(election.votes, open.claims, signposts);
  for (let at = 0; at < open.size; at++) {
    const party = open.parties[at];
    claims.add(party, held[party], problem.seatsAt(party, justAbove(window.high)) - 1);
  }
  const missing = seats - open.seatsAt(justBelow(window.low));
  const { last, tie } = award(claimsIn(claims), missing, held, election);
  return { tie, last: { winner: claims.entries[last], rivals: claims.entries, rate: window.high } };
}

/** Narrows the window to the guess if that holds the seats, and else to the side on which the guess missed. */
function openWithin(window: Window, problem: DivisorProblem): OpenParties {
  const guess = guessRate(problem, window);
  if (guess.low < guess.high) {
    const open = new OpenParties(problem, guess);
    if (open.seatsAt(guess.low) >= problem.seats) window.high = guess.low;
    else if (open.seatsAt(guess.high) < problem.seats) window.low = guess.high;
    else {
      Object.assign(window, guess);
      return open;
    }
  }
  return new OpenParties(problem, window);
}
