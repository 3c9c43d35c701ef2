import { type Ratio, times, whole } from '../../../numbers/ratio.js';
import { zeros } from '../../../numbers/typed-arrays.js';
import type { Sticks } from '../../../solver/sticks.js';
import { checkPositions } from '../parts/line.js';
import type { WholeParts } from '../parts/partition.js';
import { greater, type Items, itemsOf, lowerBoundOf } from './items.js';
import { rebalance } from './rebalance.js';
import { Search } from './search.js';
import { Sharing } from './sharing.js';
import { spreadSmallItems } from './spread.js';

/** An item is small if it is at most this fraction of the lower bound. */
const SMALL = 20n;
/** Up to so many items the search always finishes, and up to the second number it is tried. */
const ALWAYS_PROVED = 12;
const MOST_SEARCHED = 60;

/** The search is bounded by steps and not by time, so that the answer does not depend on the machine. */
const mostSteps = (entries: number, parts: number): number =>
  Math.min(Math.min(40_000 * entries, 1_000_000) + 1000 * Math.min(entries, parts), 50_000_000);

/** Roughly the most microseconds that `shareOut` takes. */
export const costOfSharing = (entries: number, parts: number): number =>
  2 * entries + (entries <= parts ? 0 : Math.min(3 ** entries, mostSteps(entries, parts)) / 10);

/**
 * Shares whole entries among parts in any order, with the longest part as short as can be found: multiway number
 * partitioning. Every count is 0 or 1. All sums are exact, in bigints.
 */
export function shareOut(sticks: Sticks, mostParts: number): WholeParts & { readonly lowerBound: Ratio } {
  const parts = Math.min(mostParts, sticks.size);
  checkPositions(parts, sticks.total.n);
  const items = itemsOf(sticks);
  const filled = countAbove(items, 0n);
  let bound = lowerBoundOf(items, filled, parts);
  const large = countAbove(items, bound / SMALL);
  // A step counts once more for each 32 digits of the sums.
  const steps = mostSteps(filled, parts) / (1 + Math.floor(String(bound).length / 32)) / (large < filled ? 2 : 1);

  // The large items are evened out first. Otherwise the small ones would all go where they left a gap.
  let sharing = new Sharing(items, parts).placeUpTo(large);
  bound = greater(bound, improve(sharing, lowerBoundOf(items, large, parts), steps));
  if (large < filled && sharing.placeUpTo(filled).longest > bound) {
    const plain = new Sharing(items, parts).placeUpTo(filled);
    if (plain.longest < sharing.longest) sharing = plain;
    bound = improve(sharing, bound, steps);
  }
  spreadSmallItems(sharing.placeUpTo(sticks.size), large);

  const lengthOf = (size: bigint): Ratio => times(whole(size), items.unit);
  const { partOf, order } = inInputOrder(sharing, sticks.lengths.doubles.length);
  return {
    parts,
    partOf,
    longest: lengthOf(sharing.longest),
    lowerBound: lengthOf(bound),
    lengthOf: (part) => lengthOf(sharing.loads[order[part]]),
  };
}

/** The number of items that are larger than this. */
function countAbove({ entries, sizeOf }: Items, size: bigint): number {
  let low = 0;
  for (let high = entries.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sizeOf(middle) > size) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Shortens the longest part. Returns `bound`, or the longest part itself if a finished search shows that none is better. */
function improve(sharing: Sharing, bound: bigint, steps: number): bigint {
  const { placed, parts } = sharing;
  if (sharing.longest === bound) return bound;
  const isSearched = placed <= MOST_SEARCHED;
  const left =
    placed <= ALWAYS_PROVED
      ? Number.POSITIVE_INFINITY
      : steps - rebalance(sharing, bound, isSearched ? steps / 2 : steps);
  if (!isSearched || sharing.longest === bound) return bound;
  const search = new Search(sharing, [...Array(parts).keys()], [...Array(placed).keys()], bound, left);
  search.run();
  return search.isFinished ? sharing.longest : bound;
}

/** Numbers the parts by their first entries. `order` has the number that each had before. */
function inInputOrder({ items, parts, partOf: ofItem }: Sharing, entries: number) {
  const partOf = zeros(Uint32Array, entries).fill(parts);
  for (let item = 0; item < ofItem.length; item++) partOf[items.entries[item]] = ofItem[item];
  const numbers = zeros(Uint32Array, parts + 1).fill(parts);
  const order = zeros(Uint32Array, parts);
  for (let entry = 0, next = 0; entry < entries; entry++) {
    const part = partOf[entry];
    if (part < parts && numbers[part] === parts) {
      order[next] = part;
      numbers[part] = next++;
    }
    partOf[entry] = numbers[part];
  }
  return { partOf, order };
}
