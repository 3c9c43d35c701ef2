import { deepStrictEqual, ok } from 'node:assert';
import { type Solution, solve, split } from 'stick-division';
import { optimalFor } from '../support/check.js';
import { FAMILIES } from '../support/inputs.js';
import { inTurns, timed } from '../support/measure.js';
import { atMost, type Section } from '../support/report.js';
import type { Setup } from './setup.js';

export const questions: Section<Setup> = {
  title: 'the other questions, against solve on the same sticks',
  header: ['question', 'k', 'ms', 'solve, ms', 'times as long'],
  async *rows({ n, rounds }) {
    const sticks = FAMILIES.uniform(n);
    for (const [name, k] of Object.entries({ '5n+1': 5 * n + 1, 'n/3': Math.ceil(n / 3) })) {
      const plain = { sticks, k };
      const trimmed = { ...plain, trim: 1.5 };
      const { cutLength } = solve(plain);
      const checkKept = (kept: Solution): void => ok(kept.cutLength.exact === cutLength.exact && kept.cuts < k);
      const others = [
        [
          'split',
          2,
          timed(
            () => split({ sticks, cuts: k - 1 }),
            ({ partLength }) => deepStrictEqual(partLength, cutLength),
          ),
        ],
        ['keep', 4, timed(() => solve({ ...plain, surplus: 'keep' }), checkKept)],
        ['trim', 4, timed(() => solve(trimmed), optimalFor(trimmed))],
      ] as const;
      const [base, ...times] = await inTurns(3 * rounds, [
        timed(() => solve(plain), optimalFor(plain)),
        ...others.map(([, , measure]) => measure),
      ]);
      for (const [at, [question, target]] of others.entries())
        yield [question, name, times[at], base, atMost(times[at] / base, target)];
    }
  },
};
