import { figure, overLimit } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { Ratio } from '../numbers/ratio.js';
import type { Bound } from './bounds.js';
import { Candidates } from './candidates.js';
import { cutOff } from './cut-off.js';
import type { Sticks } from './sticks.js';

/** Where Algorithms 2 and 3 stand when they part ways. */
export interface Restricted {
  readonly k: number;
  readonly cutOffLength: Ratio;
  readonly longer: Sticks;
  readonly candidates: Candidates;
  /** Σ (fl(i) − 1): the candidates that the bound left out for being infeasible. */
  readonly leftOut: number;
}

export type Algorithm = (restricted: Restricted) => Ratio;

/** One of the paper's six strategies: the steps that its two algorithms share, then the rest of one of them. */
export function paperStrategy(algorithm: Algorithm, bound: Bound) {
  return (sticks: Sticks, k: number): { length: Ratio; candidates: number } => {
    const { length: cutOffLength, longer } = cutOff(sticks, k);
    if (longer === undefined) return { length: cutOffLength, candidates: 0 };

    const restriction = bound(longer, k, cutOffLength);
    if (restriction.size > LIMITS.candidates) {
      const remedy = 'Use the strategy "auto", which has no such limit.';
      throw overLimit('The number of candidates', `at least ${figure(restriction.size)}`, LIMITS.candidates, remedy);
    }

    const candidates = new Candidates(longer.lengths, restriction.size);
    let leftOut = 0;
    restriction.forEach((entry, lowest, highest) => {
      candidates.add(entry, lowest, highest);
      leftOut += lowest - 1;
    });
    return { length: algorithm({ k, cutOffLength, longer, candidates, leftOut }), candidates: candidates.size };
  };
}
