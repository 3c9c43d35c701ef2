import { expect, test } from 'vitest';
import { LIMITS } from '../../../../src/base/limits.js';
import { numberNames } from '../../../../src/request/number-names.js';
import { tryTable } from '../../../support/tables.js';

test('where rows are added up, the limit on parties is on their names', () => {
  const table = `Party,Votes\n${'A,3\nB,2\n'.repeat(0.55 * LIMITS.parties)}`;
  expect(tryTable('apportion', table, 'repeats=add').entries).toBe('A 1650000, B 1100000');
  expect(tryTable('apportion', table, 'repeats=keep').refused).toMatch(/number of rows .* maximum is 1,000,000/);
});

test('too many names are refused before all are held', () => {
  expect(() => numberNames(['a', 'a', 'b', 'c', 'd'], 5, undefined, 2)).toThrow(/at least 3; the maximum is 2/);
});
