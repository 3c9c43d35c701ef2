import { deepStrictEqual } from 'node:assert';
import distribute from 'sainte-lague';
import { apportion, solve } from 'stick-division';
import { optimalFor } from '../support/check.js';
import { inTurns, timed } from '../support/measure.js';
import { atMost, power, ratio, type Section } from '../support/report.js';
import { seatsByHeap, votesOf } from '../support/seats.js';
import type { Setup } from './setup.js';

export const seats: Section<Setup> = {
  title: 'Sainte-Laguë, five seats for each party',
  header: ['parties', 'baseline', 'apportion, ms', 'baseline, ms', 'of its time'],
  async *rows({ n, rounds }) {
    for (const size of [n, 1000]) {
      const votes = votesOf(size);
      const parties = Array.from(votes, (each) => ({ votes: each }));
      const expected = seatsByHeap(votes, 5 * size);
      const check = (won: Iterable<number>): void => deepStrictEqual(Uint32Array.from(won), expected);
      const byName = size === n ? {} : Object.fromEntries(votes.entries());

      const sticks = { sticks: votes, k: 5 * size + 1 };
      const [ours, heap, other] = await inTurns(2 * rounds, [
        timed(
          () => apportion({ parties, seats: 5 * size, method: 'sainte-lague' }),
          (answer) => check(answer.parties.map((party) => party.seats)),
        ),
        timed(() => seatsByHeap(votes, 5 * size), check),
        size === n
          ? timed(() => solve(sticks), optimalFor(sticks))
          : timed(
              () => distribute(byName, 5 * size),
              (won) => check(Object.values(won)),
            ),
      ]);
      const against = (target: number, time: number): string =>
        size === n ? atMost(ours / time, target) : ratio(ours / time);
      yield [power(size), 'heap in doubles', ours, heap, against(0.25, heap)];
      yield [
        power(size),
        size === n ? 'solve on the votes' : 'npm package sainte-lague',
        ours,
        other,
        against(7, other),
      ];
    }
  },
};
