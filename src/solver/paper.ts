import { checkSoFar, LIMITS } from '../base/limits.js';
import { type Ratio, ZERO } from '../numbers/ratio.js';
import { indexesWhere } from '../numbers/typed-arrays.js';
import type { CandidateBound, CandidateRanges, Restriction } from './bounds.js';
import { undivided } from './candidates.js';
import { countPieces } from './count-pieces.js';
import { samplePlace } from './select.js';
import { countOf, type Sticks, sticksAt } from './sticks.js';

/** The result of the steps that Algorithms 2 and 3 share. */
export interface Restricted {
  readonly k: number;
  readonly cutOffLength: Ratio;
  readonly longer: Sticks;
  readonly restriction: Restriction;
  readonly stats: CandidateStats;
}

export type Algorithm = (restricted: Restricted) => Ratio;

/** One of the paper's six strategies: the steps that its two algorithms share, then the rest of one of them. */
export function paperStrategy(algorithm: Algorithm, bound: CandidateBound) {
  return (sticks: Sticks, k: number): { length: Ratio; candidates: number } => {
    const { length: cutOffLength, longer } = cutOff(sticks, k);
    if (longer === undefined) return { length: cutOffLength, candidates: 0 };
    const restricted = restrict(longer, k, cutOffLength, bound);
    return { length: algorithm(restricted), candidates: restricted.stats.size };
  };
}

export function restrict(longer: Sticks, k: number, cutOffLength: Ratio, bound: CandidateBound): Restricted {
  const restriction = bound(longer, k, cutOffLength);
  checkSize(restriction.size ?? 0);
  const stats = new CandidateStats(longer.lengths.doubles, restriction.size ?? 2 * longer.size);
  restriction.list((ranges) => stats.add(ranges));
  checkSize(stats.size);
  return { k, cutOffLength, longer, restriction, stats };
}

interface CutOff {
  /** Lco: the k-th longest stick, or 0 where there are fewer than k. */
  readonly length: Ratio;
  /** Ico: the sticks longer than Lco. As in the paper, it is undefined where Lco is optimal. */
  readonly longer?: Sticks;
  /** Where the entries of `longer` stand among all, unless they are all. */
  readonly entries?: Uint32Array;
}

/** Steps 1 to 3 of Algorithms 2 and 3 (Definition 3.7). */
export function cutOff(sticks: Sticks, k: number): CutOff {
  const { lengths, counts } = sticks;
  const keeping = (isLonger: (entry: number) => boolean): Omit<CutOff, 'length'> => {
    const entries = indexesWhere(0, lengths.doubles.length, (entry) => countOf(sticks, entry) > 0 && isLonger(entry));
    return { longer: sticksAt(sticks, entries), entries };
  };
  if (k > sticks.size) return { length: ZERO, ...(counts?.includes(0) ? keeping(() => true) : { longer: sticks }) };

  const ranked = undivided(lengths);
  const kth = ranked.kthLargest(k, counts).item;
  const length = lengths.exact(kth);

  // Theorem 4.1, step 2.2: any longer length loses a piece from each stick that Lco divides evenly.
  const { pieces, even } = countPieces(sticks, length);
  return pieces - even < k ? { length } : { length, ...keeping((entry) => ranked.compare(entry, kth) > 0) };
}

function checkSize(candidates: number): void {
  const remedy = 'Use the strategy "auto", which has no such limit.';
  checkSoFar('The number of candidates', candidates, LIMITS.candidates, remedy);
}

/** Counts and samples the candidates, in one pass over their ranges. */
export class CandidateStats {
  /** |C|. */
  size = 0;
  /** Σ (fl(i) − 1): the candidates that the bound left out for being infeasible. */
  leftOut = 0;
  /** The doubles of about |C|^(2/3) candidates, spread evenly. */
  readonly sample: number[] = [];
  private readonly stride: number;
  private next = 0;

  constructor(
    private readonly doubles: Float64Array,
    roughSize: number,
  ) {
    this.stride = Math.ceil(Math.cbrt(roughSize));
  }

  add({ length, entries, copies, lowest, highest }: CandidateRanges): void {
    const { stride, sample, doubles } = this;
    let { size, leftOut, next } = this;
    for (let row = 0; row < length; row++) {
      const span = highest[row] - lowest[row] + 1;
      size += copies[row] * span;
      leftOut += copies[row] * (lowest[row] - 1);
      while (next < size && size <= LIMITS.candidates) {
        sample.push(doubles[entries[row]] / (lowest[row] + ((size - 1 - next) % span)));
        next = sample.length * stride + samplePlace(sample.length, stride);
      }
    }
    Object.assign(this, { size, leftOut, next });
  }
}
