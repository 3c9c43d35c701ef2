import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate, solve } from '../../../src/index.js';
import { between, failureOf, LENGTHS, randomFrom, STRATEGIES } from '../../support/cases.js';
import { add, cmp, mul, rational, show, sub, sum } from '../../support/rational.js';

const ZERO = rational(0);

/** Saws up to `most` pieces off one stick. */
function saw(length, piece, { kerf, trim }, most = Number.POSITIVE_INFINITY) {
  let [left, pieces, cuts] = [sub(length, mul(rational(trim ?? 0), rational(2))), 0, 0];
  for (; pieces < most && cmp(left, piece) >= 0; pieces++) {
    if (cmp(left, piece) > 0) cuts++;
    left = sub(left, add(piece, rational(kerf ?? 0)));
  }
  return { pieces, cuts, leftover: pieces === 0 ? length : left[0] > 0n ? left : ZERO };
}

const eachStick = ({ sticks }) =>
  sticks.flatMap(({ length, count }, entry) =>
    Array.from({ length: count }, () => ({ entry, length: rational(length) })),
  );

/** The fewest cuts for each number of pieces, over every way to take them from the sticks. */
function fewestCuts(request, piece) {
  let best = [0];
  for (const { length } of eachStick(request)) {
    const next = [];
    for (let own = 0; own <= saw(length, piece, request).pieces; own++) {
      const { cuts } = saw(length, piece, request, own);
      for (const [had, before] of best.entries()) next[had + own] = Math.min(next[had + own] ?? 1e9, before + cuts);
    }
    best = next;
  }
  return best[request.k];
}

/** The rule as the manual words it, stick by stick. */
function byTheRule(request, piece) {
  const sticks = eachStick(request)
    .map((stick) => ({ ...stick, all: saw(stick.length, piece, request), taken: 0 }))
    .sort((a, b) => cmp(a.length, b.length));
  let needed = request.k;
  const take = (stick) => {
    stick.taken = Math.min(needed, stick.all.pieces);
    needed -= stick.taken;
  };
  for (const stick of sticks) if (stick.all.cuts < stick.all.pieces && stick.all.pieces <= needed) take(stick);
  for (const stick of sticks) if (stick.taken === 0) take(stick);

  const least = request.minOffcut === null ? piece : rational(request.minOffcut);
  const outcomes = sticks.map(({ entry, length, taken }) => {
    const cut = saw(length, piece, request, taken);
    return { entry, ...cut, kept: taken === 0 || (cut.leftover[0] > 0n && cmp(cut.leftover, least) >= 0) };
  });
  const plan = [];
  for (const { leftover, ...outcome } of outcomes.sort((a, b) => a.entry - b.entry || b.pieces - a.pieces)) {
    if (plan.at(-1)?.entry === outcome.entry && plan.at(-1).pieces === outcome.pieces) plan.at(-1).count++;
    else plan.push({ ...outcome, count: 1, leftover: { exact: show(leftover) } });
  }
  const kept = sum(outcomes.filter((outcome) => outcome.kept).map(({ leftover }) => leftover));
  const total = sum(sticks.map(({ length }) => length));
  return {
    cuts: outcomes.reduce((cuts, outcome) => cuts + outcome.cuts, 0),
    maximalPieces: request.k,
    wastePieces: outcomes.filter((outcome) => !outcome.kept && outcome.leftover[0] > 0n).length,
    kept: { exact: show(kept) },
    waste: { exact: show(sub(total, add(kept, mul(piece, rational(request.k))))) },
    plan,
  };
}

const requestsOf = (length) =>
  fc.record({
    sticks: fc.array(fc.record({ length, count: between(1, 3) }), { minLength: 1, maxLength: 5 }),
    k: between(1, 12),
    kerf: fc.constantFrom(null, null, 0.1, 1),
    trim: fc.constantFrom(null, null, 0.05, 0.5, '1/3'),
    minOffcut: fc.constantFrom(null, 0, 0.5, 2),
    surplus: fc.constant('keep'),
    plan: fc.constant(true),
  });

const orNothing = (call) => {
  try {
    return call();
  } catch (error) {
    if (error.code !== 'INFEASIBLE') throw error;
  }
};

