import { zeros } from '../../../numbers/typed-arrays.js';
import { greater, type Items } from './items.js';
import { Ranking } from './ranking.js';

/** Which part has each of the first `placed` items. */
export class Sharing {
  placed = 0;
  readonly partOf: Uint32Array;
  /** For each part: the sum of its items' sizes, and their number. */
  readonly loads: bigint[];
  readonly counts: Uint32Array;

  constructor(
    readonly items: Items,
    readonly parts: number,
  ) {
    this.partOf = zeros(Uint32Array, items.entries.length);
    this.loads = Array<bigint>(parts).fill(0n);
    this.counts = zeros(Uint32Array, parts);
  }

  get longest(): bigint {
    return this.loads.reduce(greater);
  }

  /** Largest first (Graham, 1969): each further item goes to the shortest part, or of those to the one with fewest items. */
  placeUpTo(count: number): this {
    const { items, loads, counts, partOf } = this;
    const shortest = new Ranking(this.parts, (a, b) =>
      counts[a] < counts[b] ? loads[a] <= loads[b] : loads[a] < loads[b],
    );
    for (let item = this.placed; item < count; item++) {
      const part = shortest.first;
      partOf[item] = part;
      loads[part] += items.sizeOf(item);
      counts[part]++;
      shortest.update(part);
    }
    this.placed = count;
    return this;
  }

  move(item: number, to: number): void {
    const { loads, counts, partOf } = this;
    const size = this.items.sizeOf(item);
    loads[partOf[item]] -= size;
    counts[partOf[item]]--;
    loads[to] += size;
    counts[to]++;
    partOf[item] = to;
  }
}
