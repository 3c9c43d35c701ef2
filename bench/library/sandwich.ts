import { solve } from 'stick-division';
import { optimalFor } from '../support/check.js';
import { FAMILIES } from '../support/inputs.js';
import { inTurns, timed } from '../support/measure.js';
import { atMost, ratio, type Section } from '../support/report.js';
import type { Setup } from './setup.js';

export const sandwich: Section<Setup> = {
  title: "the paper's Algorithm 3 on whole numbers, against the default strategy",
  header: ['k', 'select-sandwich, ms', 'solve, ms', 'times as long'],
  async *rows({ n, rounds }) {
    const sticks = FAMILIES.integers(n);
    for (const [name, k] of Object.entries({ '5n+1': 5 * n + 1, n })) {
      const requests = [
        { sticks, k, strategy: 'select-sandwich' as const },
        { sticks, k },
      ];
      const [ours, base] = await inTurns(
        3 * rounds,
        requests.map((request) => timed(() => solve(request), optimalFor(request))),
      );
      yield [name, ours, base, k > n ? atMost(ours / base, 5.5) : ratio(ours / base)];
    }
  },
};
