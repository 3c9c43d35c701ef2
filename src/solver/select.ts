import { zeros } from '../numbers/typed-arrays.js';

/** Positive if item a is the larger, negative if b is, else 0. */
export type Compare = (a: number, b: number) => number;

export interface Selected {
  readonly item: number;
  /** The weight of all larger items. */
  readonly above: number;
  /** The weight of this item and its equals. */
  readonly equal: number;
}

/**
 * The rank-th largest of the items 0..size−1, each standing `weights[item]` times, in linear time at worst.
 *
 * This is quickselect with a three-way partition, so equal items leave together. A round that keeps over three
 * quarters of the items is followed by one on the median of medians (Blum et al., 1973), which keeps 7/10 at most.
 */
export function select(size: number, rank: number, compare: Compare, weights?: Float64Array): Selected {
  const items = zeros(Uint32Array, size);
  for (let item = 0; item < size; item++) items[item] = item;
  return selectAmong(items, 0, size, rank, compare, weights);
}

function selectAmong(
  items: Uint32Array,
  start: number,
  end: number,
  rank: number,
  compare: Compare,
  weights?: Float64Array,
): Selected {
  let from = start;
  let to = end;
  let passed = 0;
  let wasUnlucky = false;
  while (from < to) {
    const size = to - from;
    const pivot = (wasUnlucky && size > 5 ? medianOfMedians : medianOfSample)(items, from, to, compare);

    // Larger items end up before `equalFrom`, and smaller ones from `equalTo` on.
    let equalFrom = from;
    let equalTo = to;
    let above = passed;
    let equal = 0;
    for (let at = from; at < equalTo; ) {
      const item = items[at];
      const order = compare(item, pivot);
      const weight = weights === undefined ? 1 : weights[item];
      if (order < 0) swap(items, at, --equalTo);
      else if (order > 0) {
        above += weight;
        swap(items, at++, equalFrom++);
      } else {
        equal += weight;
        at++;
      }
    }

    if (rank <= above) to = equalFrom;
    else if (rank <= above + equal) return { item: pivot, above, equal };
    else {
      from = equalTo;
      passed = above + equal;
    }
    wasUnlucky = to - from > 0.75 * size;
  }
  throw new RangeError(`No item has rank ${rank}`);
}

/** A pivot this close to the middle makes the work steady, at about two comparisons for each item in all. */
function medianOfSample(items: Uint32Array, from: number, to: number, compare: Compare): number {
  if (to - from < 64) return items[(from + to) >> 1];
  const size = Math.floor(Math.sqrt(to - from));
  for (let i = 0; i < size; i++) swap(items, from + i, from + samplePlace(i, to - from));
  return selectAmong(items, from, from + size, (size + 1) >> 1, compare).item;
}

function medianOfMedians(items: Uint32Array, from: number, to: number, compare: Compare): number {
  let medians = 0;
  for (let group = from; group + 5 <= to; group += 5) {
    for (let next = group + 1; next < group + 5; next++) {
      for (let at = next; at > group && compare(items[at], items[at - 1]) > 0; at--) swap(items, at, at - 1);
    }
    swap(items, group + 2, from + medians++);
  }
  return selectAmong(items, from, from + medians, (medians + 1) >> 1, compare).item;
}

function swap(items: Uint32Array, a: number, b: number): void {
  const item = items[a];
  items[a] = items[b];
  items[b] = item;
}

/** Steps of the golden ratio spread evenly over a list, and match no period in the data. */
const GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;

/** The index of a sample's i-th item in a list of this length. */
export const samplePlace = (i: number, length: number): number =>
  Math.floor((i * GOLDEN_STEP - Math.floor(i * GOLDEN_STEP)) * length);
