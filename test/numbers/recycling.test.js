import { expect, test } from 'vitest';
import { solve } from '../../src/index.js';
import { recycling } from '../../src/numbers/recycling.js';
import { zeros } from '../../src/numbers/zeros.js';

const LONG = 100_000;

test('a recycled array has the length asked for, and is cleared', () => {
  const first = recycling(() => zeros(LONG).fill(7));
  const second = recycling(() => zeros(LONG - 1));
  expect(second.buffer === first.buffer).toBe(true);
  expect(second.length).toBe(LONG - 1);
  expect(second.every((value) => value === 0)).toBe(true);
});

test('an array that is in use, or was made outside, is never handed out', () => {
  recycling(() => [zeros(LONG), zeros(LONG)]);
  const kept = zeros(LONG).fill(1);
  const sums = recycling(() => {
    const before = zeros(LONG).fill(2);
    recycling(() => [zeros(LONG).fill(9), zeros(LONG).fill(9)]);
    const after = zeros(LONG).fill(3);
    recycling(() => [zeros(LONG).fill(9), zeros(LONG).fill(9)]);
    return [kept, before, after].map((array) => array.reduce((sum, value) => sum + value));
  });
  expect(sums).toEqual([LONG, 2 * LONG, 3 * LONG]);
});

test('a long list leaves no trace in the next answer', () => {
  solve({ sticks: Array(LONG).fill({ length: '1/3', count: 5 }), k: 1 });
  const sticks = Array(LONG).fill(2);
  sticks[0] = '1/7';
  expect(solve({ sticks, k: LONG - 1 })).toMatchObject({ cutLength: { exact: '2' }, waste: { exact: '1/7' } });
});
