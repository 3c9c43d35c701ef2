import { zeros } from '../../../numbers/typed-arrays.js';
import { Ranking } from './ranking.js';
import { Search } from './search.js';
import type { Sharing } from './sharing.js';

/** The items that one search may move, and its steps. */
const MOST_ITEMS = 14;
const MOST_STEPS = 4000;
/** What it costs to set up a search, in steps for each item. */
const STEPS_PER_ITEM = 10;
/** A group grows by one part after so many searches in a row have failed, up to the second number. */
const TRIES = 30;
const MOST_IN_GROUP = 5;

/**
 * Again and again, shares the items of the longest part and of a few others anew, until the longest is `bound`, the
 * steps are used up, or nothing helps. It tries the shortest part first, then others at random, and more at once the longer it fails.
 * Returns the steps taken.
 */
export function rebalance(sharing: Sharing, bound: bigint, steps: number): number {
  const { loads, parts } = sharing;
  const below = randomNumbers();
  const queues = new Queues(sharing, below);
  const longest = new Ranking(parts, (a, b) => loads[a] > loads[b]);
  const shortest = new Ranking(parts, (a, b) => loads[a] < loads[b]);
  let taken = 0;
  for (let failures = 0; taken < steps && loads[longest.first] > bound; ) {
    const size = 2 + Math.floor(failures / TRIES);
    if (size > MOST_IN_GROUP) break;
    const group = failures === 0 ? [longest.first, shortest.first] : [longest.first];
    while (group.length < Math.min(size, parts)) {
      // Of two parts, the shorter has more room to offer.
      const [a, b] = [below(parts), below(parts)];
      const other = loads[a] < loads[b] || group.includes(b) ? a : b;
      if (!group.includes(other)) group.push(other);
    }
    const items = group
      .flatMap((part) => queues.take(part, Math.ceil(MOST_ITEMS / group.length)))
      .sort((a, b) => a - b);
    const search = new Search(sharing, group, items, bound, MOST_STEPS);
    failures = search.run() ? 0 : failures + 1;
    taken += search.steps + STEPS_PER_ITEM * items.length;
    for (const item of items) queues.add(item);
    for (const part of failures === 0 ? group : []) {
      longest.update(part);
      shortest.update(part);
    }
  }
  return taken;
}

/** Whole numbers below a limit, which look random and are the same in every run (Park and Miller). */
function randomNumbers(): (limit: number) => number {
  let state = 1;
  return (limit) => {
    state = (state * 48271) % 0x7fffffff;
    return state % limit;
  };
}

/** The items of each part, in a queue, so that each gets its turn in a search. */
class Queues {
  /** Each is an item plus 1, or 0 for none. */
  private readonly firsts: Uint32Array;
  private readonly lasts: Uint32Array;
  private readonly nexts: Uint32Array;

  /** The items start in a random order, so that a search gets large and small ones. */
  constructor(
    private readonly sharing: Sharing,
    below: (limit: number) => number,
  ) {
    const { parts, placed } = sharing;
    this.firsts = zeros(Uint32Array, parts);
    this.lasts = zeros(Uint32Array, parts);
    this.nexts = zeros(Uint32Array, placed);
    const shuffled = zeros(Uint32Array, placed);
    for (let item = 0; item < placed; item++) {
      const place = below(item + 1);
      shuffled[item] = shuffled[place];
      shuffled[place] = item;
    }
    for (const item of shuffled) this.add(item);
  }

  add(item: number): void {
    const part = this.sharing.partOf[item];
    if (this.firsts[part] === 0) this.firsts[part] = item + 1;
    else this.nexts[this.lasts[part] - 1] = item + 1;
    this.lasts[part] = item + 1;
    this.nexts[item] = 0;
  }

  take(part: number, most: number): number[] {
    const { firsts, nexts } = this;
    const items: number[] = [];
    for (; items.length < most && firsts[part] > 0; firsts[part] = nexts[firsts[part] - 1])
      items.push(firsts[part] - 1);
    return items;
  }
}
