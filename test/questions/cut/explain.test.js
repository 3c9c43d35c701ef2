import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluate, solve } from '../../../src/index.js';
import { answerTo } from '../../support/answer.js';
import { between, failureOf, LENGTHS, PAPER_STRATEGIES, RUNNING_EXAMPLE, sawingRequests } from '../../support/cases.js';
import { sawingOf } from '../../support/oracle.js';
import { cmp, div, rational, show, sum } from '../../support/rational.js';

const explained = (request) => solve({ ...request, explain: true }).explanation;
const exact = (length) => ({ exact: show(length), value: expect.any(Number) });
const longestFirst = (a, b) => cmp(b.length, a.length);
const ceil = ([n, d]) => Number((n + d - 1n) / d);

/** Definition 3.7 and Lemma 5.2, on single sticks. */
function byThePaper(request) {
  const { k } = request;
  const { entries, optimumFor } = sawingOf(request);
  const sticks = entries.flatMap((entry) => Array(Number(entry.count)).fill(entry)).sort(longestFirst);
  const cutOff = sticks[k - 1]?.length ?? [0n, 1n];
  if (cmp(cutOff, optimumFor(k)) === 0) return { cutOff };
  const longer = sticks.filter(({ length }) => cmp(length, cutOff) > 0);
  const total = sum(longer.map(({ length }) => length));
  const low = [cutOff, div(total, rational(k + longer.length))].sort(cmp)[1];
  return { cutOff, longer, low, high: div(total, rational(k)) };
}

test("the running example has the paper's figures", () => {
  expect(explained(RUNNING_EXAMPLE)).toEqual({
    piecesIfLonger: 8,
    cutOff: { exact: '1', value: 1 },
    lowerBound: { exact: '7/4', value: 7 / 4 },
    upperBound: { exact: '7/3', value: 7 / 3 },
  });
  expect(solve(RUNNING_EXAMPLE)).not.toHaveProperty('explanation');
});

test('1010 with a kerf of 10 gives one piece of any length above 500', () => {
  expect(explained({ sticks: [1010], k: 2, kerf: 10 })).toMatchObject({ piecesIfLonger: 1, cutOff: { exact: '0' } });
});

test('a bound that the kerf would take below 0 is 0', () => {
  expect(explained({ sticks: [10], k: 2, kerf: 8 })).toMatchObject({
    lowerBound: { exact: '0' },
    upperBound: { exact: '1' },
  });
});

test.each(['small integers', 'fractions', 'near ties', 'mixed'])('for %s, it has what brute force finds', (kind) => {
  const surplus = fc.constantFrom('cut', 'keep');
  fc.assert(
    fc.property(sawingRequests(LENGTHS[kind], between(0, 4)), between(1, 25), surplus, (stock, k, surplus) => {
      const { lengthFor, rowAt, asPiece } = sawingOf(stock);
      fc.pre(lengthFor(k) !== undefined);
      // The most pieces of a longer length is the greatest number of pieces that has a longer answer.
      let fewer = k - 1;
      while (fewer > 0 && cmp(lengthFor(fewer), lengthFor(k)) === 0) fewer--;
      const { cutOff, low, high } = byThePaper({ ...stock, k });
      expect(explained({ ...stock, k, surplus })).toEqual({
        piecesIfLonger: fewer && rowAt(lengthFor(fewer)).maximalPieces,
        cutOff: exact(asPiece(cutOff)),
        ...(low && { lowerBound: exact(asPiece(low)), upperBound: exact(asPiece(high)) }),
      });
    }),
    { numRuns: fc.readConfigureGlobal().numRuns / 2 },
  );
});

test('huge counts are explained without being spelt out', () => {
  expect(
    explained({
      sticks: [
        { length: 3, count: 4e14 },
        { length: 1, count: 6e14 },
      ],
      k: 5e14,
    }),
  ).toMatchObject({
    piecesIfLonger: 4e14,
    cutOff: { exact: '1' },
    lowerBound: { exact: '4/3' },
    upperBound: { exact: '12/5' },
  });
});

