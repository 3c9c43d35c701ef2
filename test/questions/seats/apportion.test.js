import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { apportion, solve } from '../../../src/index.js';
import { between, failureOf, LENGTHS, randomFrom } from '../../support/cases.js';
import {
  byClaim,
  byQuota,
  DIVISOR_METHODS,
  marginOf,
  seatBySeat,
  seatsByDivisor,
  standingOf,
} from '../../support/seat-oracle.js';

const VOTES = [
  ['ties', between(0, 6)],
  ['near ties', LENGTHS['near ties']],
  ['mixed votes', LENGTHS.mixed],
];
const seldom = (...values) => fc.constantFrom(...Array(3 * values.length).fill(null), ...values);
const BOUNDS = { baseSeats: seldom(0, 1, 2), minSeats: seldom(0, 1, 3), maxSeats: seldom(0, 3, 4, 9) };
const RULES = {
  seats: between(0, 40),
  threshold: fc.constantFrom(null, null, '1/6', 0.25),
  tieBreak: fc.constantFrom(null, 'first', 'most-votes', 'fewest-votes'),
};

const partiesOf = (votes, bounds) =>
  fc.array(fc.record({ votes, exempt: fc.boolean(), ...bounds }), { minLength: 1, maxLength: 7 });

const heldIn = ({ parties }) => parties.map(({ seats }) => seats);

/** Returns the answer, unless the oracle expects an error. */
function expectAs(oracle, request) {
  const expected = oracle(request);
  if (typeof expected === 'string') return void expect(failureOf(() => apportion(request)).code).toBe(expected);
  const answer = apportion(request);
  expect(answer).toMatchObject(expected);
  return answer;
}

/** For inputs too large to hand out one by one. */
function expectFair(request) {
  const answer = apportion(request);
  const held = heldIn(answer);
  const { lost, won } = marginOf(request, held);
  expect(held.reduce((a, b) => a + b) + answer.unfilled).toBe(request.seats);
  expect(standingOf(request).every(({ floor, cap }, i) => floor <= held[i] && held[i] <= cap)).toBe(true);
  if (lost !== undefined) expect(answer.unfilled).toBe(0);
  if (lost !== undefined && won !== undefined) expect(byClaim(won, lost)).toBe(answer.tie === null ? 1 : 0);
}

describe.each(DIVISOR_METHODS)('%s', (method) => {
  const firstDivisor = fc.constantFrom(
    null,
    ...(method === 'sainte-lague' ? [1.2, 1.4, 1e-30, '2.99999999999999999999'] : []),
  );

  test.each(VOTES)('agrees with handing out seats one by one, and its divisor gives them, on %s', (_, votes) => {
    const parties = fc.oneof(partiesOf(votes), partiesOf(votes, BOUNDS));
    fc.assert(
      fc.property(fc.record({ parties, method: fc.constant(method), firstDivisor, ...RULES, ...BOUNDS }), (request) => {
        const answer = expectAs(seatBySeat, request);
        if (answer === undefined) return;
        const { lost } = marginOf(request, heldIn(answer));
        // No divisor keeps a party from a seat whose signpost is 0.
        if (answer.tie !== null || lost?.first) expect(answer.divisor).toBeNull();
        else expect(seatsByDivisor(request, answer.divisor.exact)).toEqual(heldIn(answer));
      }),
    );
  });

  test('with up to 10^15 seats, all are given out and no losing claim beats a winning one', () => {
    const requests = fc.record({
      parties: partiesOf(LENGTHS.mixed),
      seats: between(1e14, 1e15),
      method: fc.constant(method),
      minSeats: fc.constantFrom(0, 1e13),
      maxSeats: seldom(2e14),
    });
    fc.assert(fc.property(requests, expectFair));
  });

  test.each([
    [{ seats: 700 }, {}],
    [{ seats: 9000, maxSeats: 8 }, {}],
    [{ seats: 11_990, baseSeats: 1, maxSeats: 8 }, {}],
    [{ seats: 9000, minSeats: 2, threshold: 1e-5 }, { maxSeats: 2 }],
  ])('is as fair to a long and skewed list, which it samples, with %j and %j', (rules, some) => {
    const random = randomFrom(rules.seats);
    const parties = Array.from({ length: 1500 }, () => ({
      votes: Math.ceil(1e7 ** random()),
      ...(random() < 0.3 && some),
    }));
    expectFair({ parties, method, ...rules });
  });

  test('reports a tie among many equal parties', () => {
    const { parties, tie } = apportion({ parties: Array(5000).fill({ votes: 0.7 }), seats: 25_002, method });
    expect(parties.slice(0, 3)).toEqual([{ seats: 6 }, { seats: 6 }, { seats: 5 }]);
    expect([tie.parties.length, tie.seats]).toEqual([5000, 2]);
  });
});

