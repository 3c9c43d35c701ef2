import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { split } from '../../../src/index.js';
import { distanceFromBest } from '../../../src/questions/split/wording.js';
import { answerTo } from '../../support/answer.js';
import { between, failureOf, LENGTHS, randomFrom } from '../../support/cases.js';
import { add, cmp, rational, show, sum } from '../../support/rational.js';

const ZERO = [0n, 1n];
const most = (values) => values.reduce((a, b) => (cmp(a, b) >= 0 ? a : b));
const reordered = (sticks, parts) => split({ sticks, parts, reorder: true, plan: true });
const countsOf = ({ shards }) => shards.map(({ ranges }) => ranges.length);
const totalOf = (sizes) => sizes.reduce((all, size) => all + size, 0);

/** The least longest part of all sharings: for each subset, of one part, then of two, and so on. */
function bestByTrying(lengths, parts) {
  const sums = [ZERO];
  for (const length of lengths) sums.push(...sums.map((each) => add(each, length)));
  const sorted = sums.toSorted(cmp);
  const rankOf = new Map(sorted.map((each, rank) => [each, rank]));
  const ranks = sums.map((each) => rankOf.get(each));
  let best = ranks;
  for (let part = 1; part < parts; part++) {
    best = best.map((least, all, fewer) => {
      let own = least;
      for (let set = all; set > 0; set = (set - 1) & all) own = Math.min(own, Math.max(ranks[set], fewer[all ^ set]));
      return own;
    });
  }
  return sorted[best.at(-1)];
}

function largestFirst(lengths, parts) {
  const loads = Array(parts).fill(ZERO);
  for (const length of lengths.toSorted((a, b) => cmp(b, a))) loads.sort(cmp)[0] = add(loads[0], length);
  return most(loads);
}

/** Each entry is whole in exactly one shard, in input order, and the figures are those of the shards. */
function soundAnswer(sticks, parts) {
  const answer = reordered(sticks, parts);
  const { shards, partLength, lowerBound, optimal } = answer;
  const entries = shards.map(({ ranges }) => ranges.map(({ entry }) => entry));
  const rising = (numbers) => numbers.toSorted((a, b) => a - b);
  expect(rising(entries.flat())).toEqual([...sticks.keys()]);
  expect(entries).toEqual(entries.map(rising).sort(([a], [b]) => a - b));
  expect([answer.parts, shards.length, answer.cuts]).toEqual([Math.min(parts, sticks.length), answer.parts, 0]);
  expect(countsOf(answer)).not.toContain(0);
  const sums = entries.map((own) => sum(own.map((entry) => rational(sticks[entry]))));
  expect(shards.map(({ length }) => length.exact)).toEqual(sums.map(show));
  expect([partLength.exact, optimal]).toEqual([show(most(sums)), partLength.exact === lowerBound.exact]);
  expect(cmp(rational(lowerBound.exact), most(sums))).toBeLessThanOrEqual(0);
  return answer;
}

const KINDS = { ...LENGTHS, 'small and large': fc.oneof(between(1, 9), between(300, 900)) };

describe.each(Object.entries(KINDS))('on %s', (_, length) => {
  const sticksOf = (minLength, maxLength) =>
    fc.array(fc.oneof({ arbitrary: length, weight: 9 }, fc.constant(0)), { minLength, maxLength, size: 'max' });

  test('up to 12 entries get the best of all sharings, proved', () => {
    const property = fc.property(sticksOf(1, 12), between(1, 6), (sticks, parts) => {
      const best = show(bestByTrying(sticks.map(rational), parts));
      expect(soundAnswer(sticks, parts)).toMatchObject({ partLength: { exact: best }, optimal: true });
    });
    fc.assert(property, { numRuns: 30 });
  });

  test('for more, the bound is a true one', () => {
    const property = fc.property(sticksOf(13, 14), between(2, 4), (sticks, parts) => {
      const bound = rational(soundAnswer(sticks, parts).lowerBound.exact);
      expect(cmp(bound, bestByTrying(sticks.map(rational), parts))).toBeLessThanOrEqual(0);
    });
    fc.assert(property, { numRuns: 3 });
  });

  test('it is never worse than largest first, and the route gives the same answer', () => {
    const property = fc.property(sticksOf(13, 80), between(2, 20), (sticks, parts) => {
      const { timing: _timing, ...answer } = soundAnswer(sticks, parts);
      const greedy = largestFirst(sticks.map(rational), parts);
      expect(cmp(rational(answer.partLength.exact), greedy)).toBeLessThanOrEqual(0);
      expect(answerTo({ sticks, parts, reorder: true, plan: true }, { operation: 'split' })).toEqual(answer);
    });
    fc.assert(property, { numRuns: 10 });
  });
});

