import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { apportion, apportionDistricts, curve, evaluate, solve, split } from '../../src/index.js';
import { toQuantity } from '../../src/numbers/lowest-terms.js';
import { SIZES } from '../../src/questions/split/schema.js';
import { Entries } from '../../src/request/entries.js';
import { answerTo } from '../support/answer.js';
import { between, failureOf, LENGTHS, sticksOf } from '../support/cases.js';
import { add, rational, show } from '../support/rational.js';

const untimed = ({ timing: _, ...answer }) => answer;

describe('evaluate without k', () => {
  test('wants all pieces', () => {
    const fields = fc.record({
      cutLength: LENGTHS.tenths,
      kerf: fc.constantFrom(0, 0.1),
      surplus: fc.constantFrom('cut', 'keep'),
    });
    fc.assert(
      fc.property(sticksOf(LENGTHS.tenths, between(0, 3)), fields, (sticks, others) => {
        const request = { sticks, ...others, plan: true };
        const { maximalPieces } = evaluate({ ...request, k: 1e6 });
        expect(untimed(evaluate(request))).toEqual(untimed(evaluate({ ...request, k: Math.max(maximalPieces, 1) })));
      }),
    );
  });

  test('says so in its text, and has no plan for a length that gives none', () => {
    const textOf = (cutLength) =>
      answerTo({ sticks: [2400, 1000], cutLength }, { operation: 'evaluate', answerAs: 'text' });
    expect(textOf(700)).toMatch(/^4 pieces of 700\n4 cuts · waste 600\n/);
    expect(failureOf(() => textOf(2500)).message).toMatch(/gives no piece/);
  });
});

describe('a start', () => {
  test('moves the offsets, and nothing else', () => {
    const stick = fc.record({ length: LENGTHS.mixed, start: LENGTHS.mixed });
    const step = fc.constantFrom(undefined, 0.25, `0.${'3'.repeat(40)}`);
    fc.assert(
      fc.property(fc.array(stick, { minLength: 1, maxLength: 3 }), between(0, 40), step, (sticks, cuts, own) => {
        const request = { sticks, cuts, step: own, offsets: true };
        const moved = split({ ...request, sticks: sticks.map(({ length }) => length) }).plan.map(({ offsets }, entry) =>
          offsets.map(({ exact }) => show(add(rational(exact), rational(sticks[entry].start)))),
        );
        for (const { plan } of [split(request), answerTo(request, { operation: 'split' })])
          expect(plan.map(({ offsets }) => offsets.map(({ exact }) => exact))).toEqual(moved);
      }),
    );
  });

  test('is kept while a long list grows', () => {
    const sticks = Array.from({ length: 3000 }, (_, index) => ({ length: 1, start: index }));
    const { plan } = answerTo({ sticks, cuts: 0, offsets: true }, { operation: 'split' });
    expect(plan.map(({ offsets }) => offsets[0].value)).toEqual(sticks.map(({ start }) => start));
  });

  const lengthBetween = (start, end) => {
    const entries = new Entries(SIZES, new Float64Array(1), []);
    entries.parseAmount(0, end);
    entries.openStarts().parseAmount(0, start);
    entries.subtractStart(0);
    return toQuantity(entries.amounts.exact(0)).exact;
  };

  test.each([
    [1000, 1600, '600'],
    [7, 7, '0'],
    [0.1, 0.3, '1/5'],
    ['1/3', '4/3', '1'],
    ['1', '9007199254740993', '9007199254740992'],
    ['20 cm', '1 m', '4/5'],
  ])('of %j is subtracted exactly from the end %j', (start, end, length) => {
    expect(lengthBetween(start, end)).toBe(length);
  });

  test.each([
    [5, 4, /must not lie before/],
    ['1 B', '2 m', /one unit/],
  ])('of %j does not go with the end %j', (start, end, message) => {
    expect(failureOf(() => lengthBetween(start, end)).message).toMatch(message);
  });
});

