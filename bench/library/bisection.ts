import { ok } from 'node:assert';
import { solve } from 'stick-division';
import { optimalFor } from '../support/check.js';
import { FAMILIES } from '../support/inputs.js';
import { inTurns, timed } from '../support/measure.js';
import { atLeast, power, type Section } from '../support/report.js';
import type { Setup } from './setup.js';

/** The usual shortcut at its best: a typed array, no division in the loop, and two sums that run side by side. */
function piecesAt(sticks: Float64Array, length: number): number {
  const rate = 1 / length;
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < sticks.length; i += 2) {
    even += Math.floor(sticks[i] * rate);
    odd += Math.floor(sticks[i + 1] * rate);
  }
  return even + odd + (i < sticks.length ? Math.floor(sticks[i] * rate) : 0);
}

function bisect(sticks: Float64Array, k: number): number {
  let total = 0;
  for (let i = 0; i < sticks.length; i++) total += sticks[i];
  let low = 0;
  let high = total / k;
  for (let round = 0; round < 60; round++) {
    const middle = (low + high) / 2;
    if (piecesAt(sticks, middle) >= k) low = middle;
    else high = middle;
  }
  return low;
}

/** The milliseconds of `solve` and of the bisection, for k = 5n+1. */
export function race(sticks: Float64Array, rounds: number): Promise<number[]> {
  const request = { sticks, k: 5 * sticks.length + 1 };
  const { value } = solve(request).cutLength;
  return inTurns(rounds, [
    timed(() => solve(request), optimalFor(request)),
    timed(
      () => bisect(sticks, request.k),
      (length) => ok(Math.abs(length / value - 1) < 1e-9, 'The baseline is far off'),
    ),
  ]);
}

export const bisection: Section<Setup> = {
  title: 'the whole exact answer against 60 rounds of bisection in doubles, k = 5n+1',
  header: ['lengths', 'n', 'solve, ms', 'bisection, ms', 'as fast'],
  async *rows({ n, rounds }) {
    for (const family of ['uniform', 'Pareto', 'all equal'] as const) {
      const [ours, theirs] = await race(FAMILIES[family](n), 3 * rounds);
      yield [family, power(n), ours, theirs, atLeast(theirs / ours, 12)];
    }
  },
};
