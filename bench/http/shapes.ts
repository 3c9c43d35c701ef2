import { deepStrictEqual } from 'node:assert';
import type { Apportionment } from 'stick-division';
import { optimalFor } from '../support/check.js';
import { inTurns } from '../support/measure.js';
import { atMost, type Section } from '../support/report.js';
import { seatsByHeap, votesOf } from '../support/seats.js';
import { boards, TABLES, withUnits } from '../support/shapes.js';
import { AS_CSV, parsedOnly, timedPost, toBody } from './client.js';
import type { Setup } from './setup.js';

export const shapes: Section<Setup> = {
  title: 'what people send, against a bare Fastify route that only parses the same data as JSON',
  header: ['entries', 'MB', 'service, ms', 'bare route, ms', 'of its time'],
  async *rows({ service, baseline, n, rounds }) {
    const k = 25 * n + 1;
    const stock = { sticks: boards(n), k };
    const check = optimalFor(stock);
    const objects = toBody(stock);
    const indented = Buffer.from(
      JSON.stringify(
        { k, sticks: stock.sticks.map(({ label, count, length }) => ({ label, count, length })) },
        null,
        1,
      ),
    );
    const posts = [
      ...Object.entries({ objects, 'objects, indented and reordered': indented }).map(([name, body]) => ({
        name,
        body,
        post: timedPost(`${service}/solve`, body, check),
      })),
      ...Object.entries(TABLES).map(([name, write]) => {
        const body = write(stock.sticks);
        return { name, body, post: timedPost(`${service}/solve?k=${k}`, body, check, AS_CSV) };
      }),
    ];
    const [bare, ...times] = await inTurns(2 * rounds, [
      parsedOnly(baseline, objects),
      ...posts.map(({ post }) => post),
    ]);
    for (const [at, { name, body }] of posts.entries())
      yield [name, body.length / 1e6, times[at], bare, atMost(times[at] / bare, 0.6)];

    const measured = { sticks: withUnits(n), k };
    const body = toBody(measured);
    const [ours, theirs] = await inTurns(2 * rounds, [
      timedPost(`${service}/solve`, body, optimalFor(measured)),
      parsedOnly(baseline, body),
    ]);
    yield ['strings with mixed units', body.length / 1e6, ours, theirs, atMost(ours / theirs, 1.2)];

    const votes = votesOf(n);
    const expected = seatsByHeap(votes, 5 * n);
    const parties = Array.from(votes, (each, party) => ({ name: `Party ${party}`, votes: each }));
    const election = toBody({ parties, seats: 5 * n, method: 'sainte-lague' });
    const checkSeats = (answer: Apportionment): void =>
      deepStrictEqual(
        Uint32Array.from(answer.parties, ({ seats }) => seats),
        expected,
      );
    const [shared, parsed] = await inTurns(2 * rounds, [
      timedPost(`${service}/apportion`, election, checkSeats),
      parsedOnly(baseline, election),
    ]);
    yield ['parties with names, to /apportion', election.length / 1e6, shared, parsed, atMost(shared / parsed, 1.2)];
  },
};
