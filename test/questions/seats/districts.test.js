import fc from 'fast-check';
import { expect, test } from 'vitest';
import { apportion, apportionDistricts } from '../../../src/index.js';
import { answerTo } from '../../support/answer.js';
import { between, failureOf } from '../../support/cases.js';

const party = fc.record({
  name: fc.constantFrom('A', 'B', 'C', '__proto__'),
  votes: between(1, 30),
  exempt: fc.constantFrom(false, false, false, true),
});
const districts = fc.array(
  fc.record({
    seats: between(0, 9),
    parties: fc.array(party, { minLength: 1, maxLength: 4 }).map((own) => [...own, { name: 'Z', votes: 40 }]),
  }),
  { minLength: 1, maxLength: 4 },
);
const rules = fc.record({
  method: fc.constantFrom('dhondt', 'huntington-hill', 'hare'),
  threshold: fc.constantFrom(0, '1/10', '1/5'),
  tieBreak: fc.constantFrom('first', 'fewest-votes'),
});
const untimed = ({ timing: _, ...answer }) => answer;
const votesOf = (lists) => lists.reduce((all, { votes }) => all + votes, 0);

test('each district is answered as by itself, parties add up by name, and the route agrees', () => {
  fc.assert(
    fc.property(districts, rules, (all, shared) => {
      const answer = untimed(apportionDistricts({ districts: all, ...shared }));
      expect(answer.districts).toEqual(all.map((district) => untimed(apportion({ ...district, ...shared }))));
      const totals = new Map();
      for (const { name, seats } of answer.districts.flatMap(({ parties }) => parties))
        totals.set(name, (totals.get(name) ?? 0) + seats);
      expect(answer.parties).toEqual([...totals].map(([name, seats]) => ({ name, seats })));
      expect(answerTo({ districts: all, ...shared }, { operation: 'apportion/districts' })).toEqual(answer);
    }),
  );
});

test('an overall threshold is on the sums, and a party exempt anywhere is exempt everywhere', () => {
  fc.assert(
    fc.property(districts, rules, (all, { threshold, ...shared }) => {
      const lists = all.flatMap(({ parties }) => parties);
      const [n, d = 1] = String(threshold).split('/').map(Number);
      const qualifies = (name) => {
        const own = lists.filter((list) => list.name === name);
        return own.some(({ exempt }) => exempt) || votesOf(own) * d >= votesOf(lists) * n;
      };
      const cleared = all.map(({ seats, parties }) => ({
        seats,
        parties: parties.map(({ name, votes }) => ({ name, votes: qualifies(name) ? votes : 0 })),
      }));
      const expected = untimed(apportionDistricts({ districts: cleared, ...shared }));
      for (const { parties } of [expected, ...expected.districts])
        for (const own of parties) if (!qualifies(own.name)) own.qualified = false;
      expect(untimed(apportionDistricts({ districts: all, ...shared, threshold, thresholdScope: 'overall' }))).toEqual(
        expected,
      );
    }),
  );
});

test('names are the same whichever way an accent is stored', () => {
  const both = ['Gr\u00fcne', 'Gru\u0308ne'].map((name) => ({ seats: 2, parties: [{ name, votes: 1 }] }));
  expect(apportionDistricts({ districts: both, method: 'dhondt' }).parties).toEqual([{ name: 'Gr\u00fcne', seats: 4 }]);
});

const NORTH = { name: 'North', seats: 2, parties: [{ name: 'A', votes: 5 }] };

test.each([
  [{ parties: [{ votes: 5 }] }, 'INVALID_REQUEST', '/districts/1/parties/0'],
  [{ parties: [{ name: 'A', votes: -5 }] }, 'INVALID_REQUEST', '/districts/1/parties/0/votes'],
  [{ parties: [] }, 'INVALID_REQUEST', '/districts/1/parties'],
  [{ seats: undefined }, 'INVALID_REQUEST', '/districts/1/seats'],
  [{ totalVotes: 4 }, 'INVALID_REQUEST', '/districts/1/totalVotes'],
  [{ name: 'South', parties: [{ name: 'A', votes: 0 }] }, 'INFEASIBLE', '/districts/1: In "South"'],
])('a district with %j is %s at %s', (change, code, place) => {
  const request = { districts: [NORTH, { ...NORTH, ...change }], method: 'dhondt' };
  const expected = { code, message: expect.stringContaining(place) };
  expect(failureOf(() => apportionDistricts(request))).toMatchObject(expected);
  expect(failureOf(() => answerTo(request, { operation: 'apportion/districts' }))).toMatchObject(expected);
});
