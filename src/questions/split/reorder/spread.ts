import { zeros } from '../../../numbers/typed-arrays.js';
import { Ranking } from './ranking.js';
import type { Sharing } from './sharing.js';

/**
 * Moves the items from `firstSmall` on, smallest first, to the part with the fewest items that has room for them. The
 * longest part gets no longer.
 */
export function spreadSmallItems(sharing: Sharing, firstSmall: number): void {
  const { items, loads, counts, partOf, parts, longest } = sharing;
  // The items grow, so a part that has no room for one has none for the next, until it gives one away.
  const isFull = zeros(Uint8Array, parts);
  const fewest = new Ranking(parts, (a, b) => (isFull[a] === isFull[b] ? counts[a] < counts[b] : isFull[b] === 1));
  for (let item = sharing.placed - 1; item >= firstSmall; item--) {
    const from = partOf[item];
    for (let to = fewest.first; isFull[to] === 0 && counts[to] + 1 < counts[from]; to = fewest.first) {
      const fits = loads[to] + items.sizeOf(item) <= longest;
      if (fits) sharing.move(item, to);
      isFull[fits ? from : to] = Number(!fits);
      fewest.update(to);
      fewest.update(from);
      if (fits) break;
    }
  }
}
