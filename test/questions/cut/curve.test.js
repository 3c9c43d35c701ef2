import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { curve, solve } from '../../../src/index.js';
import { answer } from '../../../src/pipeline/answer.js';
import { Budget, TOO_COSTLY } from '../../../src/pipeline/call.js';
import { answerTo } from '../../support/answer.js';
import { between, failureOf, LENGTHS, RUNNING_EXAMPLE, randomFrom, sawingRequests } from '../../support/cases.js';
import { sawingOf } from '../../support/oracle.js';

const { sticks: PAPER } = RUNNING_EXAMPLE;
const brief = ({ steps }) => steps.map((row) => `${row.cutLength.exact}: ${row.maximalPieces}`);

function expectBruteForce(request) {
  const { lengthFor, rowAt } = sawingOf(request);
  const rows = [];
  for (let k = request.from; k <= request.to; k = rows.at(-1).maximalPieces + 1) {
    const length = lengthFor(k);
    if (length === undefined) break;
    rows.push(rowAt(length));
  }
  if (rows.length === 0) expect(failureOf(() => curve(request)).code).toBe('INFEASIBLE');
  else expect(curve(request).steps).toMatchObject(rows);
}

/** Each row is /solve's answer for its own pieces, and for one more than the row above gives. */
function expectAsSolve({ from, to, ...stock }) {
  const { steps } = curve({ ...stock, from, to });
  let k = from;
  for (const row of steps) {
    expect(k).toBeLessThanOrEqual(to);
    expect(solve({ ...stock, k }).cutLength).toEqual(row.cutLength);
    expect(solve({ ...stock, k: row.maximalPieces })).toMatchObject(row);
    k = row.maximalPieces + 1;
  }
  if (k <= to) expect(failureOf(() => solve({ ...stock, k })).code).toBe('INFEASIBLE');
  return steps.length;
}

test("the running example gives the paper's Figure 3", () => {
  expect(brief(curve({ sticks: PAPER, to: 11 })).join(', ')).toBe(
    '8: 1, 7: 2, 6: 3, 4: 4, 7/2: 5, 3: 6, 8/3: 7, 7/3: 8, 2: 10, 7/4: 11',
  );
  expect(curve({ sticks: PAPER, from: 9, to: 9 }).steps).toEqual([
    { cutLength: { exact: '2', value: 2 }, maximalPieces: 10, cuts: 8, waste: { exact: '14', value: 14 } },
  ]);
});

describe('it gives what brute force gives', () => {
  test.each(Object.keys(LENGTHS))('for %s', (kind) => {
    fc.assert(
      fc.property(sawingRequests(LENGTHS[kind], between(0, 4)), between(1, 30), between(0, 20), (stock, from, more) =>
        expectBruteForce({ ...stock, from, to: from + more }),
      ),
      { numRuns: fc.readConfigureGlobal().numRuns / 4 },
    );
  });

  test('for the largest counts and the largest k', () => {
    const counts = fc.oneof(between(0, 3), fc.constantFrom(1e9, 1e14));
    const starts = fc.constantFrom(1e9, 1e14, 1e15 - 8);
    fc.assert(
      fc.property(sawingRequests(LENGTHS.mixed, counts), starts, (stock, from) =>
        expectBruteForce({ ...stock, from, to: from + 8 }),
      ),
      { numRuns: fc.readConfigureGlobal().numRuns / 4 },
    );
  });

  test('where there are entries enough for a histogram', () => {
    const lengths = fc.oneof(LENGTHS['small integers'], LENGTHS.tenths, LENGTHS.fractions, LENGTHS['near ties']);
    const plain = fc.oneof(LENGTHS['small integers'], LENGTHS.tenths, LENGTHS['neighbouring doubles']);
    const stocks = fc.oneof(...[lengths, plain].map((each) => sawingRequests(each, between(0, 4))));
    const unused = Array(600).fill({ length: 1, count: 0 });
    fc.assert(
      fc.property(stocks, fc.constantFrom(1, 0.5, '1/3'), between(1, 20), (stock, step, from) =>
        expectBruteForce({ ...stock, sticks: [...stock.sticks, ...unused], step, from, to: 1e15 }),
      ),
      { numRuns: fc.readConfigureGlobal().numRuns / 2 },
    );
  });
});

describe('with thousands of sticks, it gives what solve gives', () => {
  const random = randomFrom(26);
  const many = (make) => Array.from({ length: 3000 }, (_, at) => make(at));
  const upTo = (most) => 1 + Math.floor(random() * most);

  test.each([
    ['distinct lengths', many(() => upTo(1e9)), { from: 9000, to: 9100 }],
    ['many ties', many(() => upTo(500)), { from: 20_000, to: 21_000, kerf: 1 }],
    ['a tie of every stick', many((at) => at + 1), { from: 4_498_400, to: 4_501_600 }],
    ['lengths that share a double', many(() => `5.${'0'.repeat(25)}${upTo(1e6)}`), { from: 5988, to: 6012 }],
    ['the largest k', many(() => upTo(1e9)), { from: 1e15 - 60, to: 1e15 - 10 }],
    ['a step on a coarse grid', many(() => upTo(1000) / 10), { from: 1, to: 1e15, step: 1, kerf: 0.5, trim: 2 }],
    ['a step on a fine grid', many(() => upTo(1000) / 10), { from: 1, to: 1e15, step: 1, kerf: 0.501, trim: 2 }],
    ['a step, and many pieces from each', many(() => upTo(1e7)), { from: 1.5e8, to: 1e15, step: 1 }],
    [
      'counts and units',
      many(() => ({ length: `${upTo(99)} ${['in', 'cm'][upTo(2) - 1]}`, count: upTo(4) - 1 })),
      { from: 1, to: 1e15, step: '1 in' },
    ],
  ])('for %s', (_, sticks, range) => {
    const stock = typeof sticks[0] === 'number' ? Float64Array.from(sticks) : sticks;
    expect(expectAsSolve({ sticks: stock, ...range })).toBeGreaterThan(20);
  });
});

