import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { split } from '../../../src/index.js';
import { answerTo } from '../../support/answer.js';
import { between, failureOf, LENGTHS, randomFrom, withDenominatorDigits } from '../../support/cases.js';
import { add, cmp, div, mul, rational, show, sub, sum } from '../../support/rational.js';

const ZERO = [0n, 1n];
const most = (values) => values.reduce((a, b) => (cmp(a, b) >= 0 ? a : b));
const least = (values) => values.reduce((a, b) => (cmp(a, b) <= 0 ? a : b));
const lengthOf = ({ length, count = 1 }) => (count === 0 ? ZERO : rational(length));
const lengthsOf = ({ shards }) => shards.map(({ length }) => length.value);

/** The stretches between neighbouring places where a cut may fall. */
const gapsOf = ({ sticks, step, whole }) =>
  sticks.flatMap((stick) => {
    const gaps = [];
    for (let rest = lengthOf(stick); rest[0] > 0n; rest = sub(rest, gaps.at(-1)))
      gaps.push(whole ? rest : least([rest, rational(step)]));
    return gaps;
  });

/** The lengths of the parts, for every choice of places to cut. */
function everyPartition([first, ...others]) {
  if (others.length === 0) return [[first]];
  return everyPartition(others).flatMap(([next, ...rest]) => [
    [first, next, ...rest],
    [add(first, next), ...rest],
  ]);
}

function bestByTrying(request) {
  const gaps = gapsOf(request);
  const { maxLength } = request;
  const all = everyPartition(gaps).filter((own) => !maxLength || cmp(most(own), rational(maxLength)) <= 0);
  if (all.length === 0) return undefined;
  const parts = maxLength ? Math.min(...all.map(({ length }) => length)) : Math.min(request.parts, gaps.length);
  const allowed = all.filter(({ length }) => length === parts);
  const longest = least(allowed.map(most));
  const shortest = most(allowed.filter((own) => cmp(most(own), longest) === 0).map(least));
  return { parts, longest: show(longest), shortest: show(shortest) };
}

/** The ranges cover each stick once and in order, every cut is allowed, and the figures are those of the ranges. */
function expectSound({ sticks, step, whole }, { shards, parts, cuts, partLength }) {
  const exactly = ({ exact }) => {
    expect(show(rational(exact))).toBe(exact);
    return rational(exact);
  };
  for (const { length, ranges } of shards)
    expect(length.exact).toBe(show(sum(ranges.map(({ start, end }) => sub(exactly(end), exactly(start))))));
  const ranges = shards.flatMap((shard) => shard.ranges);
  expect(ranges.map(({ entry }) => entry)).toEqual(ranges.map(({ entry }) => entry).sort((a, b) => a - b));
  let inside = 0;
  for (const [index, stick] of sticks.entries()) {
    const first = rational(stick.start ?? 0);
    let reached = first;
    const own = ranges.filter(({ entry }) => entry === index);
    const isEmpty = lengthOf(stick)[0] === 0n;
    if (whole || isEmpty) expect(own.length).toBe(whole ? (stick.count ?? 1) : 0);
    for (const [at, { start, end, label }] of own.entries()) {
      expect([start.exact, label, cmp(exactly(end), reached)]).toEqual([show(reached), stick.label, Number(!isEmpty)]);
      if (at > 0) inside++;
      if (at > 0 && step) expect(div(sub(reached, first), rational(step))[1]).toBe(1n);
      reached = exactly(end);
    }
    expect(show(reached)).toBe(show(add(first, lengthOf(stick))));
  }
  const longest = show(most(shards.map(({ length }) => exactly(length))));
  expect([parts, cuts, partLength.exact]).toEqual([shards.length, whole ? 0 : inside, longest]);
  if (whole) expect(inside).toBe(0);
}

