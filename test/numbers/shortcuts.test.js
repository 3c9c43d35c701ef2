import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findLongDecimal } from '../../src/numbers/decimal.js';
import { between, randomFrom } from '../support/cases.js';
import { cmp, rational } from '../support/rational.js';

/** Whether the shortcut took x. If it did, it must have found what JavaScript prints. */
function isFound(x) {
  const found = {};
  if (!findLongDecimal(x, found)) return false;
  const decimal = [BigInt(found.digits) * 100n + BigInt(found.hundredths), 10n ** BigInt(found.places + 2)];
  if (cmp(decimal, rational(x)) !== 0) throw new Error(`${x} was taken for ${JSON.stringify(found)}`);
  return true;
}

test('most long decimals are found without printing them, and none wrongly', () => {
  const random = randomFrom(7);
  const doubles = Array.from({ length: 100_000 }, () => 10 ** (19 * random() - 7));
  expect(doubles.filter(isFound).length).toBeGreaterThan(85_000);
});

test('nor beside a power of two or ten, on a tie between digits, or out of range', () => {
  const edges = between(-60, 60).chain((power) => fc.constantFrom(2 ** power, Number(`1e${power >> 1}`)));
  const beside = fc.tuple(edges, between(-40, 40)).map(([edge, steps]) => edge * (1 + steps * 2 ** -53));
  const fewBits = fc
    .tuple(between(1, 2 ** 30), between(0, 30), between(0, 40))
    .map(([n, up, down]) => (n * 2 ** up + 1) / 2 ** down);
  const doubles = fc.sample(fc.oneof(beside, fewBits, fc.double({ min: 0, noNaN: true })), 60_000);
  expect(doubles.filter(isFound).length).toBeGreaterThan(10_000);
});