describe('percentages', () => {
  const partiesOf = (...all) => all.map((votes, party) => ({ name: 'ABCD'[party], votes }));
  const rules = { method: 'sainte-lague', threshold: 0.05 };
  const missedIn = ({ parties }) => parties.filter(({ qualified }) => qualified === false).map(({ name }) => name);

  test.each([
    [['60%', '20 %', '4.8%'], undefined, ['C']],
    [['60%', '20%', '5%', 0], undefined, ['D']],
    [['60%', '35.5%', '5%'], undefined, ['C']],
    [['60%', '20%', '4.8%'], 96, []],
    [['60%', '20%', '4.8%'], '96%', []],
    [[60, 20, 4.8, '0%'], undefined, ['D']],
  ])('of %j with the total %j leave out %j, alone and in a district', (votes, totalVotes, missed) => {
    const own = { parties: partiesOf(...votes), seats: 20, totalVotes };
    const answer = untimed(apportion({ ...own, ...rules }));
    expect(missedIn(answer)).toEqual(missed);
    expect(answerTo({ ...own, ...rules }, { operation: 'apportion' })).toEqual(answer);
    expect(answerTo({ districts: [own, own], ...rules }, { operation: 'apportion/districts' }).districts).toEqual([
      answer,
      answer,
    ]);
  });

  test.each([
    [['31%', 4000], undefined, '/parties/1/votes'],
    [[4000, '31%'], undefined, '/parties/1/votes'],
    [['31%', '20%'], 4000, '/totalVotes'],
    [[31, 20], '100%', '/totalVotes'],
  ])('%j with the total %j are a mix', (votes, totalVotes, pointer) => {
    const { errors } = failureOf(() => apportion({ parties: partiesOf(...votes), seats: 3, totalVotes, ...rules }));
    expect(errors).toMatchObject([{ pointer, detail: expect.stringContaining('do not mix') }]);
  });

  test('do not mix with counts in another district, and cannot be added up for an overall threshold', () => {
    const districtsOf = (...all) => all.map((votes) => ({ seats: 1, parties: partiesOf(votes) }));
    expect(failureOf(() => apportionDistricts({ districts: districtsOf('9%', 9), ...rules })).message).toMatch(
      /^\/districts\/1\/parties\/0\/votes/,
    );
    const overall = { districts: districtsOf('9%', '9%'), ...rules, thresholdScope: 'overall' };
    expect(failureOf(() => apportionDistricts(overall)).message).toMatch(/how large each district is/);
  });

  test('keep their sign in CSV and text, where a party that missed the threshold is marked', () => {
    const request = { parties: partiesOf('60%', '4.8%'), seats: 3, ...rules };
    const shown = (answerAs) => answerTo(request, { operation: 'apportion', answerAs });
    expect(shown('csv')).toBe('name,votes,seats,tied,qualified\r\nA,60%,3,no,yes\r\nB,4.8%,0,no,no\r\n');
    expect(shown('text')).toMatch(/divisor 20%\n.*\nA +60% +3\nB +4.8% +0 {2}below the threshold\n$/s);
  });
});

test('only a party that missed the threshold is marked, and the divisor gives the seats of all others', () => {
  const party = fc.record({ votes: between(0, 60), exempt: fc.constantFrom(false, false, true) });
  fc.assert(
    fc.property(fc.array(party, { maxLength: 6 }), fc.constantFrom(0, 10), between(1, 30), (others, percent, seats) => {
      const given = [{ votes: 101, exempt: false }, ...others];
      const total = given.reduce((all, { votes }) => all + votes, 0);
      const { parties, divisor } = apportion({ parties: given, seats, method: 'dhondt', threshold: percent / 100 });
      for (const [index, { votes, exempt }] of given.entries()) {
        const missed = !exempt && 100 * votes < percent * total;
        expect(parties[index].qualified).toBe(missed ? false : undefined);
        if (divisor !== null) expect(parties[index].seats).toBe(missed ? 0 : Math.floor(votes / divisor.value));
      }
    }),
  );
});

