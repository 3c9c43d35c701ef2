import { deepStrictEqual } from 'node:assert';
import type { Apportionment } from 'stick-division';
import { optimalFor } from '../support/check.js';
import { compare } from '../support/measure.js';
import { compared, type Section } from '../support/report.js';
import { seatsByHeap, votesOf } from '../support/seats.js';
import { boards, TABLES, withUnits } from '../support/shapes.js';
import { AS_CSV, parsedOnly, timedPost, toBody } from './client.js';
import type { Setup } from './setup.js';

export const shapes: Section<Setup> = {
  title: 'a million objects, rows or strings, against a bare route that only parses the same data as JSON',
  header: ['entries', 'service, ms', 'bare route, ms', 'ratio', 'MB'],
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
    const results = await compare(
      2 * rounds,
      parsedOnly(baseline, objects),
      posts.map(({ post }) => post),
    );
    for (const [at, { name, body }] of posts.entries()) yield [...compared(name, results[at]), body.length / 1e6];

    const measured = { sticks: withUnits(n), k };
    const body = toBody(measured);
    const [strings] = await compare(2 * rounds, parsedOnly(baseline, body), [
      timedPost(`${service}/solve`, body, optimalFor(measured)),
    ]);
    yield [...compared('strings with mixed units', strings), body.length / 1e6];

    const votes = votesOf(n);
    const expected = seatsByHeap(votes, 5 * n);
    const parties = Array.from(votes, (each, party) => ({ name: `Party ${party}`, votes: each }));
    const election = toBody({ parties, seats: 5 * n, method: 'sainte-lague' });
    const checkSeats = (answer: Apportionment): void =>
      deepStrictEqual(
        Uint32Array.from(answer.parties, ({ seats }) => seats),
        expected,
      );
    const [seats] = await compare(2 * rounds, parsedOnly(baseline, election), [
      timedPost(`${service}/apportion`, election, checkSeats),
    ]);
    yield [...compared('parties with names, to /apportion', seats), election.length / 1e6];
  },
};
