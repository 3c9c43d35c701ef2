import { solve } from 'stick-division';
import { optimalFor } from '../support/check.js';
import { FAMILIES, KS } from '../support/inputs.js';
import { inTurns, timed } from '../support/measure.js';
import { atMost, type Section } from '../support/report.js';
import type { Setup } from './setup.js';

export const scaling: Section<Setup> = {
  title: 'milliseconds of solve for each input family; the last column compares ten times n with n',
  header: ['lengths', 'k', 'n = 10', 'n/1000', 'n', '10n', '10n against n'],
  async *rows({ n, rounds }) {
    for (const [family, make] of Object.entries(FAMILIES)) {
      const lists = [10, n / 1000, n, 10 * n].map((size) => make(size));
      for (const [name, kFor] of Object.entries(KS)) {
        const requests = lists.map((sticks) => ({ sticks, k: kFor(sticks.length) }));
        const times = await inTurns(
          Math.min(rounds, 3),
          requests.map((request) => timed(() => solve(request), optimalFor(request))),
        );
        yield [family, name, ...times, atMost(times[3] / times[2], 13)];
      }
    }
  },
};
