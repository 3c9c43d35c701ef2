import { FAMILIES } from '../support/inputs.js';
import type { Section } from '../support/report.js';
import { againstBisection } from './bisect.js';
import type { Setup } from './setup.js';
import { timedSolve } from './timed-solve.js';

export const sandwich: Section<Setup> = {
  title: "the paper's Algorithm 3 and the default on a million whole lengths, against bisection",
  header: ['strategy', 'ms', 'bisection, ms', 'ratio'],
  async *rows({ n, rounds }) {
    const sticks = FAMILIES.integers(n);
    for (const [name, k] of Object.entries({ '5n+1': 5 * n + 1, n })) {
      yield* againstBisection(sticks, 3 * rounds, {
        [`select-sandwich, k = ${name}`]: timedSolve({ sticks, k, strategy: 'select-sandwich' }),
        [`auto, k = ${name}`]: timedSolve({ sticks, k }),
      });
    }
  },
};
