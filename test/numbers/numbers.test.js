import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printedDecimal } from '../../src/numbers/decimal.js';
import { ExactList } from '../../src/numbers/exact-list.js';
import { ExactSum } from '../../src/numbers/exact-sum.js';
import { lowestTerms, toQuantity } from '../../src/numbers/lowest-terms.js';
import { parseMeasure } from '../../src/numbers/notation/parse-measure.js';
import { parseNumber } from '../../src/numbers/notation/parse-number.js';
import { printLength } from '../../src/numbers/notation/print-length.js';
import { nearestDouble } from '../../src/numbers/ratio.js';
import { totalOf } from '../../src/numbers/total-of.js';
import { between, failureOf, randomFrom } from '../support/cases.js';
import { mul, rational, show, sum } from '../support/rational.js';

const exact = (ratio) => toQuantity(ratio).exact;
const ratioOf = (text) => Object.fromEntries(rational(text).map((term, i) => ['nd'[i], term]));

test.each([
  ['0.1', '1/10'],
  ['.5', '1/2'],
  ['5.', '5'],
  ['+5', '5'],
  ['1e-7', '1/10000000'],
  ['1E3', '1000'],
  [' 7/3\u00a0', '7/3'],
  ['2 1/2', '5/2'],
  ['2-1/2', '5/2'],
  ['2½', '5/2'],
  ['12 ⅝', '101/8'],
  ['2-½', '5/2'],
  ['⅓', '1/3'],
  ['1⁄4', '1/4'],
  ['9007199254740993', '9007199254740993'],
  ['0e999999999', '0'],
  ['-0.0', '0'],
])('%j means %s', (text, expected) => {
  expect(exact(parseNumber(text))).toBe(expected);
});

test.each([
  ['', /empty/],
  ['1,5', /comma/],
  ['-2', /negative/],
  ['-½', /negative/],
  ['1/0', /zero/],
  ['0x10', /not a number/],
  ['1:2', /not a number/],
  ['1 2', /not a number/],
  ['1.5/2', /not a number/],
  ['Infinity', /not a number/],
  ['.', /not a number/],
  ['2²', /not a number/],
  ['1/2½', /not a number/],
  ['1e101', /out of range/],
  ['9.9e-101', /out of range/],
  ['1e999999999', /out of range/],
])('%j is refused: %s', (text, message) => {
  expect(failureOf(() => parseNumber(text)).message).toMatch(message);
});

test.each([
  ['2.4 m', '12/5', 'm'],
  ['2400mm', '2400', 'mm'],
  ['85-1/2in', '171/2', 'in'],
  ['¾"', '3/4', 'in'],
  ['10\'6"', '126', 'in'],
  ['10\'-6 1/2"', '253/2', 'in'],
  ['60 ft 1 in', '721', 'in'],
  ['1’ 6 1/8”', '145/8', 'in'],
  ['5′ 3″', '63', 'in'],
  ["5' 3''", '63', 'in'],
  ["5'6", '66', 'in'],
  ['8 Feet', '8', 'ft'],
  ['3 in.', '3', 'in'],
  ['1 m 20 cm', '120', 'cm'],
  ['1e3mm', '1000', 'mm'],
  ['2 metres', '2', 'm'],
  ['2 yd 1 ft', '7', 'ft'],
  ['1.5km', '3/2', 'km'],
  ['2400 мм', '2400', 'mm'],
  ['1.5 GiB', '3/2', 'GiB'],
  ['300mb', '300', 'MB'],
  ['12 bytes', '12', 'B'],
  ['5 ft. 1/2 in.', '121/2', 'in'],
])('%j is %s %s', (text, amount, unit) => {
  const measure = parseMeasure(text);
  expect([exact(measure.amount), measure.unit]).toEqual([amount, unit]);
});

test.each([
  '2 kg',
  'mm',
  '2 m x',
  '1m20',
  '6" 10\'',
  '2 ft 3 cm',
  '2x4',
  '10\'6"x',
  '2 m²',
  '3-4 m',
  '1 in 1/2',
  '1,5 m',
  '-2 m',
  '5 ft -',
  '5 ft 6 in 2',
  "6'000",
  '6’011',
  '-0\' 1"',
  '-0 ft 1 in',
  '10 Mb',
  '1 GB 2 MB',
])('%j is refused, not half read', (text) => {
  expect(failureOf(() => parseMeasure(text)).code).toBe('INVALID_REQUEST');
});

