import { solve } from 'stick-division';
import { optimalFor } from '../support/check.js';
import { FAMILIES } from '../support/inputs.js';
import { inTurns, timed } from '../support/measure.js';
import { atMost, type Section } from '../support/report.js';
import { boards, withUnits } from '../support/shapes.js';
import type { Setup } from './setup.js';

export const shapes: Section<Setup> = {
  title: 'solve on what programs hold, against solve on a Float64Array',
  header: ['entries', 'ms', 'Float64Array, ms', 'times as long'],
  async *rows({ n, rounds }) {
    const plain = { sticks: FAMILIES.uniform(n), k: 5 * n + 1 };
    const lists = [
      ['objects', boards, 6],
      ['strings with mixed units', withUnits, 20],
    ] as const;
    for (const [name, make, target] of lists) {
      const requests = [{ ...plain, sticks: make(n) }, plain];
      const [ours, base] = await inTurns(
        3 * rounds,
        requests.map((request) => timed(() => solve(request), optimalFor(request))),
      );
      yield [name, ours, base, atMost(ours / base, target)];
    }
  },
};
