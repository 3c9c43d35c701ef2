import { justAbove } from '../../../numbers/error-bound.js';
import { gcd } from '../../../numbers/gcd.js';
import type { Ratio } from '../../../numbers/ratio.js';
import { indexesWhere, sortedBy } from '../../../numbers/typed-arrays.js';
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
  const { lengths, total } = sticks;
  const { doubles } = lengths;
  const { lengthOf } = startsOf(sticks);
  const present = indexesWhere(0, doubles.length, (entry) => countOf(sticks, entry) > 0);
  let unit = 0n;
  for (let at = 0; at < present.length && unit !== 1n; at++) unit = gcd(unit, lengthOf(present[at]));
  // Doubles decide only beyond the margin of error-bound.ts.
  const entries = sortedBy(present, (a, b) => {
    if (doubles[a] > justAbove(doubles[b])) return -1;
    if (doubles[b] > justAbove(doubles[a])) return 1;
    return lengths.same(a, b) || lengthOf(a) >= lengthOf(b) ? -1 : 1;
  });
  return {
    entries,
    unit: { n: unit, d: total.d },
    sizeOf: unit > 1n ? (item) => lengthOf(entries[item]) / unit : (item) => lengthOf(entries[item]),
  };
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