describe.each(PAPER_STRATEGIES)('%s', (strategy) => {
  test('lists the candidates of its bound, with the optimum at the rank', () => {
    fc.assert(
      fc.property(sawingRequests(LENGTHS.mixed, between(0, 3)), between(1, 25), (stock, k) => {
        const { lengthFor, optimumFor, asPiece, entries } = sawingOf(stock);
        fc.pre(lengthFor(k) !== undefined);
        const solution = solve({ ...stock, k, strategy, explain: true });
        const { candidates, rank } = solution.explanation;
        const { longer = [], low, high } = byThePaper({ ...stock, k });
        const expected = longer.flatMap(({ length }, at) => {
          const [from, to] = {
            naive: [1, k],
            harmonic: [1, Math.ceil(k / (at + 1))],
            sandwich: [high, low].map((bound) => ceil(div(length, bound))),
          }[strategy.split('-')[1]];
          return Array.from({ length: to - from + 1 }, (_, j) => ({ length: div(length, rational(from + j)) }));
        });
        const lengths = expected.sort(longestFirst).map(({ length }) => length);
        const divided = ({ entry, divisor }) =>
          div(entries.find((each) => each.entry === entry).length, rational(divisor));
        expect(candidates.map(divided)).toEqual(lengths);
        expect(candidates.map(({ length }) => length)).toEqual(lengths.map(asPiece).map(exact));
        expect([solution.candidates, lengths[rank - 1]]).toEqual([lengths.length, low && optimumFor(k)]);
      }),
      { numRuns: fc.readConfigureGlobal().numRuns / 4 },
    );
  });

  test('lists the longest 1,000 of more, also where they end within a tie', () => {
    const sticks = [
      { length: 5, count: 700 },
      { length: 6, count: 400 },
    ];
    const { explanation, candidates } = solve({ sticks, k: 1101, strategy, explain: true });
    const entries = explanation.candidates.map(({ entry, divisor }) => `${entry}/${divisor}`);
    const expected = strategy.endsWith('sandwich') ? { '0/1': 700, '1/2': 300 } : { '1/1': 400, '0/1': 600 };
    expect(candidates).toBeGreaterThan(1000);
    expect(entries).toEqual(Object.entries(expected).flatMap(([name, times]) => Array(times).fill(name)));
    expect(explanation.rank).toBe(strategy.endsWith('sandwich') ? 701 : 1101);
  });
});

test.each([
  [RUNNING_EXAMPLE, /Any longer length gives at most 8 pieces, so 2 is .*cut-off is 1,.*between 1.75 and 2 1\/3\./],
  [{ sticks: ['2.4 m'], k: 1, step: '7 mm' }, /step is 2.401 m\..*gives no piece.*already the length before rounding/],
  [{ ...RUNNING_EXAMPLE, strategy: 'select-sandwich' }, /Of 6 candidates.* 2 +#1 +8 +4 +2 +selected/],
])('the text explains %j', (request, sentences) => {
  expect(answerTo({ ...request, explain: true }, { answerAs: 'text' }).replaceAll('\n', ' ')).toMatch(sentences);
});

describe('a length that gives too few pieces', () => {
  test('is answered with the longest that gives enough', () => {
    const wanted = fc.option(between(1, 40), { freq: 4 });
    const others = fc.record({ k: wanted, cutLength: between(3, 15), surplus: fc.constantFrom('cut', 'keep') });
    fc.assert(
      fc.property(sawingRequests(LENGTHS.fractions, between(0, 3)), others, ({ step: _, ...stock }, fields) => {
        const { feasible, longestFeasible } = evaluate({ ...stock, ...fields });
        const longest = sawingOf(stock).lengthFor(fields.k ?? 1);
        expect(longestFeasible).toEqual(feasible || !longest ? undefined : exact(longest));
      }),
    );
  });

  test('has no plan, and the refusal offers that length', () => {
    const request = { sticks: ['8 ft', '7 ft'], k: 7, cutLength: '3 ft', kerf: '1/8 in' };
    const [{ cause, choices }] = failureOf(() => answerTo(request, { operation: 'evaluate', answerAs: 'csv' })).errors;
    expect(cause).toContain(`The longest length that gives 7 is 1' 11 29/32".`);
    expect(choices.map(({ set }) => evaluate({ ...request, ...set }).maximalPieces)).toEqual([4, 7]);
  });

  test('is told so if no length gives enough', () => {
    const request = { sticks: [10], k: 3, cutLength: 2, kerf: 5 };
    expect(failureOf(() => answerTo(request, { operation: 'evaluate', answerAs: 'text' })).message).toMatch(
      /No length gives enough/,
    );
  });
});
