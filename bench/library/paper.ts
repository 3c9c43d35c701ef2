import type { Strategy } from 'stick-division';
import { FAMILIES } from '../support/inputs.js';
import { inTurns } from '../support/measure.js';
import { solve } from '../support/product.js';
import type { Section } from '../support/report.js';
import type { Setup } from './setup.js';
import { timedSolve } from './timed-solve.js';

const { log } = Math;

/** The paper's Figure 7: worst-case time for k ≥ n. */
const FIGURE_7: [Strategy, string, (n: number, k: number) => number][] = [
  ['search-naive', 'kn log k', (n, k) => k * n * log(k)],
  ['select-naive', 'kn', (n, k) => k * n],
  ['search-harmonic', 'k log k log n', (n, k) => k * log(k) * log(n)],
  ['select-harmonic', 'k log n', (n, k) => k * log(n)],
  ['search-sandwich', 'n log n', (n) => n * log(n)],
  ['select-sandwich', 'n', (n) => n],
];

export const paper: Section<Setup> = {
  title: "the paper's strategies on integers, and their growth against its Figure 7; no targets",
  header: ['strategy', 'Θ', 'n', 'k', 'candidates', 'ms', 'time grows', 'Θ grows'],
  async *rows({ n: headline, rounds }) {
    const small = Math.max(headline / 1e4, 10);
    const shapes = [
      [small, 20 * small],
      [small, 200 * small],
      [10 * small, 20 * small],
    ];
    for (const [strategy, name, cost] of FIGURE_7) {
      const requests = shapes.map(([n, k]) => ({ sticks: FAMILIES.integers(n), k, strategy }));
      const times = await inTurns(
        rounds,
        requests.map((request) => timedSolve(request)),
      );
      for (const [at, [n, k]] of shapes.entries()) {
        const growth = [times[at] / times[0], cost(n, k) / cost(shapes[0][0], shapes[0][1])];
        const candidates = solve(requests[at]).candidates ?? 0;
        yield at === 0
          ? [strategy, name, n, k, candidates, times[at], '', '']
          : ['', '', n, k, candidates, times[at], ...growth];
      }
    }
  },
};
