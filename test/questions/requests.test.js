import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { evaluate, StickDivisionError, solve } from '../../src/index.js';
import { failureOf, withDenominatorDigits } from '../support/cases.js';

test('the library takes bigints, Fractions and a Float64Array, which it leaves unchanged', () => {
  expect(solve({ sticks: [2n ** 64n + 1n], k: 1n }).cutLength.exact).toBe('18446744073709551617');
  expect(solve({ sticks: [new Fraction(7n, 3n)], k: 2 }).cutLength.exact).toBe('7/6');
  const sticks = Float64Array.of(0.7, 0.3);
  expect(solve({ sticks, k: 10, kerf: 0 }).cutLength).toEqual({ exact: '1/10', value: 0.1 });
  expect([...sticks]).toEqual([0.7, 0.3]);
});

test('null in an optional field means absent', () => {
  const sticks = [{ length: 6, count: null, label: null }];
  const { timing, ...solution } = solve({
    sticks,
    k: '2',
    plan: null,
    kerf: null,
    step: null,
    unit: null,
    strategy: null,
  });
  expect({ ...solve({ sticks: [6], k: 2 }), timing }).toEqual({ ...solution, timing });
});

test('the plan keeps input order, labels and entries without sticks', () => {
  const { plan } = solve({ sticks: [{ length: 9, count: 0, label: '' }, 5], k: 2, plan: true });
  expect(plan).toEqual([
    {
      label: '',
      length: { exact: '9', value: 9 },
      count: 0,
      pieces: 3,
      cuts: 3,
      leftover: { exact: '3/2', value: 1.5 },
    },
    { length: { exact: '5', value: 5 }, count: 1, pieces: 2, cuts: 1, leftover: { exact: '0', value: 0 } },
  ]);
});

test.each([
  [{ sticks: ['1 in'], unit: 'mm' }, '127/5', 'mm'],
  [{ sticks: ['1 km', '1 yd'], unit: 'yd' }, '1250000/1143', 'yd'],
  [{ sticks: ['1 PiB'], unit: 'kB' }, '140737488355328/125', 'kB'],
  [{ sticks: ['1 kB'], k: 3 }, '333/1000', 'kB'],
  [{ sticks: ['1 ft', '1 m'] }, '1250/381', 'ft'],
  [{ sticks: ['1 ft 1 in'], kerf: 0 }, '13', 'in'],
  [{ sticks: [100, '1 cm'], unit: 'cm', step: '1 in' }, '4953/50', 'cm'],
])('%j converts exactly', (request, exact, unit) => {
  expect(solve({ k: 1, ...request })).toMatchObject({ cutLength: { exact }, unit });
});

test.each([
  [{ sticks: [1, 0] }, '/sticks/1', /above 0/],
  [{ sticks: [1, Number.NaN] }, '/sticks/1', /not a number/],
  [{ sticks: Float64Array.of(1, -1) }, '/sticks/1', /negative/],
  [{ sticks: Array(1) }, '/sticks/0', /not undefined/],
  [{ sticks: [new Fraction(-1n, 2n)] }, '/sticks/0', /negative/],
  [{ sticks: [{ lenght: 1 }] }, '/sticks/0/lenght', /no field "lenght".*length, count, label/],
  [{ sticks: [{ length: 1, count: 1.5 }] }, '/sticks/0/count', /whole number/],
  [{ sticks: [{ length: 1, label: 5 }] }, '/sticks/0/label', /string/],
  [{ sticks: [{ length: 1, count: 0 }] }, '/sticks', /a count above 0/],
  [{ sticks: 5 }, '/sticks', /list/],
  [{ sticks: ['2 m', 150, 3] }, '/sticks/1', /no unit/],
  [{ sticks: [150, '2 m'] }, '/sticks/0', /no unit/],
  [{ sticks: [150], kerf: '3 mm' }, '/sticks/0', /no unit/],
  [{ sticks: ['2 m'], kerf: 3 }, '/kerf', /no unit/],
  [{ k: undefined }, '/k', /required/],
  [{ k: -3 }, '/k', /1 or more/],
  [{ k: '2.0000000000000000001' }, '/k', /whole number/],
  [{ plan: 'yes' }, '/plan', /true or false/],
  [{ step: 0 }, '/step', /above 0/],
  [{ unit: 'dm' }, '/unit', /mm, cm, m, in, ft/],
  [{ sticks: ['1 MiB', '2 m'] }, '/sticks/1', /do not mix/],
  [{ sticks: ['1 MiB'], kerf: '2 mm' }, '/kerf', /do not mix/],
  [{ sticks: ['1 MiB'], unit: 'mm' }, '/sticks/0', /do not mix/],
  [{ 'a/b': 1 }, '/a~1b', /no field "a\/b"/],
])('%o is refused at %s', (change, pointer, message) => {
  const error = failureOf(() => solve({ sticks: [1], k: 1, ...change }));
  expect(error).toBeInstanceOf(StickDivisionError);
  expect([error.code, error.errors[0].pointer]).toEqual(['INVALID_REQUEST', pointer]);
  expect(error.message).toMatch(message);
});

test('the first five faults are listed', () => {
  const pointersOf = (request) => failureOf(() => solve(request)).errors.map(({ pointer }) => pointer);
  expect(pointersOf({ sticks: [0, 1, 'x'], k: 0, kerf: -1 })).toEqual(['/sticks/0', '/sticks/2', '/k', '/kerf']);
  expect(pointersOf({ sticks: Array(99).fill(0), k: 1 })).toHaveLength(5);
});

test('the common denominator is measured in lowest terms', () => {
  // As written, the last length would add 900 digits.
  const sticks = [...withDenominatorDigits(10_000), `1.${'0'.repeat(900)}`];
  expect(solve({ sticks, k: 1 }).cutLength.exact).toBe('1');
});

test('a count of waste pieces or of pieces in a plan is never rounded', () => {
  const sticks = [2 ** 53 - 1, { length: 0.5, count: 5 }];
  expect(failureOf(() => evaluate({ sticks, k: 1, cutLength: 1 })).code).toBe('LIMIT_EXCEEDED');
  expect(evaluate({ sticks, k: 5, cutLength: 1 }).wastePieces).toBe(2 ** 53 - 1);
  expect(failureOf(() => evaluate({ sticks: [1e20], k: 1, cutLength: 1, plan: true })).code).toBe('LIMIT_EXCEEDED');
});

test('a stick with the count 0 trips no limit', () => {
  const { plan } = solve({ sticks: [1, { length: 1e20, count: 0 }], k: 1, plan: true });
  expect(plan[1]).toMatchObject({ count: 0, pieces: 0, cuts: 0, leftover: { value: 1e20 } });
  const absent = withDenominatorDigits(10_001).map((length) => ({ length, count: 0 }));
  expect(solve({ sticks: [1, ...absent], k: 2 }).cutLength.exact).toBe('1/2');
});

test('no call leaves a trace in the next, not even one made in its midst', () => {
  const request = { sticks: [8, 7, 6, ...Array(40).fill('1/3')], k: 7 };
  expect(failureOf(() => solve({ sticks: new Proxy([], { get() {} }), k: 1 })).code).toBe('INVALID_REQUEST');
  const meddler = {
    get length() {
      return solve(request).cutLength.exact;
    },
  };
  expect(solve({ sticks: [1, meddler, '1/7'], k: 1 }).waste.exact).toBe('8/7');
  expect(solve(request).cutLength.exact).toBe('8/3');
});
