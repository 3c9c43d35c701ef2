import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { divideCake } from '../../../src/index.js';
import { match } from '../../../src/questions/cake/protocol.js';
import { between, failureOf, LENGTHS } from '../../support/cases.js';
import { cmp, div, mul, rational, show, sub, sum } from '../../support/rational.js';

/** Stretch by stretch, as a part of the whole. */
function worth(values, { from, to }) {
  const size = BigInt(values.length);
  const parts = values.map((value, i) => {
    const start = [rational(from.exact), [BigInt(i), size]].sort(cmp)[1];
    const end = [rational(to.exact), [BigInt(i + 1), size]].sort(cmp)[0];
    return cmp(start, end) < 0 ? mul(rational(value), mul(sub(end, start), [size, 1n])) : [0n, 1n];
  });
  return div(sum(parts), sum(values.map(rational)));
}

const tasteOf = (value) =>
  fc.record({
    values: fc.array(value, { minLength: 1, maxLength: 6 }).filter((values) => values.some((each) => each !== 0)),
  });

describe.each([
  ['small values and worthless stretches', fc.array(tasteOf(between(0, 3)), { minLength: 1, maxLength: 6 })],
  ['identical tastes', fc.tuple(tasteOf(between(0, 3)), between(1, 7)).map(([taste, n]) => Array(n).fill(taste))],
  ['values of every kind', fc.array(tasteOf(fc.oneof(fc.constant(0), LENGTHS.mixed)), { minLength: 1, maxLength: 4 })],
])('with %s', (_, tastes) => {
  const forAll = (check) => fc.assert(fc.property(tastes, (agents) => check(agents, divideCake({ agents }))));

  test('shares and discarded parts tile the cake', () => {
    forAll((_agents, { shares, discarded }) => {
      const parts = [...shares, ...discarded].sort((a, b) => cmp(rational(a.from.exact), rational(b.from.exact)));
      expect([...parts.map(({ from }) => from.exact), '1']).toEqual(['0', ...parts.map(({ to }) => to.exact)]);
      for (const { from, to } of parts) expect(cmp(rational(from.exact), rational(to.exact))).toBe(-1);
    });
  });

  test('nobody values another share above its own', () => {
    forAll((agents, { shares }) => {
      agents.forEach(({ values }, i) => {
        expect(shares[i].value.exact).toBe(
          show(
            shares
              .map((share) => worth(values, share))
              .sort(cmp)
              .at(-1),
          ),
        );
      });
    });
  });

  test('each share is worth what the answer says, and at least 1/2^(n−1)', () => {
    forAll((agents, { shares }) => {
      agents.forEach(({ values }, i) => {
        expect(shares[i].value.exact).toBe(show(worth(values, shares[i])));
        expect(cmp(worth(values, shares[i]), [1n, 2n ** BigInt(agents.length - 1)])).toBeGreaterThanOrEqual(0);
      });
    });
  });
});

test('two agents cut and choose', () => {
  const { shares, discarded } = divideCake({
    agents: [
      { name: 'A', values: [1, 3, 0, 2] },
      { name: 'B', values: [1] },
    ],
  });
  expect(shares).toMatchObject([
    { name: 'A', from: { exact: '0' }, to: { exact: '5/12' }, value: { exact: '1/2' } },
    { name: 'B', from: { exact: '5/12' }, to: { exact: '1' }, value: { exact: '7/12' } },
  ]);
  expect(discarded).toEqual([]);
});

test('matching moves earlier agents aside, and knows when it cannot', () => {
  expect(match([[0, 1], [1, 2], [0]])).toEqual([1, 2, 0]);
  expect(match([[0, 1], [0, 1], [1]])).toBeUndefined();
});

test.each([
  [[], '/agents'],
  [[{ values: [] }], '/agents/0/values'],
  [[{ values: [0, 0] }], '/agents/0/values'],
  [[{ values: [1] }, { values: [1, null] }], '/agents/1/values/1'],
  [[{ values: [-1] }], '/agents/0/values/0'],
])('%j is refused at %s', (agents, pointer) => {
  expect(failureOf(() => divideCake({ agents }))).toMatchObject({ code: 'INVALID_REQUEST', errors: [{ pointer }] });
});

test('agents whose long denominators compound get shares that they do not envy', () => {
  const valuesOf = (agent) => Array.from({ length: 12 }, (_, i) => `1/${1e9 + 12 * agent + i}`);
  const agents = Array.from({ length: 8 }, (_, agent) => ({ values: valuesOf(agent) }));
  const { shares } = divideCake({ agents });
  for (const [i, { values }] of agents.entries()) {
    const worths = shares.map((share) => worth(values, share));
    expect([show(worths[i]), show(worths.sort(cmp).at(-1))]).toEqual([shares[i].value.exact, shares[i].value.exact]);
  }
});
