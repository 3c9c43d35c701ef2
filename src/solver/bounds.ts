import { LIMITS } from '../base/limits.js';
import { MARGIN } from '../numbers/error-bound.js';
import { ceil, compare, over, type Ratio, whole } from '../numbers/ratio.js';
import { sortedBy, zeros } from '../numbers/typed-arrays.js';
import { undivided } from './candidates.js';
import { rateOf } from './count-pieces.js';
import { countOf, type Sticks } from './sticks.js';
import { BLOCK } from './undecided.js';

/** An admissible restriction (Lemma 3.6). Its candidates are listed when needed, and not stored. */
export interface Restriction {
  /** |C|, if it is known without a look at the sticks. Counting may stop once it is past the limit. */
  readonly size?: number;
  list(visit: Visit): void;
}

type Visit = (ranges: CandidateRanges) => void;

/** A block of a restriction: for each row, `copies` sticks of an entry, and the j to try for them, from fl to fu. */
export class CandidateRanges {
  length = 0;
  readonly entries: Uint32Array;
  readonly copies: Float64Array;
  readonly lowest: Float64Array;
  readonly highest: Float64Array;

  constructor(mostRows: number) {
    const room = Math.min(mostRows, BLOCK);
    this.entries = zeros(Uint32Array, room);
    this.copies = zeros(Float64Array, room);
    this.lowest = zeros(Float64Array, room);
    this.highest = zeros(Float64Array, room);
  }

  /** Returns whether the block is now full. */
  add(entry: number, copies: number, lowest: number, highest: number): boolean {
    const row = this.length++;
    this.entries[row] = entry;
    this.copies[row] = copies;
    this.lowest[row] = lowest;
    this.highest[row] = highest;
    return this.length === this.entries.length;
  }

  handTo(visit: Visit): void {
    visit(this);
    this.length = 0;
  }
}

export type CandidateBound = (longer: Sticks, k: number, cutOffLength: Ratio) => Restriction;

/** Lemma 3.8: no stick is cut into more than k pieces. */
export const naive: CandidateBound = (longer, k) => ({
  size: k * longer.size,
  list: (visit) => listEachStick(longer, undivided(longer.lengths).entries, () => k, visit),
});

/** Lemma 5.1: j pieces from the i-th longest stick mean i·j pieces in all, so j ≤ ⌈k/i⌉. */
export const harmonic: CandidateBound = (longer, k) => {
  // Doubles get these ceilings right: a/b is whole or at least 1/b from whole, and errs by less while a < 2^53.
  let size = 0;
  for (let i = 1; i <= longer.size && size <= LIMITS.candidates; ) {
    const highest = Math.ceil(k / i);
    const nextChange = Math.min(Math.ceil(k / (highest - 1)), longer.size + 1);
    size += highest * (nextChange - i);
    i = nextChange;
  }
  let longestFirst: Uint32Array | undefined;
  return {
    size,
    list(visit) {
      if (longestFirst === undefined) {
        const ranked = undivided(longer.lengths);
        longestFirst = sortedBy(ranked.entries.slice(), (a, b) => ranked.compare(b, a));
      }
      listEachStick(longer, longestFirst, (i) => Math.ceil(k / i), visit);
    },
  };
};

function listEachStick(sticks: Sticks, order: Uint32Array, highestOf: (i: number) => number, visit: Visit): void {
  const ranges = new CandidateRanges(sticks.size);
  let i = 0;
  for (const entry of order) {
    for (let copies = countOf(sticks, entry); copies > 0; copies--)
      if (ranges.add(entry, 1, 1, highestOf(++i))) ranges.handTo(visit);
  }
  ranges.handTo(visit);
}

export type LengthBounds = Readonly<Record<'shortest' | 'longest', Ratio>>;

/** Lemma 5.2: l* lies between max(Lco, Σ/(k + |I|)) and Σ/k. */
export function sandwichBounds({ total, size }: Sticks, k: number, cutOffLength: Ratio): LengthBounds {
  const withMostWaste = over(total, whole(k + size));
  const shortest = compare(cutOffLength, withMostWaste) > 0 ? cutOffLength : withMostWaste;
  return { shortest, longest: over(total, whole(k)) };
}

/** For each stick, the candidates between those bounds, and the first that is not above the lower one. */
export const sandwich: CandidateBound = (longer, k, cutOffLength) => {
  const { lengths, counts } = longer;
  const { shortest, longest } = sandwichBounds(longer, k, cutOffLength);
  const { length } = lengths.doubles;
  const ranges = new CandidateRanges(length);
  const ends = [
    { column: ranges.lowest, length: longest, rate: rateOf(longest) },
    { column: ranges.highest, length: shortest, rate: rateOf(shortest) },
  ];
  return {
    list(visit) {
      ranges.copies.fill(1);
      for (let from = 0; from < length; from += ranges.entries.length) {
        const doubles = lengths.doubles.subarray(from, from + ranges.entries.length);
        ranges.length = doubles.length;
        numberFrom(from, ranges.entries);
        if (counts !== undefined) ranges.copies.set(counts.subarray(from, from + doubles.length));
        for (const { column, length, rate } of ends) {
          if (!roundUp(doubles, rate, column)) roundUpExactly(longer, from, column.subarray(0, doubles.length), length);
        }
        ranges.handTo(visit);
      }
    },
  };
};

function numberFrom(first: number, entries: Uint32Array): void {
  for (let row = 0; row < entries.length; row++) entries[row] = first + row;
}

/** Sets `pieces` to the paper's p(Lᵢ, l) = ⌈Lᵢ/l⌉, or 0 where doubles cannot decide. True if they always can. */
function roundUp(doubles: Float64Array, rate: number, pieces: Float64Array): boolean {
  const below = rate * (1 - MARGIN);
  const above = rate * (1 + MARGIN);
  let isSettled = true;
  for (let row = 0; row < doubles.length; row++) {
    pieces[row] = Math.ceil(doubles[row] * below);
    if (doubles[row] * above <= pieces[row]) continue;
    pieces[row] = 0;
    isSettled = false;
  }
  return isSettled;
}

function roundUpExactly({ lengths }: Sticks, from: number, pieces: Float64Array, length: Ratio): void {
  for (let row = pieces.indexOf(0), last = -1; row >= 0; last = row, row = pieces.indexOf(0, row + 1)) {
    const isAgain = last >= 0 && lengths.same(from + last, from + row);
    pieces[row] = isAgain ? pieces[last] : Number(ceil(over(lengths.exact(from + row), length)));
  }
}
