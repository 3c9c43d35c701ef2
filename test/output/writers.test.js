import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { LIMITS } from '../../src/base/limits.js';
import { solve, split } from '../../src/index.js';
import { overOneDenominator, toQuantity } from '../../src/numbers/lowest-terms.js';
import { printLength } from '../../src/numbers/notation/print-length.js';
import { Output } from '../../src/output/output.js';
import { writeLength, writeQuantity } from '../../src/output/write-number.js';
import { answerTo } from '../support/answer.js';
import { between, failureOf, LENGTHS, randomFrom, sticksOf } from '../support/cases.js';
import { add, cmp, mul, rational, show, sub } from '../support/rational.js';

const untimed = ({ timing: _, ...answer }) => answer;
const upToBits = (most) => between(1, most).chain((bits) => fc.bigInt({ min: 1n, max: 2n ** BigInt(bits) }));
const smooth = fc
  .tuple(between(0, 60), between(0, 26))
  .map(([twos, fives]) => 2n ** BigInt(twos) * 5n ** BigInt(fives));
const nearLimit = fc
  .tuple(fc.constantFrom(10n ** 9n, 10n ** 15n, 2n ** 31n, 2n ** 53n), between(-2, 2))
  .map(([n, off]) => n + BigInt(off));
const term = fc.oneof(upToBits(54), upToBits(12), upToBits(1200), smooth, nearLimit);
const ratios = fc.record({ n: fc.oneof(term, fc.constant(0n)), d: term }).filter(({ n, d }) => n < d * 10n ** 200n);

function written(write, output = new Output()) {
  write(output);
  return output.onlyMeasures
    ? output.length
    : output
        .finish()
        .map((part) => Buffer.from(part).toString())
        .join('');
}

test('a number in JSON is written as its object would be, and is never measured as longer', () => {
  fc.assert(
    fc.property(ratios, (ratio) => {
      const text = JSON.stringify(toQuantity(ratio));
      expect(written((output) => writeQuantity(output, ratio))).toBe(text);
      expect(written((output) => writeQuantity(output, ratio), new Output(true))).toBeLessThanOrEqual(text.length);
    }),
    { numRuns: 5000 },
  );
});

test('a number for people is written as it is printed, which reads back as the same number', () => {
  fc.assert(
    fc.property(ratios, fc.constantFrom(undefined, 'in'), (ratio, unit) => {
      const text = printLength(ratio, unit);
      expect(text.split(' ').map(rational).reduce(add)).toEqual(rational(`${ratio.n}/${ratio.d}`));
      expect(text).not.toMatch(/\.\d*0$/);
      expect(written((output) => writeLength(output, ratio, unit))).toBe(text);
      expect(written((output) => writeLength(output, ratio, unit), new Output(true))).toBeLessThanOrEqual(text.length);
    }),
    { numRuns: 5000 },
  );
});

test('every fraction whose decimals end is printed as a decimal', () => {
  for (let power = 1n; power < 400n; power++)
    for (const d of [2n ** power, 5n ** power, 8n * 5n ** power]) expect(printLength({ n: 1n, d })).toMatch(/^0\.\d+$/);
});

test('numerators over one long denominator come in lowest terms', () => {
  const d = 10n ** 90n * 7n * (2n ** 127n - 1n);
  const numerator = fc
    .tuple(fc.oneof(term, fc.constant(0n)), fc.constantFrom(1n, 14n, 2n ** 127n - 1n, d))
    .map(([a, b]) => a * b);
  fc.assert(
    fc.property(fc.array(numerator, { maxLength: 40, size: 'max' }), (all) => {
      const at = overOneDenominator(all.length, (index) => all[index], d);
      expect(all.map((_, index) => [at(index).n, at(index).d])).toEqual(all.map((n) => rational(`${n}/${d}`)));
    }),
  );
});

