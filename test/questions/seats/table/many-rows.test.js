import { expect, test } from 'vitest';
import { LIMITS } from '../../../../src/base/limits.js';
import { many } from '../../../support/doubts.js';
import { tryTable } from '../../../support/tables.js';

test('where rows are added up, the limit on parties is on their names', () => {
  const table = `Party,Votes\n${'A,3\nB,2\n'.repeat(0.55 * LIMITS.parties)}`;
  expect(tryTable('apportion', table, 'repeats=add').entries).toBe('A 1650000, B 1100000');
  expect(tryTable('apportion', table, 'repeats=keep').refused).toMatch(/number of rows .* maximum is 1,000,000/);
});

test('too many names are refused before all are held', () => {
  const table = `Party,Votes\n${many(1.02 * LIMITS.parties, (at) => `p${at},1`)}`;
  expect(tryTable('apportion', table, 'repeats=add').refused).toMatch(/names is at least .* maximum is 1,000,000/);
});
