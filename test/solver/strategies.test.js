import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { solve } from '../../src/index.js';
import { between, LENGTHS, PAPER_STRATEGIES, RUNNING_EXAMPLE, STRATEGIES, sticksOf } from '../support/cases.js';
import { expectedSolution } from '../support/oracle.js';

describe.each(STRATEGIES)('%s', (strategy) => {
  test("solves the paper's running example", () => {
    expect(solve({ ...RUNNING_EXAMPLE, strategy })).toMatchObject({
      cutLength: { exact: '2', value: 2 },
      cuts: 8,
      maximalPieces: 10,
      wastePieces: 15,
      waste: { exact: '16', value: 16 },
      strategy,
    });
  });

  test.each([
    [4, 3],
    [8, 5],
    [12, 7],
    [20, 1000],
    [40, 21],
  ])('finds x in Example 2.1 with m = %i and x = %i', (m, x) => {
    const sticks = Array.from({ length: m * m }, (_, i) => (i <= m / 2 ? (m - i) * x + i : x - 1));
    expect(solve({ sticks, k: (3 * m * m) / 8 + (3 * m) / 4, strategy }).cutLength.exact).toBe(`${x}`);
  });

  test('counts ten tenths in 0.3 and 0.7, where doubles count eight', () => {
    expect(solve({ sticks: [0.3, 0.7], k: 10, strategy }).cutLength.exact).toBe('1/10');
  });

  test.each(Object.keys(LENGTHS))('agrees with the oracle on %s', (kind) => {
    fc.assert(
      fc.property(sticksOf(LENGTHS[kind], between(0, 5)), between(1, 40), (sticks, k) => {
        expect(solve({ sticks, k, strategy })).toMatchObject(expectedSolution(sticks, k));
      }),
    );
  });
});

const hugeK = fc.oneof(between(1, 1e15), between(1e15 - 1000, 1e15));

test.each(['auto', 'search-sandwich', 'select-sandwich'])('%s agrees with the oracle for k up to 10^15', (strategy) => {
  fc.assert(
    fc.property(sticksOf(LENGTHS.mixed, between(0, 5)), hugeK, (sticks, k) => {
      expect(solve({ sticks, k, strategy })).toMatchObject(expectedSolution(sticks, k));
    }),
  );
});

test.each(Object.keys(LENGTHS))('auto agrees with the oracle on %s with counts up to 10^14', (kind) => {
  const sticksWithCounts = sticksOf(LENGTHS[kind], fc.oneof(between(0, 3), between(1, 1e14)));
  fc.assert(
    fc.property(sticksWithCounts, fc.oneof(between(1, 50), hugeK), (sticks, k) => {
      expect(solve({ sticks, k })).toMatchObject(expectedSolution(sticks, k));
    }),
  );
});

describe.each(PAPER_STRATEGIES)('the candidates of %s', (strategy) => {
  test('are as many as the paper finds in its running example', () => {
    const expected = { naive: 27, harmonic: 17, sandwich: 6 }[strategy.split('-')[1]];
    expect(solve({ ...RUNNING_EXAMPLE, strategy }).candidates).toBe(expected);
  });

  test('are none when the cut-off length is optimal', () => {
    expect(solve({ sticks: [9, 5, 5, 1], k: 3, strategy })).toMatchObject({ cutLength: { exact: '5' }, candidates: 0 });
  });

  test('count an entry as often as its sticks', () => {
    const stock = fc.array(fc.record({ length: between(1, 30), count: between(1, 9) }), { minLength: 1, maxLength: 5 });
    fc.assert(
      fc.property(stock, between(1, 90), (sticks, k) => {
        const singly = sticks.flatMap(({ length, count }) => Array(count).fill(length));
        expect(solve({ sticks, k, strategy }).candidates).toBe(solve({ sticks: singly, k, strategy }).candidates);
      }),
    );
  });
});
