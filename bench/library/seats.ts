import { deepStrictEqual } from 'node:assert';
import distribute from 'sainte-lague';
import { compare, timed } from '../support/measure.js';
import { apportion } from '../support/product.js';
import { compared, formatNumber, type Section } from '../support/report.js';
import { seatsByHeap, votesOf } from '../support/seats.js';
import type { Setup } from './setup.js';

export const seats: Section<Setup> = {
  title: 'Sainte-Laguë with five seats for each party, against a heap in doubles and an npm package',
  header: ['parties and baseline', 'apportion, ms', 'baseline, ms', 'ratio'],
  async *rows({ n, rounds }) {
    for (const size of [n, 1000]) {
      const votes = votesOf(size);
      const parties = Array.from(votes, (each) => ({ votes: each }));
      const expected = seatsByHeap(votes, 5 * size);
      const check = (won: Iterable<number>): void => deepStrictEqual(Uint32Array.from(won), expected);
      const baselines: Record<string, () => number> = { heap: timed(() => seatsByHeap(votes, 5 * size), check) };
      // The package is too slow for the long list.
      if (size < n) {
        const byName = Object.fromEntries(votes.entries());
        baselines['package sainte-lague'] = timed(
          () => distribute(byName, 5 * size),
          (won) => check(Object.values(won)),
        );
      }
      const ours = timed(
        () => apportion({ parties, seats: 5 * size, method: 'sainte-lague' }),
        (answer) => check(answer.parties.map((party) => party.seats)),
      );
      for (const [name, baseline] of Object.entries(baselines)) {
        const [result] = await compare(2 * rounds, baseline, [ours]);
        yield compared(`${formatNumber(size)}, ${name}`, result);
      }
    }
  },
};