test('with a kerf and a trim of many digits, each leftover is what the pieces leave, in lowest terms', () => {
  const digits = fc.bigInt({ min: 10n ** 59n, max: 10n ** 60n - 1n });
  const loss = fc.oneof(
    digits.map((n) => `0.00000${n}`),
    fc.tuple(digits, digits).map(([n, d]) => `${n}/${d}00000`),
  );
  fc.assert(
    fc.property(
      sticksOf(fc.oneof(LENGTHS.tenths, LENGTHS.fractions), between(1, 3)),
      loss,
      loss,
      between(1, 60),
      (sticks, kerf, trim, k) => {
        const { plan, cutLength } = solve({ sticks, k, kerf, trim, plan: true });
        const pitch = add(rational(cutLength.exact), rational(kerf));
        for (const { length, pieces, leftover } of plan.filter((row) => row.pieces > 0)) {
          const rest = sub(rational(length.exact), add(mul(rational(2), rational(trim)), mul(rational(pieces), pitch)));
          expect(leftover.exact).toBe(cmp(rest, rational(0)) > 0 ? show(rest) : '0');
        }
      },
    ),
  );
});

test('a long answer with labels of every kind is what the library gives, across its chunks', () => {
  const random = randomFrom(3);
  const labels = [undefined, '', 'oak', 'Lärche', 'a "b"\\', 'two\nlines', '\ud800', '木'.repeat(200)];
  const sticks = Array.from({ length: 9000 }, (_, index) => ({
    length: Math.ceil(1e5 * random()) / 100,
    label: labels[index % 8],
  }));
  const plan = { sticks, k: 20_000, surplus: 'keep', plan: true };
  expect(JSON.stringify(answerTo(plan))).toBe(JSON.stringify(untimed(solve(plan))));
  const parts = { sticks, cuts: 20_000, offsets: true };
  const answer = untimed(split(parts));
  expect(JSON.stringify(answerTo(parts, { operation: 'split' }))).toBe(JSON.stringify(answer));

  const unlabelled = { ...parts, sticks: sticks.map(({ length }) => length) };
  const cell = (exact) => printLength({ n: exact[0], d: exact[1] }).replace(/^\d+\//, '0 $&');
  const rows = answer.plan.flatMap(({ offsets }) =>
    offsets.slice(1).map((end, part) => {
      const [from, to] = [offsets[part], end].map(({ exact }) => rational(exact));
      return `,${cell(from)},${cell(to)},${cell(sub(to, from))},1,\r\n`;
    }),
  );
  expect(answerTo(unlabelled, { operation: 'split', answerAs: 'csv' })).toBe(
    `label,start,end,length,count,unit\r\n${rows.join('')}`,
  );
});

describe.each(['json', 'csv', 'text'])('the size of an answer as %s', (answerAs) => {
  const LONG = `0.${'1234567891'.repeat(40)}`;
  const REQUESTS = {
    offsets: { sticks: [LONG], parts: 20_000, offsets: true },
    'offsets from a start': { sticks: [{ length: LONG, start: 1 }], parts: 16_384, offsets: true },
    shards: { sticks: [LONG, 1], parts: 8000, span: true, plan: true },
  };

  /** Runs a call under another limit, and tells how many bytes of chunks it took. */
  function underLimit(limit, call) {
    const { answerBytes } = LIMITS;
    const allocate = vi.spyOn(Buffer, 'allocUnsafeSlow');
    LIMITS.answerBytes = limit;
    try {
      return { result: call(), taken: allocate.mock.calls.reduce((sum, [bytes]) => sum + bytes, 0) };
    } finally {
      LIMITS.answerBytes = answerBytes;
      allocate.mockRestore();
    }
  }

  test.each(Object.keys(REQUESTS))('is refused before it is made, and only past the limit: %s', (name) => {
    const ask = () => answerTo(REQUESTS[name], { operation: 'split', answerAs });
    const whole = ask();
    const size = answerAs === 'json' ? JSON.stringify(whole).length : whole.length;
    expect(underLimit(size, ask).result).toEqual(whole);
    const { result, taken } = underLimit(Math.floor(0.8 * size), () => failureOf(ask));
    expect(result).toMatchObject({ code: 'LIMIT_EXCEEDED', message: expect.stringContaining('size of the answer') });
    expect(taken).toBeLessThan(size / 5);
  });
});
