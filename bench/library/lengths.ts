import { FAMILIES } from '../support/inputs.js';
import type { Section } from '../support/report.js';
import { againstBisection } from './bisect.js';
import type { Setup } from './setup.js';
import { timedSolve } from './timed-solve.js';

export const lengths: Section<Setup> = {
  title: 'solve on a million lengths, against 60 rounds of bisection in doubles',
  header: ['lengths', 'solve, ms', 'bisection, ms', 'ratio'],
  async *rows({ n, rounds }) {
    for (const family of ['uniform', 'Pareto', 'all equal'] as const) {
      const sticks = FAMILIES[family](n);
      yield* againstBisection(sticks, 3 * rounds, { [family]: timedSolve({ sticks, k: 5 * n + 1 }) });
    }
  },
};