const sticksOf = (length, maxLength) =>
  fc
    .array(
      fc.record(
        {
          length: fc.oneof({ arbitrary: length, weight: 6 }, { arbitrary: fc.constant(0), weight: 1 }),
          start: fc.oneof(between(0, 100), length),
          count: fc.constantFrom(1, 1, 1, 0),
          label: fc.constantFrom('a', 'b "c"'),
        },
        { requiredKeys: ['length'] },
      ),
      { minLength: 1, maxLength },
    )
    .filter((sticks) => sticks.some((stick) => lengthOf(stick)[0] > 0n));

const goalOf = (length) => fc.oneof(fc.record({ parts: between(1, 9) }), fc.record({ maxLength: length }));
const untimed = ({ timing: _, ...answer }) => answer;

function expectBest(request) {
  const best = bestByTrying(request);
  if (best === undefined) {
    const { code, errors } = failureOf(() => split(request));
    expect([code, show(rational(errors[0].choices[0].set.maxLength))]).toEqual([
      'INFEASIBLE',
      show(most(gapsOf(request))),
    ]);
    return;
  }
  const answer = untimed(split({ ...request, plan: true }));
  expectSound(request, answer);
  const shortest = show(least(answer.shards.map(({ length }) => rational(length.exact))));
  expect({ parts: answer.parts, longest: answer.partLength.exact, shortest }).toEqual(best);
  expect(untimed(split(request))).toEqual({ ...answer, shards: undefined });
  expect(answerTo({ ...request, plan: true }, { operation: 'split' })).toEqual(answer);
}

describe.each(Object.entries(LENGTHS))('on %s', (_, length) => {
  test('whole sticks get the best of all partitions', () => {
    fc.assert(
      fc.property(sticksOf(length, 9), goalOf(length), (sticks, goal) => expectBest({ sticks, ...goal, whole: true })),
      { numRuns: 40 },
    );
  });

  test('cuts on a step get the best of all partitions', () => {
    fc.assert(
      fc.property(sticksOf(length, 4), between(10, 69), goalOf(length), (sticks, tenths, goal) => {
        const step = show(div(sum(sticks.map(lengthOf)), rational(tenths / 10)));
        fc.pre(cmp(rational(step), rational(1e-100)) >= 0 && cmp(rational(step), rational(1e100)) <= 0);
        expectBest({ sticks, ...goal, step, span: true });
      }),
      { numRuns: 40 },
    );
  });

  test('without a step, all parts are equal', () => {
    fc.assert(
      fc.property(sticksOf(length, 6), between(1, 40), (sticks, parts) => {
        const answer = split({ sticks, parts, span: true, plan: true });
        expectSound({ sticks }, answer);
        expect(mul(rational(answer.partLength.exact), rational(parts))).toEqual(sum(sticks.map(lengthOf)));
      }),
      { numRuns: 25 },
    );
  });
});

test('small whole lengths with a whole step, where parts repeat within a stick, get the best partition', () => {
  const sticks = fc.array(fc.record({ length: between(1, 11) }), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(sticks, between(1, 3), goalOf(between(1, 9)), (own, step, goal) => {
      fc.pre(gapsOf({ sticks: own, step }).length <= 11);
      expectBest({ sticks: own, ...goal, step, span: true });
    }),
    { numRuns: 200 },
  );
});

test('under a ceiling and without a step, the fewest parts are all equal', () => {
  expect(split({ sticks: [7, 3], maxLength: 4, span: true })).toMatchObject({
    partLength: { exact: '10/3' },
    parts: 3,
    cuts: 2,
  });
});

test('many sticks are covered soundly', () => {
  const random = randomFrom(7);
  const sticks = Array.from({ length: 300 }, () => ({ length: Math.floor(5 / random()) }));
  for (const fields of [{ whole: true }, { step: 7 }, {}]) {
    const request = { sticks, parts: 40, span: true, plan: true, ...fields };
    expectSound(request, split(request));
  }
});

test('one stick is shared out to within a step', () => {
  const lengths = lengthsOf(split({ sticks: [33], parts: 10, step: 1, span: true, plan: true }));
  expect(new Set(lengths)).toEqual(new Set([3, 4]));
});

