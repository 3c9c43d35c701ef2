import { deepStrictEqual, ok } from 'node:assert';
import type { Curve, CurveRequest } from 'stick-division';
import { FAMILIES } from '../support/inputs.js';
import { compare, timed } from '../support/measure.js';
import { curve, solve } from '../support/product.js';
import type { Section } from '../support/report.js';
import type { Setup } from './setup.js';

const ROWS = 1000;

type Stock = Omit<CurveRequest, 'from' | 'to'>;

/** Each has about a thousand rows from this k on. */
function casesOf(n: number): Record<string, Stock & { from: number; to?: number }> {
  const [uniform, integers] = [FAMILIES.uniform(n), FAMILIES.integers(n)];
  return {
    'uniform, from 1': { sticks: uniform, from: 1 },
    'uniform, from 5n+1': { sticks: uniform, from: 5 * n + 1 },
    'integers, from 5n+1': { sticks: integers, from: 5 * n + 1 },
    'integers, from 10^14': { sticks: integers, from: 1e14 },
    'uniform, step 1, to 10^15': { sticks: uniform, step: 1, from: 1, to: 1e15 },
    'the same, with kerf and trim': { sticks: uniform, step: 1, kerf: 3.2, trim: 1.5, from: 1, to: 1e15 },
    'integers, step 1, the last rows': { sticks: integers, step: 1, from: 500 * n, to: 1e15 },
    // The grid of this kerf is too fine for a histogram, so all sticks are sorted.
    'integers, step 1000, a fine kerf': { sticks: integers, step: 1000, kerf: 0.001, from: 1, to: 1e15 },
  };
}

/** The k at which the rows from `from` on number `ROWS`. */
function endOfRows(stock: Stock, from: number): number {
  for (let width = ROWS; ; width *= 2) {
    const { steps } = curve({ ...stock, from, to: from + width });
    if (steps.length >= ROWS) return steps[ROWS - 1].maximalPieces;
  }
}

function checkAgainstSolve(stock: Stock, { steps }: Curve): void {
  ok(steps.length > 0.9 * ROWS);
  for (const row of [steps[0], steps[steps.length >> 1], steps[steps.length - 1]]) {
    const { cutLength, maximalPieces, cuts, waste } = solve({ ...stock, k: row.maximalPieces });
    deepStrictEqual(row, { cutLength, maximalPieces, cuts, waste });
  }
}

export const curves: Section<Setup> = {
  title: 'a curve of 1,000 rows on a million sticks, against one solve. The aim is a ratio of 20 or less',
  header: ['sticks and range', 'ms', 'solve, ms', 'ratio'],
  async *rows({ n, rounds }) {
    for (const [name, { from, to: end, ...stock }] of Object.entries(casesOf(n))) {
      const request = { ...stock, from, to: end ?? endOfRows(stock, from) };
      const expected = curve(request);
      checkAgainstSolve(stock, expected);
      const middle = expected.steps[ROWS / 2];
      const one = timed(
        () => solve({ ...stock, k: middle.maximalPieces }),
        ({ cutLength }) => deepStrictEqual(cutLength, middle.cutLength),
      );
      const all = timed(
        () => curve(request),
        ({ steps }) => deepStrictEqual(steps, expected.steps),
      );
      const [{ ours, baseline, ratio }] = await compare(rounds, one, [all]);
      // No recorded target, since a quicker solve would show as a miss.
      yield [name, ours, baseline, ratio];
    }
  },
};