const INVALID = 'INVALID_REQUEST';
const ELECTION = { parties: [{ votes: 7 }], seats: 1, method: 'dhondt' };

test.each([
  [solve, { sticks: [10], k: 3, kerf: 5 }, ['k']],
  [solve, { sticks: ['1 m', '2 m'], k: 7, step: '1 m' }, ['k', 'step']],
  [curve, { sticks: ['1 m', '2 m'], from: 7, to: 9, step: '1 m' }, ['from', 'step']],
  [curve, { sticks: [1], from: 7, to: 2 }, ['from'], INVALID],
  [split, { sticks: [1, 2, 3], parts: 2 }, ['parts', 'span', 'whole']],
  [split, { sticks: [{ length: 1, count: 3 }], parts: 2 }, ['parts']],
  [split, { sticks: ['5 ft'], maxLength: '1/3 ft', step: '2 ft' }, ['maxLength', 'step']],
  [split, { sticks: ['7 MB', '20 MB'], maxLength: '17 MB', whole: true }, ['maxLength', 'span']],
  [apportion, { parties: [{ votes: 1 }, { votes: 2 }], seats: 3, minSeats: 2, method: 'dhondt' }, ['seats']],
  [apportion, { parties: [{ votes: 1 }, { votes: 1 }], seats: 10, method: 'droop' }, ['method']],
  [solve, { sticks: [1], k: 1, minOffcut: 1 }, ['surplus', 'minOffcut'], INVALID],
  [solve, { sticks: ['1 m', 2], k: 1 }, ['unit', 'unit', 'unit'], INVALID],
  [split, { sticks: [1], parts: 2, cuts: 1 }, ['cuts', 'parts'], INVALID],
  [apportion, { ...ELECTION, firstDivisor: 1.4 }, ['firstDivisor', 'method'], INVALID],
  [apportion, { ...ELECTION, threshold: 5 }, ['threshold'], INVALID],
  [apportion, { ...ELECTION, totalVotes: 1 }, ['totalVotes'], INVALID],
  [apportion, { ...ELECTION, method: 'hare', minSeats: 1 }, ['method'], INVALID],
])('every choice of a refusal leads to an answer: %#', (operation, request, fields, expected = 'INFEASIBLE') => {
  const { code, errors } = failureOf(() => operation(request));
  const sets = errors[0].choices.map(({ set }) => set);
  expect([code, sets.map((set) => Object.keys(set)[0])]).toEqual([expected, fields]);
  for (const set of sets) {
    const changes = Object.entries(set).map(([name, value]) => [name, value === 'true' ? true : value]);
    expect(operation({ ...request, ...Object.fromEntries(changes) })).toHaveProperty('timing');
  }
});

test('a threshold may be a percentage', () => {
  const request = { parties: [{ votes: 995 }, { votes: 5 }], seats: 200, method: 'hare' };
  const seatsAt = (threshold) => apportion({ ...request, threshold }).parties[1].seats;
  expect(['0.5%', '0.6%'].map(seatsAt)).toEqual([1, 0]);
});

test("with percentages, Droop's quota gives the seats of a very large electorate with those shares", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 1, maxLength: 5 }),
      fc.integer({ min: 1, max: 700 }),
      (tenths, seats) => {
        const [poll, election] = [(each) => `${each / 10}%`, (each) => each * 1e11].map((votesOf) =>
          apportion({ parties: tenths.map((each) => ({ votes: votesOf(each) })), seats, method: 'droop' }),
        );
        expect(poll.parties.reduce((sum, party) => sum + party.seats, 0)).toBe(seats);
        if (poll.tie === null) expect(poll.parties).toEqual(election.parties);
      },
    ),
  );
  expect(apportion({ parties: [{ votes: '75%' }, { votes: '25%' }], seats: 3, method: 'droop' }).tie).toMatchObject({
    parties: [0, 1],
  });
});
