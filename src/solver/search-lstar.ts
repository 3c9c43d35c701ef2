import { justAbove, justBelow } from '../numbers/error-bound.js';
import { compare, type Ratio } from '../numbers/ratio.js';
import { indexesWhere, sortedBy } from '../numbers/typed-arrays.js';
import { Candidates } from './candidates.js';
import { countPieces } from './count-pieces.js';
import type { Algorithm } from './paper.js';

/**
 * Steps 4 to 6 of Algorithm 2, SearchLstar: sort the candidates, drop duplicates, and bisect on Feasible.
 *
 * The steps run twice: on the candidates' doubles, which sort quickly, and then exactly on the candidates that the
 * error bound cannot separate from the two doubles on either side of l*.
 */
export const searchLstar: Algorithm = ({ restriction, stats, longer, cutOffLength, k }) => {
  const candidates = new Candidates(longer.lengths, stats.size);
  restriction.list(({ length, entries, copies, lowest, highest }) => {
    for (let row = 0; row < length; row++) {
      for (let copy = 0; copy < copies[row]; copy++) candidates.add(entries[row], lowest[row], highest[row]);
    }
  });
  // Lemma 3.3: above Lco only the longer sticks count, and up to Lco every length is feasible.
  const isFeasible = (length: Ratio): boolean =>
    compare(length, cutOffLength) <= 0 || countPieces(longer, length).pieces >= k;

  const doubles = new Float64Array(candidates.size).map((_, candidate) => candidates.approximate(candidate)).sort();
  const distinct = dropDuplicates(doubles, (a, b) => a === b);
  const last = lastThatHolds(distinct, (at) => isFeasible(exactValue(doubles[at])));
  const from = justBelow(doubles[Math.max(last, 0)]);
  const to = justAbove(doubles[Math.min(last + 1, distinct - 1)]);

  const isClose = (candidate: number): boolean =>
    candidates.approximate(candidate) >= from && candidates.approximate(candidate) <= to;
  const close = sortedBy(indexesWhere(0, candidates.size, isClose), (a, b) => candidates.compare(a, b));
  const closeDistinct = dropDuplicates(close, (a, b) => candidates.compare(a, b) === 0);
  return candidates.exact(close[lastThatHolds(closeDistinct, (at) => isFeasible(candidates.exact(close[at])))]);
};

/** Moves the distinct values of a sorted list to its front, and returns their number. */
function dropDuplicates(sorted: Float64Array | Uint32Array, areEqual: (a: number, b: number) => boolean): number {
  let kept = 1;
  for (let at = 1; at < sorted.length; at++) {
    if (!areEqual(sorted[at], sorted[kept - 1])) sorted[kept++] = sorted[at];
  }
  return kept;
}

/** Binary search for the last index below `size` that passes a monotone test, or −1. */
function lastThatHolds(size: number, holds: (at: number) => boolean): number {
  let good = -1;
  let bad = size;
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (holds(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** The binary fraction that a finite double holds. */
export function exactValue(double: number): Ratio {
  let scaled = double;
  let bits = 0n;
  for (; !Number.isInteger(scaled); bits += 32n) scaled *= 2 ** 32;
  return { n: BigInt(scaled), d: 1n << bits };
}
