import { justAbove, justBelow } from '../../../numbers/error-bound.js';
import type { Numbers } from '../../../numbers/numbers.js';
import { compare, type Ratio } from '../../../numbers/ratio.js';
import { grown, picked, zeros } from '../../../numbers/typed-arrays.js';
import { type Bracket, bracket, EVERYTHING } from '../../../solver/bracket.js';
import { undivided } from '../../../solver/candidates.js';
import { type Compare, select } from '../../../solver/select.js';

/** A place in the order of entries: shortest first, and equal ones as they were given. */
export class SortedPlace {
  readonly surelyShorter: number;
  readonly surelyLonger: number;
  private readonly length: Ratio;

  /** `before` is the weight of all entries that precede this one. */
  constructor(
    private readonly lengths: Numbers,
    readonly entry: number,
    readonly before: number,
  ) {
    this.surelyShorter = justBelow(lengths.doubles[entry]);
    this.surelyLonger = justAbove(lengths.doubles[entry]);
    this.length = lengths.exact(entry);
  }

  /** Whether this place comes after that of an entry. */
  follows(entry: number): boolean {
    const double = this.lengths.doubles[entry];
    if (double < this.surelyShorter || double > this.surelyLonger) return double < this.surelyShorter;
    const order = this.lengths.same(entry, this.entry) ? 0 : compare(this.lengths.exact(entry), this.length);
    return order < 0 || (order === 0 && entry < this.entry);
  }
}

/**
 * The entry at which the weights, added up shortest first, reach `wanted`. It takes linear time, and sorts nothing.
 * Weights are whole. A sum of them is exact while it is below 2^53, and is beyond `wanted` in any other case.
 */
export function shortestFirst(lengths: Numbers, weights: Float64Array, total: number, wanted: number): SortedPlace {
  const guess = bracket(lengths.doubles, weights, wanted / total);
  return (
    findWithin(guess, lengths, weights, wanted) ?? (findWithin(EVERYTHING, lengths, weights, wanted) as SortedPlace)
  );
}

function findWithin(guess: Bracket, lengths: Numbers, weights: Float64Array, wanted: number): SortedPlace | undefined {
  const { entries, shorter, within } = between(lengths.doubles, weights, justBelow(guess.low), justAbove(guess.high));
  if (wanted <= shorter || wanted > shorter + within) return undefined;
  const ranked = undivided(lengths, entries);
  const byShortness: Compare = (a, b) => -ranked.compare(a, b);
  const { item, above } = select(ranked.size, wanted - shorter, byShortness, picked(weights, entries));
  // Only if it lies within the bracket are the entries that were left out surely shorter or longer than it.
  if (!(ranked.approximate(item) >= guess.low && ranked.approximate(item) <= guess.high)) return undefined;

  for (let at = 0, before = shorter + above; ; at++) {
    if (ranked.compare(at, item) !== 0) continue;
    if (before + weights[entries[at]] >= wanted) return new SortedPlace(lengths, entries[at], before);
    before += weights[entries[at]];
  }
}

/** The entries whose doubles lie from `from` to `to`, their weight, and the weight of the shorter ones. */
function between(doubles: Float64Array, weights: Float64Array, from: number, to: number) {
  let entries = zeros(Uint32Array, 16);
  let size = 0;
  let shorter = 0;
  let within = 0;
  for (let entry = 0; entry < doubles.length; entry++) {
    const double = doubles[entry];
    const weight = weights[entry];
    // Multiplying avoids branches, which the processor could not predict.
    shorter += weight * +(double < from);
    if ((+(double >= from) & +(double <= to) & +(weight > 0)) === 0) continue;
    if (size === entries.length) entries = grown(entries, 4 * size);
    entries[size++] = entry;
    within += weight;
  }
  return { entries: entries.subarray(0, size), shorter, within };
}
