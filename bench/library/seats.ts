import { deepStrictEqual } from 'node:assert';
import distribute from 'sainte-lague';
import { apportion } from 'stick-division';
import { seeded } from '../support/inputs.js';
import { inTurns, timed } from '../support/measure.js';
import { atMost, power, ratio, type Section } from '../support/report.js';
import type { Setup } from './setup.js';

/** Sainte-Laguë seat by seat, on a binary heap in typed arrays. */
function seatsByHeap(votes: Float64Array, seats: number): Uint32Array {
  const held = new Uint32Array(votes.length);
  const claims = votes.slice();
  const parties = new Uint32Array(votes.length).map((_, party) => party);
  const sink = (from: number, claim: number, party: number): void => {
    let at = from;
    for (let child = 2 * at + 1; child < claims.length; at = child, child = 2 * at + 1) {
      if (child + 1 < claims.length && claims[child + 1] > claims[child]) child++;
      if (claims[child] <= claim) break;
      claims[at] = claims[child];
      parties[at] = parties[child];
    }
    claims[at] = claim;
    parties[at] = party;
  };
  for (let at = (claims.length >> 1) - 1; at >= 0; at--) sink(at, claims[at], parties[at]);
  for (let seat = 0; seat < seats; seat++) {
    const party = parties[0];
    sink(0, votes[party] / (2 * ++held[party] + 1), party);
  }
  return held;
}

export const seats: Section<Setup> = {
  title: 'Sainte-Laguë, five seats for each party',
  header: ['parties', 'baseline', 'apportion, ms', 'baseline, ms', 'of its time'],
  async *rows({ n, rounds }) {
    for (const size of [n, 1000]) {
      const random = seeded();
      const votes = new Float64Array(size).map(() => Math.ceil(1e9 * random()));
      const parties = Array.from(votes, (each) => ({ votes: each }));
      const expected = seatsByHeap(votes, 5 * size);
      const check = (won: Iterable<number>): void => deepStrictEqual(Uint32Array.from(won), expected);
      const byName = Object.fromEntries(votes.entries());

      const [ours, heap, other] = await inTurns(rounds, [
        timed(
          () => apportion({ parties, seats: 5 * size, method: 'sainte-lague' }),
          (answer) => check(answer.parties.map((party) => party.seats)),
        ),
        timed(() => seatsByHeap(votes, 5 * size), check),
        ...(size === n
          ? []
          : [
              timed(
                () => distribute(byName, 5 * size),
                (won) => check(Object.values(won)),
              ),
            ]),
      ]);
      yield [power(size), 'heap in doubles', ours, heap, size === n ? atMost(ours / heap, 0.25) : ratio(ours / heap)];
      if (size !== n) yield [power(size), 'npm package sainte-lague', ours, other, ratio(ours / other)];
    }
  },
};
