import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { split } from '../../../src/index.js';
import { between, failureOf, LENGTHS, STRATEGIES } from '../../support/cases.js';
import { cmp, div, mul, rational, show } from '../../support/rational.js';

const ceil = ([n, d]) => (n + d - 1n) / d;
const whole = (n) => [BigInt(n), 1n];
const partsOf = (length, partLength) => Number(ceil(div(rational(length), partLength)));
const eachStick = (sticks) => sticks.flatMap(({ length, count }) => (length === 0 ? [] : Array(count).fill(length)));

/** Tries every way to share the cuts among the sticks. With a step, a stick is so many whole steps. */
function shortestLongest([first, ...others], cuts, step) {
  if (first === undefined) return whole(0);
  const longestOf = (parts) =>
    step ? mul(step, whole(ceil([BigInt(partsOf(first, step)), BigInt(parts)]))) : div(rational(first), whole(parts));
  return Array.from({ length: cuts + 1 }, (_, own) =>
    [longestOf(own + 1), shortestLongest(others, cuts - own, step)].sort(cmp).at(-1),
  ).sort(cmp)[0];
}

function expectedAt(sticks, partLength, step) {
  const all = eachStick(sticks);
  const parts = all.reduce((sum, length) => sum + partsOf(length, partLength), 0);
  const plan = sticks.map(({ length, count }) => {
    const own = partsOf(length, partLength);
    const boundary = (j) =>
      step
        ? mul(step, whole(Math.floor((j * partsOf(length, step)) / own)))
        : mul(rational(length), [BigInt(j), BigInt(own)]);
    const offsets = [...Array.from({ length: own }, (_, j) => boundary(j)), rational(length)];
    return { count, parts: own, offsets: offsets.map((offset) => ({ exact: show(offset) })) };
  });
  return { partLength: { exact: show(partLength) }, parts, cuts: parts - all.length, plan };
}

describe.each(['small integers', 'tenths', 'fractions', 'near ties'])('on %s', (family) => {
  const stock = fc
    .array(fc.record({ length: fc.oneof(LENGTHS[family], LENGTHS[family], fc.constant(0)), count: between(0, 2) }), {
      minLength: 1,
      maxLength: 3,
    })
    .filter((sticks) => eachStick(sticks).length > 0);
  const steps = fc.constantFrom(null, null, 1, 0.3, '1/7');

  test('no way to share the cuts has a shorter longest part', () => {
    const strategies = fc.constantFrom(...STRATEGIES);
    fc.assert(
      fc.property(stock, between(0, 5), steps, strategies, (sticks, cuts, step, strategy) => {
        const all = eachStick(sticks);
        const grid = step && rational(step);
        const expected = expectedAt(sticks, shortestLongest(all, cuts, grid), grid);
        expect(expected.cuts).toBeLessThanOrEqual(cuts);
        expect(split({ sticks, cuts, step, strategy, offsets: true })).toMatchObject(expected);
        expect(split({ sticks, parts: cuts + all.length, step, offsets: true })).toMatchObject(expected);
      }),
    );
  });

  test('maxLength is rounded down to the step', () => {
    fc.assert(
      fc.property(stock, between(10, 90), steps, (sticks, tenths, step) => {
        const [most, grid] = [rational(tenths / 10), step && rational(step)];
        const steps = grid && div(most, grid);
        const expected = expectedAt(sticks, grid ? mul(grid, whole(steps[0] / steps[1])) : most, grid);
        expect(split({ sticks, maxLength: tenths / 10, step, offsets: true })).toMatchObject(expected);
      }),
    );
  });
});

test('bytes are split into whole bytes, whatever the unit of the answer', () => {
  expect(split({ sticks: ['1 kB', '0 B'], parts: 3 })).toMatchObject({ partLength: { exact: '167/500' }, unit: 'kB' });
});

test('counts are never expanded', () => {
  const sticks = [{ length: 6, count: 1e14 }, 7];
  expect(split({ sticks, parts: 3e14 + 4 })).toMatchObject({ partLength: { exact: '2' }, parts: 3e14 + 4 });
});

test.each([
  [{ sticks: [3, 0, 6, 7], parts: 2 }, 'INFEASIBLE', /use parts=3.*span=true.*whole=true/],
  [{ sticks: [0, 0], cuts: 2 }, 'INFEASIBLE', /Every entry is empty/],
  [{ sticks: [5], maxLength: 1, step: 2 }, 'INFEASIBLE', /use maxLength=2/],
  [{ sticks: [5] }, 'INVALID_REQUEST', /one of parts, cuts and maxLength/],
  [{ sticks: [5], parts: 2, cuts: 1 }, 'INVALID_REQUEST', /only one limit.*leave out cuts.*leave out parts/],
  [{ sticks: [5], parts: 1e6 + 1, offsets: true }, 'LIMIT_EXCEEDED', /1,000,001; the maximum is 1,000,000/],
  [{ sticks: [1e50], maxLength: 1 }, 'LIMIT_EXCEEDED', /maximum/],
])('%j is %s', (request, code, message) => {
  expect(failureOf(() => split(request))).toMatchObject({ code, message: expect.stringMatching(message) });
});
