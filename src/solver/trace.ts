import { justBelow } from '../numbers/error-bound.js';
import { compare, nearestDouble, type Ratio } from '../numbers/ratio.js';
import { indexesWhere, sortedBy } from '../numbers/typed-arrays.js';
import { type CandidateBound, type LengthBounds, sandwichBounds } from './bounds.js';
import { Candidates, EVEN_PIECES } from './candidates.js';
import { cutOff, type Restricted, restrict } from './paper.js';
import { candidateOfRank, rankOfOptimum } from './select-lstar.js';
import type { Sticks } from './sticks.js';

/** Lᵢ/j, for a stick of this entry. */
export interface Candidate {
  readonly entry: number;
  readonly divisor: number;
  readonly length: Ratio;
}

/** The paper's way to l*, for a reader. Where Lco is optimal, there are no bounds, no candidates and no rank. */
export interface Trace {
  readonly cutOffLength: Ratio;
  readonly bounds?: LengthBounds;
  /** The longest candidates, in order, and the place of l* among all of them. */
  readonly candidates?: readonly Candidate[];
  readonly rank?: number;
}

/** Takes the paper's steps again. With a `bound`, it lists up to `most` of that bound's candidates. */
export function trace(sticks: Sticks, k: number, bound: CandidateBound | undefined, most: number): Trace {
  const { length: cutOffLength, longer, entries } = cutOff(sticks, k);
  if (longer === undefined) return { cutOffLength, ...(bound && { candidates: [] }) };
  const bounds = sandwichBounds(longer, k, cutOffLength);
  if (bound === undefined) return { cutOffLength, bounds };
  const restricted = restrict(longer, k, cutOffLength, bound);
  const longest = longestCandidates(restricted, Math.min(most, restricted.stats.size));
  const candidates = Array.from(longestFirst(longest), (at) => ({
    entry: entries?.[longest.entries[at]] ?? longest.entries[at],
    divisor: longest.steps[at],
    length: longest.exact(at),
  }));
  return { cutOffLength, bounds, candidates: candidates.slice(0, most), rank: rankOfOptimum(restricted) };
}

/** The candidates above that of this rank, and up to `rank` that equal it. An entry's count repeats its candidates. */
function longestCandidates(restricted: Restricted, rank: number): Candidates {
  const { lengths } = restricted.longer;
  const last = candidateOfRank(restricted, rank);
  const tooShort = justBelow(nearestDouble(last));
  const kept = new Candidates(lengths, 2 * rank);
  let equal = 0;
  restricted.restriction.list(({ length, entries, copies, lowest, highest }) => {
    for (let row = 0; row < length; row++) {
      const entry = entries[row];
      for (let j = lowest[row]; j <= highest[row] && lengths.doubles[entry] / j >= tooShort; j++) {
        const order = compare(EVEN_PIECES.divide(lengths.exact(entry), j), last);
        if (order < 0) break;
        for (let copy = 0; copy < copies[row] && (order > 0 || equal++ < rank); copy++) kept.add(entry, j, j);
      }
    }
  });
  return kept;
}

/** Equal ones are in the order of their entries. */
const longestFirst = (candidates: Candidates): Uint32Array =>
  sortedBy(
    indexesWhere(0, candidates.size, () => true),
    (a, b) => candidates.compare(b, a) || candidates.entries[a] - candidates.entries[b],
  );
