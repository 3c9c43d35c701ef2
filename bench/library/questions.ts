import { deepStrictEqual, ok } from 'node:assert';
import { FAMILIES } from '../support/inputs.js';
import { timed } from '../support/measure.js';
import { solve, split } from '../support/product.js';
import type { Section } from '../support/report.js';
import { againstBisection } from './bisect.js';
import type { Setup } from './setup.js';
import { timedSolve } from './timed-solve.js';

export const questions: Section<Setup> = {
  title: 'split, keep and trim on a million sticks, against bisection',
  header: ['question', 'ms', 'bisection, ms', 'ratio'],
  async *rows({ n, rounds }) {
    const sticks = FAMILIES.uniform(n);
    for (const [name, k] of Object.entries({ '5n+1': 5 * n + 1, 'n/3': Math.ceil(n / 3) })) {
      const { cutLength } = solve({ sticks, k });
      yield* againstBisection(sticks, 3 * rounds, {
        [`split, k = ${name}`]: timed(
          () => split({ sticks, cuts: k - 1 }),
          ({ partLength }) => deepStrictEqual(partLength, cutLength),
        ),
        [`keep, k = ${name}`]: timed(
          () => solve({ sticks, k, surplus: 'keep' }),
          (kept) => ok(kept.cutLength.exact === cutLength.exact && kept.cuts < k),
        ),
        [`trim, k = ${name}`]: timedSolve({ sticks, k, trim: 1.5 }),
      });
    }
  },
};
