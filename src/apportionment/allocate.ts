import { figure, StickDivisionError } from '../errors.js';
import { justAbove, justBelow } from '../numbers/error-bound.js';
import type { Numbers } from '../numbers/numbers.js';
import { Candidates, type Divisors } from '../solver/candidates.js';

export interface Election {
  readonly votes: Numbers;
  /** The parties that qualify, in input order. */
  readonly parties: Uint32Array;
  readonly seats: number;
  readonly minSeats: number;
  readonly divisors: Divisors;
}

export interface Allocation {
  /** For every party, qualifying or not. */
  readonly seats: Float64Array;
  readonly tie: { parties: number[]; seats: number } | null;
}

/** The seats go to the largest claims, votes/divisor(j), as the pieces do to the largest Lᵢ/j (Section 1.3). */
export function allocate(election: Election): Allocation {
  const { votes, parties, seats, minSeats, divisors } = election;
  checkFeasible(election);
  const held = new Float64Array(votes.doubles.length);

  // Claims with the divisor 0 come before all others, larger votes first.
  const hasFreeSeat = minSeats === 0 && divisors.approximate(0) === 0;
  if (hasFreeSeat && seats < parties.length) {
    const claims = new Candidates(votes, parties.length);
    for (const party of parties) claims.add(party, 1, 1);
    return award(claims, seats, held);
  }

  const least = hasFreeSeat ? 1 : minSeats;
  for (const party of parties) held[party] = least;
  if (seats === least * parties.length) return { seats: held, tie: null };

  const { low, high } = sandwich(election, least);
  const claims = new Candidates(votes, seatsAt(election, least, high) - seatsAt(election, least, low), divisors);
  let open = seats;
  for (let i = 0; i < parties.length; i++) {
    const party = parties[i];
    held[party] = seatsFor(votes.doubles[party] * low, divisors, least);
    claims.add(party, held[party], seatsFor(votes.doubles[party] * high, divisors, least) - 1);
    open -= held[party];
  }
  return award(claims, open, held);
}

function checkFeasible({ parties, seats, minSeats }: Election): void {
  if (parties.length === 0) {
    const detail = 'No party qualifies for a seat. Give at least one party votes, or lower the threshold.';
    throw new StickDivisionError('INFEASIBLE', detail);
  }
  if (minSeats * parties.length > seats) {
    const needed = `${figure(parties.length)} qualifying parties need ${figure(minSeats * parties.length)} seats`;
    const detail = `With minSeats = ${figure(minSeats)}, ${needed}, and there are ${figure(seats)}. Lower minSeats or add seats.`;
    throw new StickDivisionError('INFEASIBLE', detail);
  }
}

/**
 * Rates, in seats for a vote, such that every claim won at `low` gets a seat and every claim not won at `high` gets
 * none, with about one claim for each party at most between them. The argument is that of `auto`, with the same margin.
 *
 * A divisor lies from j to j + 2, so a party with the quota q wins more than q − 2 seats and at most least + q + 1.
 * That gives the first window. Each halving is one pass; a few are enough unless minSeats is large, and the precision
 * of doubles ends them in any case.
 */
function sandwich(election: Election, least: number): { low: number; high: number } {
  const { votes, parties, seats } = election;
  let total = 0;
  for (let i = 0; i < parties.length; i++) total += votes.doubles[parties[i]];
  // A million roundings move this sum by less than 2^-32.
  let low = (Math.max(0, seats - parties.length * (least + 1)) / total) * (1 - 2 ** -30);
  let high = ((seats + 2 * parties.length) / total) * (1 + 2 ** -30);

  let atLow = parties.length * least;
  let atHigh = Number.POSITIVE_INFINITY;
  // A pass costs far less for a party than selection does for a claim, so a few more follow once there are few.
  for (let more = 4; more > 0 && high > justAbove(low); more -= Number(atHigh - atLow <= parties.length)) {
    const middle = (low + high) / 2;
    const won = seatsAt(election, least, middle);
    if (won < seats) [low, atLow] = [middle, won];
    else [high, atHigh] = [middle, won];
  }
  return { low: justBelow(low), high: justAbove(high) };
}

function seatsAt({ votes, parties, divisors }: Election, least: number, rate: number): number {
  const { doubles } = votes;
  let seats = 0;
  for (let i = 0; i < parties.length; i++) seats += seatsFor(doubles[parties[i]] * rate, divisors, least);
  return seats;
}

/** The number of divisors up to a quota, found in three steps at most. */
function seatsFor(quota: number, divisors: Divisors, least: number): number {
  let j = Math.floor(quota);
  while (j >= least && divisors.approximate(j) > quota) j--;
  return Math.max(j + 1, least);
}

/** Gives the open seats to the largest claims. Of claims equal to the last, the earlier ones win. */
function award(claims: Candidates, open: number, held: Float64Array): Allocation {
  const last = claims.kthLargest(open);
  const contested = open - last.above;
  const tied: number[] = [];
  for (let claim = 0; claim < claims.size; claim++) {
    const order = claims.compare(claim, last.item);
    if (order === 0) tied.push(claims.entries[claim]);
    if (order > 0 || (order === 0 && tied.length <= contested)) held[claims.entries[claim]]++;
  }
  return { seats: held, tie: tied.length > contested ? { parties: tied, seats: contested } : null };
}