test.each(['small integers', 'tenths', 'fractions', 'near ties'])(
  'on %s, the length is that of the paper, and no way to take k pieces has fewer cuts',
  (family) => {
    fc.assert(
      fc.property(requestsOf(LENGTHS[family]), fc.constantFrom(...STRATEGIES), (request, strategy) => {
        const papers = orNothing(() => solve({ ...request, surplus: 'cut', minOffcut: null }));
        fc.pre(papers !== undefined);
        const piece = rational(papers.cutLength.exact);
        const solution = solve({ ...request, strategy });
        expect(solution).toMatchObject({ cutLength: papers.cutLength, ...byTheRule(request, piece) });
        expect(solution.cuts).toBe(fewestCuts(request, piece));
      }),
    );
  },
);

test('at a given length too, where many sticks divide evenly', () => {
  fc.assert(
    fc.property(requestsOf(LENGTHS['small integers']), fc.constantFrom(0.5, 1, 2, 3), (request, cutLength) => {
      const cuts = fewestCuts(request, rational(cutLength));
      const expected = cuts === undefined ? { feasible: false } : { ...byTheRule(request, rational(cutLength)), cuts };
      expect(evaluate({ ...request, cutLength })).toMatchObject(expected);
    }),
    { numRuns: 400 },
  );
});

test.each([
  ['few lengths', (random) => Math.ceil(12 * random()), 700],
  ['few lengths, nearly all needed', (random) => Math.ceil(12 * random()), 14_000],
  ['many lengths', (random) => Math.ceil(1200 * random()) / 100, 5000],
  ['near ties', (random) => `${Math.ceil(9 * random())}.${'0'.repeat(20)}${Math.floor(3 * random())}`, 3000],
])('a list that is long enough to be sampled follows the rule: %s', (_, draw, k) => {
  const random = randomFrom(k);
  const sticks = Array.from({ length: 2500 }, () => ({ length: draw(random), count: Math.ceil(3 * random()) }));
  const request = { sticks, k, minOffcut: 0.5, surplus: 'keep', plan: true };
  expect(evaluate({ ...request, cutLength: 2 })).toMatchObject(byTheRule(request, rational(2)));
});

test('counts are never expanded, and an entry without sticks has one row', () => {
  const sticks = [{ length: 5, count: 1e14 }, { length: 9, count: 0 }, 6];
  expect(evaluate({ sticks, k: 1e13 + 4, cutLength: 2, surplus: 'keep', plan: true }).plan).toMatchObject([
    { entry: 0, count: 5e12, pieces: 2, kept: false },
    { entry: 0, count: 1, pieces: 1, kept: true },
    { entry: 0, count: 95e12 - 1, pieces: 0, kept: true },
    { entry: 1, count: 0, pieces: 0 },
    { entry: 2, count: 1, pieces: 3, cuts: 2 },
  ]);
});

test('minOffcut needs "keep"', () => {
  expect(failureOf(() => solve({ sticks: [5], k: 2, minOffcut: 1 })).errors[0].pointer).toBe('/minOffcut');
});

test("by the paper's rule, a trimmed stick gives what a saw gives, and the next longer length too few pieces", () => {
  fc.assert(
    fc.property(requestsOf(LENGTHS.tenths), fc.constantFrom(...STRATEGIES), (given, strategy) => {
      const request = { ...given, surplus: 'cut', minOffcut: null, strategy };
      const solution = orNothing(() => solve(request));
      const sawn = (piece) => eachStick(request).map(({ length }) => saw(length, piece, request, 1000));
      const total = (piece, each) => sawn(piece).reduce((all, cut) => all + each(cut), 0);
      const piece = rational(solution?.cutLength.exact ?? 0);
      expect(total(add(piece, rational(1e-9)), ({ pieces }) => pieces)).toBeLessThan(request.k);
      if (solution === undefined) return;
      expect(solution).toMatchObject({
        maximalPieces: total(piece, ({ pieces }) => pieces),
        cuts: total(piece, ({ cuts }) => cuts),
        wastePieces: total(piece, ({ pieces, leftover }) => pieces + Number(leftover[0] > 0n)) - request.k,
      });
    }),
  );
});

test.each([
  [[2800], 10, 2, '1390'],
  [[20.000000000001, 20.000000000003, 20], 10, 4, '1/1000000000000'],
  [['2.00000000000000000000003', 2], 1, 3, '1/100000000000000000000000'],
])('%j with a trim of %d and k = %d give %s', (sticks, trim, k, exact) => {
  expect(solve({ sticks, trim, k }).cutLength.exact).toBe(exact);
});
