import type { Ratio } from '../numbers/ratio.js';
import { auto } from './auto.js';
import { type CandidateBound, harmonic, naive, sandwich } from './bounds.js';
import type { Yield } from './count-pieces.js';
import { paperStrategy } from './paper.js';
import { searchLstar } from './search-lstar.js';
import { selectLstar } from './select-lstar.js';
import type { Sticks } from './sticks.js';

export interface Optimum {
  /** The paper's l*. */
  readonly length: Ratio;
  /** What l* yields, where the strategy learns that on its way. */
  readonly yields?: Yield;
  /** |C|, for the paper's strategies. */
  readonly candidates?: number;
}

const strategies = {
  auto,
  'search-naive': paperStrategy(searchLstar, naive),
  'search-harmonic': paperStrategy(searchLstar, harmonic),
  'search-sandwich': paperStrategy(searchLstar, sandwich),
  'select-naive': paperStrategy(selectLstar, naive),
  'select-harmonic': paperStrategy(selectLstar, harmonic),
  'select-sandwich': paperStrategy(selectLstar, sandwich),
};

export type Strategy = keyof typeof strategies;

export const STRATEGIES = Object.keys(strategies) as Strategy[];

export const findOptimum = (sticks: Sticks, k: number, strategy: Strategy): Optimum => strategies[strategy](sticks, k);

const BOUNDS: Partial<Record<string, CandidateBound>> = { naive, harmonic, sandwich };

/** The second half of a strategy's name. `auto` has none. */
export const boundOf = (strategy: Strategy): CandidateBound | undefined => BOUNDS[strategy.split('-')[1]];

/** An upper bound on |C| from n and k alone (Lemmas 3.8, 5.1 and 5.3). */
export function mostCandidates(strategy: Strategy, n: number, k: number): number {
  const longer = Math.min(n, k);
  if (strategy.endsWith('naive')) return k * longer;
  if (strategy.endsWith('harmonic')) return longer + k * (1 + Math.log(longer));
  return strategy.endsWith('sandwich') ? 3 * longer : 0;
}
