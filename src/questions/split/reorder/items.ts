import { justAbove } from '../../../numbers/error-bound.js';
import { gcd } from '../../../numbers/gcd.js';
import { compare, type Ratio } from '../../../numbers/ratio.js';
import { indexesWhere, picked, sortedBy } from '../../../numbers/typed-arrays.js';
import { countOf, type Sticks } from '../../../solver/sticks.js';
import { startsOf } from '../parts/line.js';

/** The entries to share out, largest first. An item is a place in that order, and its size is a whole number of units. */
export interface Items {
  /** The entry of each item. */
  readonly entries: Uint32Array;
  /** The largest length that goes into every entry. */
  readonly unit: Ratio;
  sizeOf(item: number): bigint;
}

/** Every count is 0 or 1. Equal entries keep their order. */
export function itemsOf(sticks: Sticks): Items {
  const { lengths, size, total } = sticks;
  const { doubles } = lengths;
  const present = indexesWhere(0, doubles.length, (entry) => countOf(sticks, entry) > 0);
  // Doubles decide only beyond the margin of error-bound.ts.
  const entries = sortedBy(roughlySorted(present, doubles), (a, b) => {
    if (doubles[a] > justAbove(doubles[b])) return -1;
    if (doubles[b] > justAbove(doubles[a])) return 1;
    return (lengths.same(a, b) ? 0 : compare(lengths.exact(b), lengths.exact(a))) || a - b;
  });
  const { lengthOf } = startsOf({ lengths: lengths.pick(entries), counts: undefined, size, total });
  let unit = 0n;
  for (let item = 0; item < size && unit !== 1n; item++) unit = gcd(unit, lengthOf(item));
  return { entries, unit: { n: unit, d: total.d }, sizeOf: unit > 1n ? (item) => lengthOf(item) / unit : lengthOf };
}

/** A double holds a rank and an entry's index, which is below `LIMITS.entries`, side by side. */
const MOST_RANK = 2 ** 28;
const INDEXES = 2 ** 24;

/**
 * Nearly the right order, from the built-in sort, which is several times as quick as one with a comparison. It only saves
 * the exact sort most of its work. Overwrites its input.
 */
function roughlySorted(entries: Uint32Array, doubles: Float64Array): Uint32Array {
  const keys = picked(doubles, entries);
  let [least, most] = [Number.POSITIVE_INFINITY, 0];
  for (let at = 0; at < keys.length; at++) {
    if (keys[at] > 0) least = Math.min(least, keys[at]);
    most = Math.max(most, keys[at]);
  }
  const scale = most > least ? MOST_RANK / Math.log(most / least) : 0;
  for (let at = 0; at < keys.length; at++) {
    const rank = keys[at] > 0 ? Math.floor(scale * Math.log(most / keys[at])) : MOST_RANK + 1;
    keys[at] = rank * INDEXES + entries[at];
  }
  keys.sort();
  for (let at = 0; at < keys.length; at++) entries[at] = keys[at] - Math.floor(keys[at] / INDEXES) * INDEXES;
  return entries;
}

export const greater = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/**
 * A size that the longest part must have, however the first `count` items are shared out. It is at least the average,
 * and some part gets j + 1 of the j·parts + 1 largest items, which are at least the j + 1 smallest of those.
 */
export function lowerBoundOf({ sizeOf }: Items, count: number, parts: number): bigint {
  let bound = 0n;
  // The sums of the items before `item`, and of those before `from`.
  let all = 0n;
  let before = 0n;
  for (let item = 0, from = 0; item < count; item++) {
    all += sizeOf(item);
    if (item % parts !== 0) continue;
    while (from < item - item / parts) before += sizeOf(from++);
    bound = greater(bound, all - before);
  }
  return greater(bound, (all + BigInt(parts - 1)) / BigInt(parts));
}