test('small sticks are not crowded together because of a large one', () => {
  const lengths = lengthsOf(split({ sticks: [...Array(600).fill(1), 9000, 1], parts: 32, whole: true, plan: true }));
  expect(lengths.slice(30)).toEqual([9000, 1]);
  // They have 20 to a part on average. With equal shares of the total length, one part would get 300.
  expect(Math.max(...lengths.slice(0, 30))).toBeLessThan(30);
});

test('neighbouring parts are evened out', () => {
  const ones = Array(60).fill(1);
  const lengths = lengthsOf(split({ sticks: [...ones, 900, 1, 900], parts: 5, whole: true, plan: true }));
  expect(lengths).toEqual([30, 30, 900, 1, 900]);
});

test('sizes in bytes are cut at whole bytes, and a start may have its own unit', () => {
  const { shards, unit } = split({
    sticks: [{ length: '1 kB', start: '1 KiB' }, '1 B'],
    parts: 2,
    span: true,
    plan: true,
  });
  expect([unit, shards[0].ranges[0].start.exact]).toEqual(['kB', '128/125']);
  expect(lengthsOf({ shards }).sort()).toEqual([0.5, 0.501]);
});

test('whole entries that are all empty share one part', () => {
  const answer = split({ sticks: [0, { length: 0, count: 0 }, 0], parts: 2, whole: true, plan: true });
  expect(answer).toMatchObject({
    partLength: { exact: '0' },
    parts: 1,
    shards: [{ ranges: [{ entry: 0 }, { entry: 2 }] }],
  });
  expect(answerTo({ sticks: [0], parts: 1, whole: true }, { operation: 'split', answerAs: 'svg' })).not.toMatch('NaN');
});

test('empty entries are counted where they are in no part', () => {
  const sticks = [4, 0, { length: 0, count: 0 }, 0];
  const countWith = (fields) => split({ sticks, parts: 2, ...fields }).emptyEntries;
  expect([{}, { span: true }, { whole: true }, { sticks: [4] }].map(countWith)).toEqual([2, 2, undefined, undefined]);
});

const LONG_FRACTIONS = withDenominatorDigits(2000);

test.each([
  [{ cuts: 2 }, 'INVALID_REQUEST', /^\/cuts: .*number of parts/],
  [{ sticks: [1, { length: 2, count: 2 }], parts: 2 }, 'INVALID_REQUEST', /^\/sticks\/1\/count: The count is 2/],
  [{ parts: 1e6 + 1 }, 'LIMIT_EXCEEDED', /^\/parts: .*1,000,001; the maximum is 1,000,000/],
  [{ maxLength: 1e-6 }, 'LIMIT_EXCEEDED', /5,000,000; the maximum is 1,000,000/],
  [{ maxLength: 1e-9, step: 1e-9 }, 'LIMIT_EXCEEDED', /5,000,000,000; the maximum is 1,000,000/],
  [{ parts: 0 }, 'INFEASIBLE', /use parts=1/],
  [{ sticks: [0], parts: 1 }, 'INFEASIBLE', /Every entry is empty/],
  [{ sticks: [{ length: 1, start: -1 }], parts: 1 }, 'INVALID_REQUEST', /^\/sticks\/0\/start: .*negative/],
  [{ sticks: [{ length: '1 m', start: 5 }], parts: 1 }, 'INVALID_REQUEST', /^\/sticks\/0\/start: .*no unit/],
])('with span, %j is %s', (fields, code, message) => {
  const request = { sticks: [5], span: true, ...fields };
  const expected = { code, message: expect.stringMatching(message) };
  expect(failureOf(() => split(request))).toMatchObject(expected);
  expect(failureOf(() => answerTo(request, { operation: 'split' }))).toMatchObject(expected);
});

test('positions that would fill the memory are refused', () => {
  expect(failureOf(() => split({ sticks: LONG_FRACTIONS, parts: 1e6, span: true })).message).toMatch(
    /digits in the exact positions/,
  );
});