describe.each(['hare', 'droop'])('%s', (method) => {
  test.each(VOTES)('agrees with whole quotas and then the largest remainders, on %s', (_, votes) => {
    const seats = fc.oneof(RULES.seats, between(1e6, 1e15));
    fc.assert(
      fc.property(fc.record({ parties: partiesOf(votes), method: fc.constant(method), ...RULES, seats }), (request) => {
        expect(expectAs(byQuota, request)?.divisor ?? null).toBeNull();
      }),
    );
  });
});

test.each([
  [[360, 280, 140], 9, 'dhondt', '71'],
  [[1000, 1], 2, 'dhondt', '400'],
  [[0.36, 0.28, 0.14], 9, 'dhondt', '71/1000'],
  [[360, 280, 140], 10, 'dhondt', undefined],
  [[360, 280, 140], 2, 'adams', undefined],
])('the divisor for %j and %i seats by %s is %s', (votes, seats, method, divisor) => {
  expect(apportion({ parties: votes.map((each) => ({ votes: each })), seats, method }).divisor?.exact).toBe(divisor);
});

test("Portugal's law gives a tie to the party with fewer votes", () => {
  const request = { parties: [{ votes: 140 }, { votes: 84 }], seats: 7, method: "D'Hondt", tieBreak: 'fewest-votes' };
  expect(apportion(request)).toMatchObject({
    parties: [{ seats: 4 }, { seats: 3 }],
    tie: { parties: [0, 1], seats: 1 },
  });
});

test.each([
  ['D’Hondt', 'dhondt'],
  ['SAINTE-LAGUË', 'sainte-lague'],
  ['Sainte-Lague\u0308/Schepers', 'sainte-lague'],
  ['Hagenbach-Bischoff', 'hagenbach-bischoff'],
  ['Hare/Niemeyer', 'hare-niemeyer'],
  ['largest remainder method', 'largest-remainder'],
])('the method %s is %s', (method, plain) => {
  expect(apportion({ parties: [{ votes: 1 }], seats: 1, method }).method).toBe(plain);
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
  [{ seats: -1 }, '/seats'],
  [{ method: 'borda' }, '/method'],
  [{ method: 'constructor' }, '/method'],
  [{ method: 'hare', minSeats: 1 }, '/minSeats'],
  [{ method: 'droop', parties: [{ votes: 5, maxSeats: 9 }] }, '/parties/0/maxSeats'],
  [{ minSeats: 2, maxSeats: 1 }, '/maxSeats'],
  [{ tieBreak: 'lot' }, '/tieBreak'],
  [{ parties: [] }, '/parties'],
  [{ parties: [{ votes: -1 }] }, '/parties/0/votes'],
  [{ parties: [5] }, '/parties/0'],
])('%j is refused at %s', (change, pointer) => {
  const request = { parties: [{ votes: 5 }], seats: 3, method: 'sainte-lague', ...change };
  expect(failureOf(() => apportion(request))).toMatchObject({ code: 'INVALID_REQUEST', errors: [{ pointer }] });
});
