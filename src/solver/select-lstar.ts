import { justAbove, justBelow } from '../numbers/error-bound.js';
import type { Numbers } from '../numbers/numbers.js';
import type { Ratio } from '../numbers/ratio.js';
import { grown } from '../numbers/typed-arrays.js';
import type { CandidateRanges } from './bounds.js';
import { type Bracket, bracketIn, EVERYTHING } from './bracket.js';
import { Candidates } from './candidates.js';
import type { Algorithm, Restricted } from './paper.js';

/** Steps 5 and 6 of Algorithm 3, SelectLstar. */
export const selectLstar: Algorithm = (restricted) => candidateOfRank(restricted, rankOfOptimum(restricted));

/** Corollary 4.5: l* is the k′-th largest candidate. */
export const rankOfOptimum = ({ k, stats }: Restricted): number => k - stats.leftOut;

/**
 * Floyd and Rivest's selection. Every candidate is compared with two pivots from a sample, and only those between them
 * are kept. Where the pivots miss, all are.
 */
export function candidateOfRank(restricted: Restricted, rank: number): Ratio {
  const { sample, size } = restricted.stats;
  const guess = sample.length < 100 ? EVERYTHING : bracketIn(Float64Array.from(sample), 1 - rank / size);
  return selectWithin(guess, rank, restricted) ?? (selectWithin(EVERYTHING, rank, restricted) as Ratio);
}

function selectWithin({ low, high }: Bracket, rank: number, { restriction, longer }: Restricted): Ratio | undefined {
  const filter = new CandidateFilter(longer.lengths, justBelow(low), justAbove(high));
  restriction.list((ranges) => filter.add(ranges));
  const { kept, weights, larger, within } = filter;
  if (rank <= larger || rank > larger + within) return undefined;
  const { item } = kept.kthLargest(rank - larger, weights);
  // Only if it lies within the bracket are the candidates that were left out surely larger or smaller than it.
  return kept.approximate(item) >= low && kept.approximate(item) <= high ? kept.exact(item) : undefined;
}

/** Keeps the candidates from one double to another, and counts those above. */
class CandidateFilter {
  larger = 0;
  within = 0;
  weights: Float64Array = new Float64Array(64);
  readonly kept: Candidates;
  private readonly open: number[] = [];

  constructor(
    private readonly lengths: Numbers,
    private readonly from: number,
    private readonly to: number,
  ) {
    this.kept = new Candidates(lengths, this.weights.length);
  }

  add(ranges: CandidateRanges): void {
    const { open } = this;
    for (let at = 0, listed = this.count(ranges); at < listed; at++) this.keep(ranges, open[at]);
  }

  /** Lists in `open` the rows that have a candidate to keep, and returns their number. */
  private count({ length, entries, copies, lowest, highest }: CandidateRanges): number {
    const { from, to, open } = this;
    const { doubles } = this.lengths;
    let larger = 0;
    let listed = 0;
    for (let row = 0; row < length; row++) {
      const double = doubles[entries[row]];
      const last = highest[row];
      let above = 0;
      let notBelow = 0;
      // Three at a time, with masks: nearly every row of the sandwich then takes one round, so the branch is predicted.
      for (let j = lowest[row]; j <= last; j += 3) {
        const second = +(j + 1 <= last);
        const third = +(j + 2 <= last);
        above += +(double > to * j) + (second & +(double > to * (j + 1))) + (third & +(double > to * (j + 2)));
        notBelow +=
          +(double >= from * j) + (second & +(double >= from * (j + 1))) + (third & +(double >= from * (j + 2)));
      }
      larger += copies[row] * above;
      if (notBelow > above) open[listed++] = row;
    }
    this.larger += larger;
    return listed;
  }

  private keep({ entries, copies, lowest, highest }: CandidateRanges, row: number): void {
    const { kept, from, to } = this;
    const double = this.lengths.doubles[entries[row]];
    for (let j = lowest[row]; j <= highest[row] && double >= from * j; j++) {
      if (double > to * j) continue;
      if (kept.size === this.weights.length) this.weights = grown(this.weights, kept.grow());
      this.weights[kept.size] = copies[row];
      this.within += copies[row];
      kept.add(entries[row], j, j);
    }
  }
}
