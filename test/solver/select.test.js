import fc from 'fast-check';
import { expect, test } from 'vitest';
import { select } from '../../src/solver/select.js';
import { between } from '../support/cases.js';

test('finds the item of each rank, with the weight above it and equal to it', () => {
  const items = fc.array(fc.tuple(between(0, 30), between(0, 3)), { minLength: 1, maxLength: 200, size: 'max' });
  fc.assert(
    fc.property(items, fc.nat(), (pairs, pick) => {
      const expanded = pairs.flatMap(([value, weight]) => Array(weight).fill(value)).sort((a, b) => b - a);
      fc.pre(expanded.length > 0);
      const rank = (pick % expanded.length) + 1;
      const weights = Float64Array.from(pairs, ([, weight]) => weight);
      const { item, above, equal } = select(pairs.length, rank, (a, b) => pairs[a][0] - pairs[b][0], weights);
      const value = expanded[rank - 1];
      expect([pairs[item][0], above, above + equal]).toEqual([
        value,
        expanded.indexOf(value),
        expanded.lastIndexOf(value) + 1,
      ]);
    }),
  );
});

/** Decides each value as late as it can, so that every pivot is the worst one (McIlroy, 1999). */
function adversary(size) {
  const values = Array(size).fill(size);
  let fixed = 0;
  return (a, b) => {
    if (values[a] === size && values[b] === size) values[b] = fixed++;
    return values[a] - values[b];
  };
}

test.each([
  ['equal items', () => () => 0],
  ['sorted items', () => (a, b) => a - b],
  ['reversed items', () => (a, b) => b - a],
  ['an adversary', adversary],
])('compares a linear number of times on %s', (_, makeCompare) => {
  for (const size of [1000, 100_000]) {
    const compare = makeCompare(size);
    let comparisons = 0;
    select(size, size / 4, (a, b) => {
      comparisons++;
      return compare(a, b);
    });
    expect(comparisons).toBeLessThan(25 * size);
  }
});