test('a range that no stick changes in has its one row', () => {
  expect(brief(curve({ sticks: [10], kerf: 20, step: 4, to: 5 }))).toEqual(['8: 1']);
});

test('the list ends where the stock gives no more', () => {
  expect(brief(curve({ sticks: [10], kerf: 5, to: 1e15 }))).toEqual(['10: 1', '5/2: 2']);
  expect(brief(curve({ sticks: [6], step: 1, to: 1e15 }))).toEqual(['6: 1', '3: 2', '2: 3', '1: 6']);
});

test('bytes are whole, and the answer names its unit', () => {
  const bytes = curve({ sticks: ['5 B'], to: 100 });
  expect([brief(bytes), bytes.unit]).toEqual([['5: 1', '2: 2', '1: 5'], 'B']);
});

test.each([
  [{ sticks: [8] }, 'INVALID_REQUEST', /"to" is required/],
  [{ sticks: [8], to: 0 }, 'INVALID_REQUEST', /^\/to: Give a whole number, 1 or more/],
  [{ sticks: [8], from: 5, to: 2 }, 'INVALID_REQUEST', /^\/from: .*use from=2&to=5/],
  [{ sticks: [8], to: 2, k: 2 }, 'INVALID_REQUEST', /no field "k"/],
  [{ sticks: [8], to: 2e15 }, 'LIMIT_EXCEEDED', /^\/to: /],
  [{ sticks: [8], to: 2, trim: 4 }, 'INFEASIBLE', /Trimming takes 8/],
  [{ sticks: [8], to: 2, step: 9 }, 'INFEASIBLE', /No stick is as long as one step/],
])('%j is refused', (request, code, message) => {
  expect(failureOf(() => curve(request))).toMatchObject({ code, message: expect.stringMatching(message) });
});

describe('the limit on rows', () => {
  const random = randomFrom(7);
  const sticks = (size, most) => Float64Array.from({ length: size }, () => 1 + Math.floor(random() * most));

  test('counts rows, and not pieces', () => {
    expect(curve({ sticks: [{ length: 8, count: 1e9 }], to: 1e14 }).steps).toHaveLength(100_000);
  });

  test.each([
    ['one more', { sticks: [{ length: 8, count: 1e9 }], to: 1e14 + 1 }],
    ['with a kerf', { sticks: [1000], kerf: 1e-9, to: 1e15 }],
    ['on a grid', { sticks: sticks(2e5, 5e5), step: 1, to: 1e15 }],
    // Counting these rows for all sticks would take many minutes.
    ['where each row is costly', { sticks: sticks(2e5, 1e10), step: 1, from: 5e9, to: 1e15 }],
  ])('refuses %s', (_, request) => {
    expect(failureOf(() => curve(request))).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringMatching(/^\/to: The number of rows is at least 100,001; the maximum is 100,000\./),
    });
  });

  test('is lower for long numbers', () => {
    const request = { sticks: [`8.${'7'.repeat(499)}`], to: 20_001 };
    expect(failureOf(() => curve(request)).message).toMatch(/denominators of 500 digits.*maximum is 20,000\./);
  });
});

test('only a short curve may run on the main thread', () => {
  const inline = (to) => {
    const bytes = Buffer.from(JSON.stringify({ sticks: [8, 7, 6], to }));
    return answer({ path: 'curve', bytes, format: 'json', query: '', answerAs: 'json' }, new Budget(3000));
  };
  expect(inline(50).verdict).toBe('solved');
  expect(failureOf(() => inline(5000))).toBe(TOO_COSTLY);
});

describe('its formats', () => {
  const table = { operation: 'curve', format: 'csv', query: 'from=2&to=99&step=2ft&kerf=1/8in&unit=in' };
  const STOCK = 'Length (in),Qty\n96,1\n60,1\n';

  test('CSV has a row for each step', () => {
    expect(answerTo(STOCK, { ...table, answerAs: 'csv' }).split('\r\n')).toEqual([
      'cutLength,maximalPieces,cuts,waste,unit',
      '48,2,2,60,in',
      '24,5,5,36,in',
      '',
    ]);
  });

  test('text says where the stock ends', () => {
    expect(answerTo(STOCK, { ...table, answerAs: 'text' }).split('\n')).toEqual([
      '2 lengths for 2 to 5 pieces',
      'the stock gives no more · kerf 1/8 in · step 24 in',
      '',
      'length  pieces  cuts  waste',
      ' 48 in       2     2  60 in',
      ' 24 in       5     5  36 in',
      '',
    ]);
  });

  test("a table's warning reaches the JSON and the plot, as text", () => {
    const doubted = 'Material,Length\nOak,8\n<b>,7\nOak,6\n';
    const options = { operation: 'curve', format: 'csv', query: 'to=4' };
    expect(answerTo(doubted, options).table.warnings).toHaveLength(1);
    expect(answerTo(doubted, { ...options, answerAs: 'svg' })).toMatch(/Warning: .*&#60;b&#62;/s);
  });
});
