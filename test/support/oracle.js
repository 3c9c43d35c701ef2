import { add, cmp, div, mul, rational, show, sub, sum } from './rational.js';

const entriesOf = (sticks) =>
  Array.from(sticks, (stick) =>
    typeof stick === 'object'
      ? { length: rational(stick.length), count: BigInt(stick.count ?? 1) }
      : { length: rational(stick), count: 1n },
  );

const piecesAt = (entries, [n, d]) =>
  entries.reduce((pieces, { length, count }) => pieces + count * ((length[0] * d) / (length[1] * n)), 0n);

/** By the definition: for each stick the fewest equal parts that are feasible, and of those the longest. */
export function longestFeasible(sticks, k) {
  const entries = entriesOf(sticks).filter(({ count }) => count > 0n);
  const best = entries.map(({ length }) => {
    let [tooFew, enough] = [0n, BigInt(k)];
    while (enough - tooFew > 1n) {
      const parts = (tooFew + enough) / 2n;
      if (piecesAt(entries, div(length, [parts, 1n])) >= k) enough = parts;
      else tooFew = parts;
    }
    return div(length, [enough, 1n]);
  });
  return best.sort(cmp).at(-1);
}

/** The answer's fields for a given k and length, without a kerf. */
export function answersOf(sticks) {
  const entries = entriesOf(sticks);
  const size = entries.reduce((all, { count }) => all + count, 0n);
  const total = sum(entries.map(({ length, count }) => mul(length, [count, 1n])));
  return (k, [n, d]) => {
    const pieces = piecesAt(entries, [n, d]);
    const even = entries.reduce(
      (all, { length, count }) => all + ((length[0] * d) % (length[1] * n) === 0n ? count : 0n),
      0n,
    );
    return {
      cutLength: { exact: show([n, d]) },
      cuts: Number(pieces - even),
      maximalPieces: Number(pieces),
      wastePieces: Number(pieces - BigInt(k) + size - even),
      waste: { exact: show(sub(total, mul([n, d], rational(k)))) },
    };
  };
}

export const expectedSolution = (sticks, k) => answersOf(sticks)(k, longestFeasible(sticks, k));

/** The paper's problem that a request with a kerf, a trim and a step comes down to, and its answers. */
export function sawingOf({ sticks, kerf, trim, step }) {
  const [blade, ends] = [rational(kerf ?? 0), mul(rational(trim ?? 0), [2n, 1n])];
  const given = entriesOf(sticks);
  const total = sum(given.map(({ length, count }) => mul(length, [count, 1n])));
  const entries = given
    .map(({ length, count }, entry) => ({ entry, length: add(sub(length, ends), blade), count }))
    .filter(({ length, count }) => count > 0n && cmp(length, blade) > 0);
  const lengthened = entries.map(({ length, count }) => ({ length: show(length), count }));
  const optimumFor = (k) => longestFeasible(lengthened, k);
  const asPiece = (pitch) => (cmp(pitch, blade) > 0 ? sub(pitch, blade) : [0n, 1n]);
  const roundDown = (length) => {
    const [n, d] = div(length, rational(step));
    return mul([n / d, 1n], rational(step));
  };
  return {
    entries,
    optimumFor,
    asPiece,
    /** Undefined where no length gives k pieces. */
    lengthFor(k) {
      if (entries.length === 0) return undefined;
      const length = step ? roundDown(asPiece(optimumFor(k))) : asPiece(optimumFor(k));
      return length[0] > 0n ? length : undefined;
    },
    /** What a length gives, where all its pieces are wanted. */
    rowAt(length) {
      const { maximalPieces, cuts } = answersOf(lengthened)(1, add(length, blade));
      const waste = show(sub(total, mul(length, rational(maximalPieces))));
      return { cutLength: { exact: show(length) }, maximalPieces, cuts, waste: { exact: waste } };
    },
  };
}

/** Saws one stick, piece by piece. */
export function sawStick(length, cutLength, kerf) {
  let [left, pieces, cuts] = [length, 0, 0];
  while (cmp(left, cutLength) > 0) {
    left = sub(left, add(cutLength, kerf));
    pieces++;
    cuts++;
  }
  if (cmp(left, cutLength) === 0) return { pieces: pieces + 1, cuts, leftover: { exact: '0' } };
  return { pieces, cuts, leftover: { exact: left[0] > 0n ? show(left) : '0' } };
}
