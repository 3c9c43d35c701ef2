import type { ExactList } from '../../numbers/exact-list.js';
import type { Ratio } from '../../numbers/ratio.js';
import { mostCandidates } from '../../solver/strategies.js';
import type { Instance } from './instance.js';

const ORDINARY = 2n ** 128n;

const isOrdinary = (ratio: Ratio | undefined): boolean =>
  ratio === undefined || (ratio.n < ORDINARY && ratio.d < ORDINARY);

/** Arithmetic slows with the square of the digits, so a request with long terms has no cost worth estimating. */
export const haveOrdinaryTerms = (list: ExactList, ...others: (Ratio | undefined)[]): boolean =>
  !list.terms?.large.length && others.every(isOrdinary);

/** See `Task.cost`. An entry may need an exact comparison, a candidate a sort, and a row of the plan two gcds. */
export function costOf({
  sticks,
  entries,
  k,
  kerf,
  trim,
  minOffcut,
  step,
  cutLength,
  strategy,
  plan,
}: Instance): number {
  if (!haveOrdinaryTerms(entries.amounts, sticks.total, kerf, trim, minOffcut, step, cutLength))
    return Number.POSITIVE_INFINITY;
  const size = sticks.lengths.doubles.length;
  return 10 + size * (plan ? 5 : 0.5) + mostCandidates(strategy, sticks.size, k);
}
