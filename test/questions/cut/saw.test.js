import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluate, solve } from '../../../src/index.js';
import { between, failureOf, STRATEGIES } from '../../support/cases.js';
import { sawStick } from '../../support/oracle.js';
import { add, cmp, mul, rational, show, sub, sum } from '../../support/rational.js';

const tenths = (least, most) => between(least, most).map((n) => n / 10);
const stock = fc.array(fc.record({ length: tenths(1, 120), count: between(1, 3) }), { minLength: 1, maxLength: 4 });

function sawAll({ sticks, k, kerf }, cutLength) {
  const plan = sticks.map(({ length, count }) => ({ count, ...sawStick(rational(length), cutLength, rational(kerf)) }));
  const all = (each) => plan.reduce((total, row) => total + row.count * each(row), 0);
  const maximalPieces = all((row) => row.pieces);
  const total = sum(sticks.map(({ length, count }) => mul(rational(length), rational(count))));
  return {
    maximalPieces,
    cuts: all((row) => row.cuts),
    wastePieces: maximalPieces - k + all((row) => Number(row.leftover.exact !== '0')),
    waste: { exact: show(sub(total, mul(rational(k), cutLength))) },
    plan,
  };
}

describe.each(STRATEGIES)('%s', (strategy) => {
  test('gives what a saw gives, and the saw gets too few pieces of the next longer length', () => {
    const requests = fc.record({
      sticks: stock,
      k: between(1, 25),
      kerf: tenths(0, 12),
      step: fc.option(tenths(1, 15)),
    });
    fc.assert(
      fc.property(requests, (request) => {
        const increment = rational(request.step ?? 1e-9);
        if (
          sawAll(request, request.step ? increment : [1n, 10_000n]).maximalPieces < request.k &&
          (request.step || request.kerf)
        ) {
          expect(failureOf(() => solve({ ...request, strategy })).code).toBe('INFEASIBLE');
          return;
        }
        const solution = solve({ ...request, strategy, plan: true });
        const length = rational(solution.cutLength.exact);
        expect(solution).toMatchObject(sawAll(request, length));
        expect(solution.maximalPieces).toBeGreaterThanOrEqual(request.k);
        expect(sawAll(request, add(length, increment)).maximalPieces).toBeLessThan(request.k);
        if (request.step) expect((length[0] * increment[1]) % (length[1] * increment[0])).toBe(0n);
      }),
      { numRuns: 60 },
    );
  });
});

test('evaluate gives what a saw gives', () => {
  const requests = fc.record({ sticks: stock, k: between(1, 12), kerf: tenths(0, 12), cutLength: tenths(1, 60) });
  fc.assert(
    fc.property(requests, (request) => {
      const sawn = sawAll(request, rational(request.cutLength));
      const feasible = cmp(rational(sawn.maximalPieces), rational(request.k)) >= 0;
      const expected = feasible ? sawn : { maximalPieces: sawn.maximalPieces };
      expect(evaluate({ ...request, plan: true })).toMatchObject({ feasible, ...expected });
    }),
  );
});

test('1010 with a kerf of 10 holds two pieces of 500', () => {
  expect(solve({ sticks: [1010], k: 2, kerf: 10 })).toMatchObject({
    cutLength: { exact: '500' },
    cuts: 1,
    wastePieces: 0,
  });
});

test('a stick as long as the piece needs no cut, and a remainder narrower than the blade costs one', () => {
  expect(solve({ sticks: [95, 100], k: 2, kerf: 10, plan: true }).plan).toMatchObject([
    { pieces: 1, cuts: 0, leftover: { exact: '0' } },
    { pieces: 1, cuts: 1, leftover: { exact: '0' } },
  ]);
});

test.each([
  [{ sticks: [10], k: 3, kerf: 5 }, /kerf of 5 leaves nothing.*most that fit is 2\..*use k=2\./],
  [{ sticks: [1, 2, 3], k: 7, step: 1 }, /can be 0\.75 long.*step of 1\..*most that fit is 6\..*use k=6\./],
  [{ sticks: [10], k: 9, kerf: 5, step: 4 }, /kerf of 5 leaves nothing.*most that fit is 1\..*use k=1\./],
  [{ sticks: [1], k: 1, step: 2 }, /No stick is as long as one step/],
])('INFEASIBLE says why, and what would fit: %j', (request, message) => {
  expect(failureOf(() => solve(request))).toMatchObject({
    code: 'INFEASIBLE',
    message: expect.stringMatching(message),
  });
});
