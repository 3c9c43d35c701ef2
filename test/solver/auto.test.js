import { expect, test, vi } from 'vitest';
import { solve } from '../../src/index.js';
import { ExactList } from '../../src/numbers/exact-list.js';
import { countPieces } from '../../src/solver/count-pieces.js';
import { Undecided } from '../../src/solver/undecided.js';
import { randomFrom } from '../support/cases.js';
import { answersOf } from '../support/oracle.js';
import { rational } from '../support/rational.js';

// Long enough for auto and select-sandwich to guess from a sample.
const SIZE = 12_000;

const FAMILIES = {
  uniform: (random) => Math.ceil(random() * 1e5) / 100,
  Pareto: (random) => Math.ceil(100 / random() ** 1.5) / 100,
  'few integers': (random) => Math.ceil(random() * 6),
  'distinct integers': (_, i) => i + 1,
  equal: () => 2.4,
  doubles: (random) => (random() + random() / 2 ** 31) * 10 ** Math.floor(random() * 30 - 12),
  'near ties': (random) => `1.${'0'.repeat(18)}${Math.floor(random() * 1e6)}`,
  'counts that mislead the sample': (random, i) => ({
    length: Math.ceil(random() * 1e4) / 10,
    count: i % 4001 === 7 ? 1e6 : i % 3,
  }),
};

test.each(Object.keys(FAMILIES))('a long list of %s gets a feasible length that no longer one matches', (family) => {
  const random = randomFrom(7);
  const sticks = Array.from({ length: SIZE }, (_, i) => FAMILIES[family](random, i));
  const answerFor = answersOf(sticks);
  for (const k of [1, SIZE / 3, 5 * SIZE + 1, (SIZE * (SIZE + 1)) / 2, 1e15]) {
    const solution = solve({ sticks, k });
    const expected = answerFor(k, rational(solution.cutLength.exact));
    expect(solution).toMatchObject(expected);
    expect(solve({ sticks, k, strategy: 'select-sandwich' })).toMatchObject(expected);
    expect(expected.maximalPieces).toBeGreaterThanOrEqual(k);
    // Any longer length gives no more pieces than this one takes cuts.
    expect(expected.cuts).toBeLessThan(k);
  }
});

test('one long stick beside a billion short ones is solved without expanding them', () => {
  const solution = solve({ sticks: [1e9, { length: 1, count: 1e9 }], k: 1_500_000_001 });
  expect(solution).toMatchObject({ cutLength: { exact: '1' }, maximalPieces: 2e9, cuts: 999_999_999 });
});

test('equal sticks are merged even among others that share their double', () => {
  const lengths = new ExactList(new Float64Array(50_000));
  for (let i = 0; i < 50_000; i++) lengths.setDecimal(i, 1e5, 1 + (i % 1000), 5);
  expect(new Set(lengths.doubles).size).toBe(1);
  const { size, counts } = new Undecided({ lengths }, 1, 1);
  expect([...counts.subarray(0, size)]).toEqual(Array(1000).fill(50));
});

test.each([6, 60])('%i equal sticks that take turns are merged once narrowing settles none', (size) => {
  const lengths = new ExactList(new Float64Array(size).map((_, i) => 1 + (i % 2)));
  const undecided = new Undecided({ lengths }, 0.9, 1.1);
  undecided.narrow(0.99, 1.01);
  expect([...undecided.counts.subarray(0, undecided.size)]).toEqual([size / 2, size / 2]);
});

test('counting pieces asks for the exact value of each length once', () => {
  const lengths = new ExactList(Float64Array.of(1, 2, 1, 2, 1, 2));
  const exact = vi.spyOn(lengths, 'exact');
  expect(countPieces({ lengths }, { n: 1n, d: 1n })).toEqual({ pieces: 9, even: 6 });
  expect(exact).toHaveBeenCalledTimes(2);
});
