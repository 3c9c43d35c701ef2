import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { apportion, solve } from '../../src/index.js';
import { between, failureOf, LENGTHS } from '../support/cases.js';
import { cmp, div, mul, rational, sum } from '../support/rational.js';

const square = (x) => mul(x, x);

/** Each divisor squared, so that all are rational. */
const SQUARED_DIVISORS = {
  dhondt: (j) => square([j + 1n, 1n]),
  'sainte-lague': (j, first) => square(j === 0n && first ? rational(first) : [2n * j + 1n, 1n]),
  'huntington-hill': (j) => [j * (j + 1n), 1n],
  adams: (j) => square([j, 1n]),
  dean: (j) => square([2n * j * (j + 1n), 2n * j + 1n]),
  danish: (j) => square([3n * j + 1n, 1n]),
  imperiali: (j) => square([j + 2n, 1n]),
};

function claimOf({ parties, method, firstDivisor }, party, held) {
  const votes = rational(parties[party].votes);
  const divisor = SQUARED_DIVISORS[method](BigInt(held), firstDivisor);
  return divisor[0] === 0n ? { first: 1, size: votes } : { first: 0, size: div(square(votes), divisor) };
}

const byClaim = (a, b) => a.first - b.first || cmp(a.size, b.size);

function seatBySeat(request) {
  const { parties, seats, minSeats, threshold } = request;
  const quorum = mul(rational(threshold ?? 0), sum(parties.map(({ votes }) => rational(votes))));
  const running = [...parties.keys()].filter(
    (i) => parties[i].votes !== 0 && (parties[i].exempt || cmp(rational(parties[i].votes), quorum) >= 0),
  );
  if (running.length === 0 || running.length * minSeats > seats) return undefined;

  const held = parties.map((_, i) => (running.includes(i) ? (minSeats ?? 0) : 0));
  const next = (party) => ({ party, ...claimOf(request, party, held[party]) });
  const won = [];
  while (won.length + running.length * minSeats < seats) {
    won.push(running.map(next).reduce((best, claim) => (byClaim(claim, best) > 0 ? claim : best)));
    held[won.at(-1).party]++;
  }
  const likeLast = (claims) =>
    claims.filter((claim) => won.length > 0 && byClaim(claim, won.at(-1)) === 0).map(({ party }) => party);
  const [winners, losers] = [likeLast(won), likeLast(running.map(next))];
  const tie = losers.length > 0 ? { parties: [...winners, ...losers], seats: winners.length } : null;
  return { parties: held.map((count) => ({ seats: count })), tie };
}

const partiesOf = (votes) => fc.array(fc.record({ votes, exempt: fc.boolean() }), { minLength: 1, maxLength: 7 });

describe.each(Object.keys(SQUARED_DIVISORS))('%s', (method) => {
  const firstDivisor = fc.constantFrom(
    null,
    ...(method === 'sainte-lague' ? [1.2, 1.4, 1e-30, '2.99999999999999999999'] : []),
  );

  test.each([
    ['ties', between(0, 6)],
    ['near ties', LENGTHS['near ties']],
    ['mixed votes', LENGTHS.mixed],
  ])('agrees with handing out seats one by one, on %s', (_, votes) => {
    const requests = fc.record({
      parties: partiesOf(votes),
      seats: between(1, 40),
      method: fc.constant(method),
      minSeats: fc.constantFrom(null, 0, 1, 3),
      threshold: fc.constantFrom(null, null, '1/6', 0.25),
      firstDivisor,
    });
    fc.assert(
      fc.property(requests, (request) => {
        const expected = seatBySeat(request);
        if (expected) expect(apportion(request)).toMatchObject(expected);
        else expect(failureOf(() => apportion(request)).code).toBe('INFEASIBLE');
      }),
    );
  });

  test('with up to 10^15 seats, all are given out and no losing claim beats a winning one', () => {
    const requests = fc.record({
      parties: partiesOf(LENGTHS.mixed),
      seats: between(1e14, 1e15),
      method: fc.constant(method),
      minSeats: fc.constantFrom(0, 1e13),
    });
    fc.assert(
      fc.property(requests, (request) => {
        const held = apportion(request).parties.map(({ seats }) => seats);
        const weakestWinner = held
          .flatMap((seats, i) => (seats > request.minSeats ? [claimOf(request, i, seats - 1)] : []))
          .sort(byClaim)[0];
        const strongestLoser = held
          .map((seats, i) => claimOf(request, i, seats))
          .sort(byClaim)
          .at(-1);
        expect(held.reduce((a, b) => a + b)).toBe(request.seats);
        expect(Math.min(...held)).toBeGreaterThanOrEqual(request.minSeats);
        expect(byClaim(weakestWinner, strongestLoser)).toBeGreaterThanOrEqual(0);
      }),
    );
  });

  test('reports a tie among many equal parties', () => {
    const { parties, tie } = apportion({ parties: Array(5000).fill({ votes: 0.7 }), seats: 25_002, method });
    expect(parties.slice(0, 3)).toEqual([{ seats: 6 }, { seats: 6 }, { seats: 5 }]);
    expect([tie.parties.length, tie.seats]).toEqual([5000, 2]);
  });
});

test("D'Hondt is stick division", () => {
  const votes = [8.02, 7.43, 4.57, 5.39];
  const { parties } = apportion({ parties: votes.map((each) => ({ votes: each })), seats: 11, method: 'jefferson' });
  expect(parties.map(({ seats }) => seats)).toEqual(
    solve({ sticks: votes, k: 11, plan: true }).plan.map(({ pieces }) => pieces),
  );
});

test('every party is in the answer with its name, seats or none', () => {
  const parties = [
    { name: 'A', votes: 9 },
    { name: 'A', votes: 0 },
    { name: '__proto__', votes: 1 },
  ];
  expect(apportion({ parties, seats: 2, method: 'webster' }).parties).toEqual([
    { name: 'A', seats: 2 },
    { name: 'A', seats: 0 },
    { name: '__proto__', seats: 0 },
  ]);
});

test('totalVotes is the base of the threshold', () => {
  const request = { parties: [{ votes: 90 }, { votes: 10 }], seats: 10, method: 'dhondt', threshold: 0.1 };
  expect(apportion(request).parties[1].seats).toBe(1);
  expect(apportion({ ...request, totalVotes: '100.00000000000000000001' }).parties[1].seats).toBe(0);
});

test.each([
  [{ method: 'dhondt', firstDivisor: 1.4 }, '/firstDivisor'],
  [{ firstDivisor: 3 }, '/firstDivisor'],
  [{ firstDivisor: 0 }, '/firstDivisor'],
  [{ threshold: 5 }, '/threshold'],
  [{ totalVotes: 4 }, '/totalVotes'],
  [{ seats: 0 }, '/seats'],
  [{ method: 'hare' }, '/method'],
  [{ parties: [] }, '/parties'],
  [{ parties: [{ votes: -1 }] }, '/parties/0/votes'],
  [{ parties: [5] }, '/parties/0'],
])('%j is refused at %s', (change, pointer) => {
  const request = { parties: [{ votes: 5 }], seats: 3, method: 'sainte-lague', ...change };
  expect(failureOf(() => apportion(request))).toMatchObject({ code: 'INVALID_REQUEST', errors: [{ pointer }] });
});
