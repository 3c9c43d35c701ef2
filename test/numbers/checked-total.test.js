import { expect, test } from 'vitest';
import { solve, split } from '../../src/index.js';
import { ExactList } from '../../src/numbers/exact-list.js';
import { toQuantity } from '../../src/numbers/lowest-terms.js';
import { failureOf } from '../support/cases.js';

const isLength = (double) => double >= 1e-100 && double <= 1e100;
const isSize = (double) => double === 0 || isLength(double);
/** Long enough for several runs of short decimals. */
const listWith = (double, place) => new Float64Array(5001).fill(0.1).fill(double, place, place + 1);
const PLACES = [0, 1, 2047, 2048, 5000];

test.each([0, -0, -0.1, -0.01, 1e-101, 1e101, Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY])(
  'adding up a list finds %s wherever it stands',
  (double) => {
    for (const place of PLACES) {
      expect(ExactList.ifAllowed(listWith(double, place), isLength)).toBeUndefined();
      expect(ExactList.ifAllowed(listWith(double, place), isSize) !== undefined).toBe(double === 0);
    }
  },
);

test.each([
  [0, '500'],
  [0.25, '2001/4'],
  [0.30000000000000004, '12507500000000000001/25000000000000000'],
])('a checked list that holds %s has its exact total, also with counts', (double, total) => {
  for (const place of PLACES) {
    const list = ExactList.ifAllowed(listWith(double, place), isSize);
    expect(toQuantity(list.total()).exact).toBe(total);
    expect(toQuantity(list.total(new Float64Array(5001).fill(2).fill(0, place, place + 1))).exact).toBe('1000');
  }
});

test('a run of decimals stops at an entry that only shares the double of one', () => {
  const list = new ExactList(new Float64Array(6).fill(1));
  for (const place of [2, 5]) list.set(place, { n: 10n ** 20n + 1n, d: 10n ** 20n });
  expect(new Set(list.doubles).size).toBe(1);
  expect(toQuantity(list.total()).exact).toBe('300000000000000000001/50000000000000000000');
});

test('digits that add up to more than 2^53 lose nothing, with counts or without', () => {
  const list = new ExactList(new Float64Array(21).fill(999_999_999_999_999));
  expect(toQuantity(list.total()).exact).toBe('20999999999999979');
  expect(toQuantity(list.total(new Float64Array(21).fill(3))).exact).toBe('62999999999999937');
});

test('a 0 in the middle of a Float64Array is a fault to solve, and an empty stick to split', () => {
  const sticks = listWith(0, 3000);
  expect(failureOf(() => solve({ sticks, k: 3 }))).toMatchObject({ errors: [{ pointer: '/sticks/3000' }] });
  expect(split({ sticks, cuts: 0 })).toMatchObject({ parts: 5000 });
});
