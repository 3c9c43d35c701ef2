import { StickDivisionError } from '../../../base/errors.js';
import { formatCount } from '../../../base/text.js';
import type { Summable } from '../../../numbers/numbers.js';
import type { Ratio } from '../../../numbers/ratio.js';
import { zeros } from '../../../numbers/typed-arrays.js';
import { type Candidates, undivided } from '../../../solver/candidates.js';
import { type Compare, select } from '../../../solver/select.js';

export const TIE_BREAKS = ['first', 'most-votes', 'fewest-votes'] as const;
export type TieBreak = (typeof TIE_BREAKS)[number];

export interface Election {
  readonly votes: Summable;
  /** The doubles of the votes, with 0 for each party that does not qualify. */
  readonly running: Float64Array;
  readonly seats: number;
  readonly tieBreak: TieBreak;
}

export interface Tie {
  parties: number[];
  seats: number;
}

export interface Allocation {
  /** For every party, qualifying or not. */
  readonly seats: Float64Array;
  readonly tie: Tie | null;
  readonly unfilled: number;
  readonly divisor: Ratio | null;
}

export function noneQualifies(seats: number): Error {
  const cause = `No party qualifies for ${seats === 1 ? 'the seat' : `the ${formatCount(seats)} seats`}.`;
  return new StickDivisionError('INFEASIBLE', `${cause} Give at least one party votes, or lower the threshold.`);
}

/** Claims to seats, in the order of their parties. */
export interface Claims {
  readonly parties: Uint32Array;
  readonly compare: Compare;
}

export function claimsIn(candidates: Candidates): Claims {
  return { parties: candidates.entries, compare: (a, b) => candidates.compare(a, b) };
}

/** A claim for each of these parties, as large as its votes. */
export const byVotes = (votes: Summable, parties: Uint32Array): Claims => claimsIn(undivided(votes, parties));

/** Adds `open` seats, 1 or more, to `held` for the largest claims. Returns the weakest that won, and its tie if any. */
export function award({ parties, compare }: Claims, open: number, held: Float64Array, election: Election) {
  const { item: last, above, equal } = select(parties.length, open, compare);
  const contested = open - above;
  const tied = equal > contested ? zeros(Uint32Array, equal) : undefined;
  for (let claim = 0, listed = 0; claim < parties.length; claim++) {
    const order = compare(claim, last);
    if (order === 0 && tied !== undefined) tied[listed++] = parties[claim];
    else if (order >= 0) held[parties[claim]]++;
  }
  if (tied === undefined) return { last, tie: null };
  for (const party of favoured(tied, contested, election)) held[party]++;
  return { last, tie: { parties: Array.from(tied), seats: contested } };
}

function favoured(tied: Uint32Array, seats: number, { votes, tieBreak }: Election): Uint32Array {
  if (tieBreak === 'first') return tied.subarray(0, seats);
  const ranked = byVotes(votes, tied);
  const sign = tieBreak === 'most-votes' ? 1 : -1;
  const compare: Compare = (a, b) => sign * ranked.compare(a, b) || b - a;
  const { item } = select(tied.length, seats, compare);
  return tied.filter((_, at) => compare(at, item) >= 0);
}
