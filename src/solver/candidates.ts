import { justAbove } from '../numbers/error-bound.js';
import type { Numbers } from '../numbers/numbers.js';
import { compare, type Ratio, ZERO } from '../numbers/ratio.js';
import { grown, zeros } from '../numbers/typed-arrays.js';
import { type Selected, select } from './select.js';

/** What a number is divided by at step j. */
export interface Divisors {
  /** Within 3u of the divisor: see error-bound.ts. */
  approximate(j: number): number;
  /** The quotient, or any increasing function of it. */
  divide(number: Ratio, j: number): Ratio;
}

/** Lᵢ/j: a stick cut evenly into j pieces. */
export const EVEN_PIECES: Divisors = {
  approximate: (j) => j,
  divide: ({ n, d }, j) => ({ n, d: d * BigInt(j) }),
};

/** A multiset of quotients (Definition 3.4), in typed arrays and compared exactly. A candidate is its index. */
export class Candidates {
  size = 0;
  entries: Uint32Array;
  /** The j of each candidate. */
  steps: Float64Array;
  // Selection compares many candidates with one pivot.
  private pivot = -1;
  private pivotValue = ZERO;

  constructor(
    private readonly numbers: Numbers,
    capacity: number,
    private readonly divisors = EVEN_PIECES,
  ) {
    this.entries = zeros(Uint32Array, capacity);
    this.steps = zeros(Float64Array, capacity);
  }

  /** Adds the quotients of one entry for j from `lowest` to `highest`. */
  add(entry: number, lowest: number, highest: number): void {
    for (let j = lowest; j <= highest; j++) {
      this.entries[this.size] = entry;
      this.steps[this.size++] = j;
    }
  }

  /** Puts another quotient in a candidate's place. */
  set(candidate: number, entry: number, j: number): void {
    this.entries[candidate] = entry;
    this.steps[candidate] = j;
    if (this.pivot === candidate) this.pivot = -1;
  }

  /** Doubles the capacity, and returns it. */
  grow(): number {
    this.entries = grown(this.entries, 2 * this.size);
    this.steps = grown(this.steps, 2 * this.size);
    return 2 * this.size;
  }

  approximate(candidate: number): number {
    return this.numbers.doubles[this.entries[candidate]] / this.divisors.approximate(this.steps[candidate]);
  }

  exact(candidate: number): Ratio {
    return this.divisors.divide(this.numbers.exact(this.entries[candidate]), this.steps[candidate]);
  }

  compare(a: number, b: number): number {
    const left = this.approximate(a);
    const right = this.approximate(b);
    if (left > justAbove(right)) return 1;
    if (right > justAbove(left)) return -1;
    if (this.steps[a] === this.steps[b] && this.numbers.same(this.entries[a], this.entries[b])) return 0;
    if (this.numbers.compareParts !== undefined && this.divisors === EVEN_PIECES)
      return this.numbers.compareParts(this.entries[a], this.steps[a], this.entries[b], this.steps[b]);
    if (this.pivot !== b) {
      this.pivot = b;
      this.pivotValue = this.exact(b);
    }
    return compare(this.exact(a), this.pivotValue);
  }

  kthLargest(k: number, weights?: Float64Array): Selected {
    return select(this.size, k, (a, b) => this.compare(a, b), weights);
  }
}

/** The numbers themselves, so that they can be ranked. Candidate i is entry i, or `entries[i]` if those are given. */
export function undivided(numbers: Numbers, entries?: Uint32Array): Candidates {
  const { length } = entries ?? numbers.doubles;
  const candidates = new Candidates(numbers, length);
  for (let at = 0; at < length; at++) candidates.add(entries === undefined ? at : entries[at], 1, 1);
  return candidates;
}
