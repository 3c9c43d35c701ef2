import { LIMITS } from '../limits.js';
import { compare, over, type Ratio, whole } from '../numbers/ratio.js';
import { sortedBy } from '../numbers/typed-arrays.js';
import { undivided } from './candidates.js';
import { piecesOfEach } from './count-pieces.js';
import { countOf, type Sticks } from './sticks.js';

/** An admissible restriction (Lemma 3.6): for each stick, the j to try, from fl to fu. */
export interface Restriction {
  /** |C|, known before any candidate is made. Counting may stop once it is past the limit. */
  readonly size: number;
  /** Visits each stick: an entry of count c, c times. */
  forEach(visit: (entry: number, lowest: number, highest: number) => void): void;
}

export type Bound = (longer: Sticks, k: number, cutOffLength: Ratio) => Restriction;

/** Lemma 3.8: no stick is cut into more than k pieces. */
export const naive: Bound = (longer, k) => ({
  size: k * longer.size,
  forEach: (visit) => forEachStick(longer, (entry) => visit(entry, 1, k)),
});

/** Lemma 5.1: j pieces from the i-th longest stick mean i·j pieces in all, so j ≤ ⌈k/i⌉. */
export const harmonic: Bound = (longer, k) => {
  // Doubles get these ceilings right: a/b is whole or at least 1/b from whole, and errs by less while a < 2^53.
  let size = 0;
  for (let i = 1; i <= longer.size && size <= LIMITS.candidates; ) {
    const highest = Math.ceil(k / i);
    const nextChange = Math.min(Math.ceil(k / (highest - 1)), longer.size + 1);
    size += highest * (nextChange - i);
    i = nextChange;
  }
  return {
    size,
    forEach(visit) {
      const ranked = undivided(longer.lengths);
      const longestFirst = sortedBy(ranked.entries.slice(), (a, b) => ranked.compare(b, a));
      let i = 0;
      forEachStick(longer, (entry) => visit(entry, 1, Math.ceil(k / ++i)), longestFirst);
    },
  };
};

/** Lemma 5.2: l* lies between max(Lco, Σ/(k + |I|)) and Σ/k. */
export const sandwich: Bound = (longer, k, cutOffLength) => {
  const withMostWaste = over(longer.total, whole(k + longer.size));
  const lowest = piecesOfEach(longer.lengths, over(longer.total, whole(k)));
  const highest = piecesOfEach(longer.lengths, compare(cutOffLength, withMostWaste) > 0 ? cutOffLength : withMostWaste);
  return {
    size: highest.reduce((size, last, entry) => size + countOf(longer, entry) * (last - lowest[entry] + 1), 0),
    forEach: (visit) => forEachStick(longer, (entry) => visit(entry, lowest[entry], highest[entry])),
  };
};

function forEachStick(sticks: Sticks, visit: (entry: number) => void, order?: Uint32Array): void {
  for (let at = 0; at < sticks.lengths.doubles.length; at++) {
    const entry = order === undefined ? at : order[at];
    for (let copies = countOf(sticks, entry); copies > 0; copies--) visit(entry);
  }
}