test.each([
  ['145/8', 'in', '18 1/8'],
  ['3/4', 'in', '3/4'],
  ['181/10', 'in', '18.1'],
  ['145/8', 'mm', '18.125'],
  ['4801/6', 'mm', '800 1/6'],
  ['1/1000', undefined, '0.001'],
  ['12', 'in', '12'],
])('%s %s prints as %s', (length, unit, printed) => {
  expect(printLength(ratioOf(length), unit)).toBe(printed);
});

test('the nearest double is the one that the language reads from the same digits', () => {
  const decimals = fc.tuple(fc.bigInt({ min: 1n, max: 10n ** 40n }), fc.oneof(between(-200, 200), between(-365, -300)));
  fc.assert(
    fc.property(decimals, ([digits, power]) => {
      expect(nearestDouble(ratioOf(`${digits}e${power}`))).toBe(Number(`${digits}e${power}`));
    }),
    { numRuns: 3000 },
  );
});

test('a ratio halfway between two doubles goes to the even one, and a hair more to the next', () => {
  expect(nearestDouble({ n: 2n ** 53n + 1n, d: 1n })).toBe(2 ** 53);
  expect(nearestDouble({ n: (2n ** 53n + 1n) * 10n ** 60n + 1n, d: 10n ** 60n })).toBe(2 ** 53 + 2);
  expect(nearestDouble({ n: 3n, d: 2n ** 1075n })).toBe(2 * Number.MIN_VALUE);
});

test('a double means the decimal that it prints', () => {
  const random = randomFrom(3);
  const doubles = Array.from({ length: 30_000 }, (_, i) => (random() + random() / 2 ** 31) * 10 ** ((i % 40) - 15));
  for (let power = -70; power <= 70; power++) {
    for (const base of [2 ** power, Number(`1e${power}`)])
      for (let ulps = -3; ulps <= 3; ulps++) doubles.push(base * (1 + ulps * 2 ** -53));
  }
  for (let i = 0; i < 3000; i++)
    doubles.push(Math.floor(random() * 2 ** 31) * 2 ** 22 * 2 ** -(i % 12) + (i % 64) / 64);
  const wrong = doubles.filter((x) => exact(printedDecimal(x)) !== show(rational(x)));
  expect(wrong).toEqual([]);
});

test('a total is exact, whatever the magnitudes and counts', () => {
  const double = fc.oneof(
    fc.double({ min: 1e-100, max: 1e100, noNaN: true }),
    fc.double({ min: 1e-3, max: 1e6, noNaN: true }),
    fc.tuple(between(1, 1e15 - 1), between(0, 4)).map(([digits, places]) => digits / 10 ** places),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(double, between(0, 1e13)), { maxLength: 60, size: 'max' }), (pairs) => {
      const list = new ExactList(Float64Array.from(pairs, ([x]) => x));
      const counts = Float64Array.from(pairs, ([, count]) => count);
      expect(exact(totalOf(list))).toBe(show(sum(pairs.map(([x]) => rational(x)))));
      expect(exact(totalOf(list, counts))).toBe(
        show(sum(pairs.map(([x, count]) => mul(rational(x), rational(count))))),
      );
    }),
  );
});

test('long terms are reduced as Euclid reduces them', () => {
  const term = fc.oneof(
    between(1, 1500).chain((bits) => fc.bigInt(1n, 1n << BigInt(bits))),
    fc.tuple(between(2, 1500), between(-1, 1)).map(([bits, off]) => (1n << BigInt(bits)) + BigInt(off)),
  );
  fc.assert(
    fc.property(term, term, term, (n, d, common) => {
      const reduced = lowestTerms({ n: n * common, d: d * common });
      expect([reduced.n, reduced.d]).toEqual(rational(`${n}/${d}`));
    }),
    { numRuns: 1000 },
  );
});

test('a sum stays exact over more denominators than it keeps apart', () => {
  // Each divisor m of this product, as m/m: once in bigints, and once in doubles.
  const primes = [2, 2, 2, 3, 3, 5, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
  const divisors = new Set([1]);
  for (const prime of primes) for (const m of [...divisors]) divisors.add(m * prime);
  const short = [...divisors].filter((m) => m < 1e15);
  const total = new ExactSum();
  for (const m of short) {
    total.add({ n: BigInt(m) << 64n, d: BigInt(m) << 64n }, 2);
    total.addTerms(0, m, m, 1);
  }
  expect(2 * short.length).toBeGreaterThan(2 ** 16);
  expect(exact(total.total())).toBe(String(3 * short.length));
});