test('the chromosomes of hg38 in 8 parts have at most 388 million bases each', () => {
  const hg38 = [
    248956422, 242193529, 198295559, 190214555, 181538259, 170805979, 159345973, 145138636, 138394717, 133797422,
    135086622, 133275309, 114364328, 107043718, 101991189, 90338345, 83257441, 80373285, 58617616, 64444167, 46709983,
    50818468, 156040895, 57227415, 16569,
  ];
  expect(soundAnswer(hg38, 8).partLength.value).toBeLessThanOrEqual(388e6);
});

test.each([
  [30, 8],
  [45, 15],
  [150, 50],
  [200, 8],
  [3000, 1000],
])('%i random sizes in %i parts come within 1.5%% of the average', (length, parts) => {
  const random = randomFrom(length);
  const sticks = Array.from({ length }, () => Math.ceil(1e9 * random()));
  expect(split({ sticks, parts, reorder: true }).partLength.value).toBeLessThan((1.015 * totalOf(sticks)) / parts);
});

test.each([
  [
    'the average, rounded up to the common unit',
    Array.from({ length: 99 }, (_, at) => 4096 * (at + 1)),
    4,
    4096 * 1238,
  ],
  ['the smallest that some part must hold', Array.from({ length: 101 }, (_, at) => 1e6 + at), 50, 3e6 + 3],
])('the bound is at least %s', (_, sticks, parts, bound) => {
  expect(reordered(sticks, parts).lowerBound.value).toBe(bound);
});

test('a finished search raises the bound beyond 12 entries too', () => {
  const random = randomFrom(3);
  const sticks = Array.from({ length: 15 }, () => Math.ceil(1e9 * random()));
  const { optimal, lowerBound } = reordered(sticks, 4);
  expect([optimal, lowerBound.value]).toEqual([true, Number(show(bestByTrying(sticks.map(rational), 4)))]);
});

test.each([
  ['empty ones', [900, 500, 100], 0, 30, [11, 11, 11]],
  ['small ones, where the large could leave a gap', [3000, 3000, 2000, 2000, 2000], 1, 2000, [1002, 1003]],
  ['small ones, as far as there is room', [1000, 900, 500], 1, 150, [1, 76, 76]],
])('parts get similar numbers of %s', (_, large, size, count, counts) => {
  const answer = soundAnswer([...large, ...Array(count).fill(size)], counts.length);
  expect([answer.optimal, countsOf(answer)]).toEqual([true, counts]);
});

test('an entry keeps its start and its label, and one with the count 0 is in no shard', () => {
  const { shards } = reordered([{ length: '2 kB', count: 0 }, { length: '1 kB', start: '5 B', label: 'a' }, '3 B'], 3);
  expect(shards.map(({ ranges }) => ranges)).toMatchObject([
    [{ entry: 1, label: 'a', start: { value: 0.005 }, end: { value: 1.005 } }],
    [{ entry: 2, end: { value: 0.003 } }],
  ]);
});

test.each([{ maxLength: 6 }, { cuts: 1 }, { cuts: 1, whole: true }])(
  'with %j it is refused, with choices that work',
  (goal) => {
    const request = { sticks: [5, 5, 1, 1], reorder: true, ...goal };
    const [{ kind, choices }] = failureOf(() => split(request)).errors;
    expect([kind, choices.length, choices[0].set.parts]).toEqual(['reorder-needs-parts', 2, '2']);
    for (const { set } of choices) split({ ...request, ...set, ...(set.whole && { whole: true }) });
  },
);

test.each([
  [{ parts: 0 }, /At least one part/],
  [{ parts: 2, sticks: [{ length: 1, count: 2 }] }, /The count is 2/],
])('%j is refused', (fields, message) => {
  expect(failureOf(() => split({ sticks: [1], reorder: true, ...fields })).message).toMatch(message);
});

test('the distance from the bound is rounded up', () => {
  const distanceOf = (n) => distanceFromBest({ n, d: 1n }, { n: 100_000n, d: 1n });
  expect([100_000n, 100_001n, 101_501n].map(distanceOf)).toEqual([
    'optimal',
    'at most 0.01% above the best possible',
    'at most 1.51% above the best possible',
  ]);
});
