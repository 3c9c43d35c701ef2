import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ExactList } from '../../src/numbers/exact-list.js';
import { exactValue } from '../../src/numbers/exact-value.js';
import { findLongDecimal } from '../../src/numbers/long-decimal.js';
import { parseNumber } from '../../src/numbers/parse-number.js';
import { readDigits } from '../../src/numbers/read-digits.js';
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

const textOf = (characters, maxLength) => fc.string({ unit: fc.constantFrom(...characters), maxLength, size: 'max' });

const TEXTS = {
  'short text': textOf('0012345679./ -', 17),
  'a long decimal': fc
    .tuple(textOf('0', 3), textOf('0129', 17), fc.constantFrom(...'..../'), textOf('0', 40), textOf('0123456789', 32))
    .map((parts) => parts.join('')),
};

test.each(Object.keys(TEXTS))('%s is read as the full parser reads it, with a double within 4u', (kind) => {
  const read = fc.sample(TEXTS[kind], 20_000).filter((text) => {
    const list = new ExactList(new Float64Array(1));
    if (!readDigits(list, 0, text)) return false;
    const [quick, full, double] = [list.exact(0), parseNumber(text), exactValue(list.doubles[0])];
    const error = double.n * full.d - full.n * double.d;
    const isClose = (error < 0n ? -error : error) << 51n <= full.n * double.d;
    expect([text, quick.n * full.d, quick.n > 0n, isClose]).toEqual([text, full.n * quick.d, true, true]);
    return true;
  });
  expect(read.length).toBeGreaterThan(3000);
});
