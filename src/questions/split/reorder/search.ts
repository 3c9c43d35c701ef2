import { greater } from './items.js';
import type { Sharing } from './sharing.js';

/**
 * Tries every way to share some items anew among some parts, whose other items stay, and keeps the way with the
 * shortest longest part. It is Korf's complete greedy algorithm (1998): each item tries the shortest part first.
 */
export class Search {
  /** A step is one look at a part. */
  steps = 0;
  private readonly sizes: bigint[];
  private readonly loads: bigint[];
  /** For each item, its place in `parts`: in the way that is being tried, and in the best so far. */
  private readonly places: number[];
  private best: number[] | undefined;
  /** A better way has no part longer than this. */
  private ceiling: bigint;
  /** A part that is longer than this has no room for even the smallest item. */
  private fullAbove = 0n;
  private readonly total: bigint;

  /** `items` are in rising order, so the largest comes first. A way whose longest part is `enough` ends the search. */
  constructor(
    private readonly sharing: Sharing,
    private readonly parts: readonly number[],
    private readonly items: readonly number[],
    private readonly enough: bigint,
    private readonly mostSteps: number,
  ) {
    this.sizes = items.map(sharing.items.sizeOf);
    this.loads = parts.map((part) => sharing.loads[part]);
    this.total = this.loads.reduce((sum, load) => sum + load);
    this.ceiling = this.loads.reduce(greater) - 1n;
    this.places = items.map((item) => parts.indexOf(sharing.partOf[item]));
    for (const [at, place] of this.places.entries()) this.loads[place] -= this.sizes[at];
  }

  /** Whether no way was left untried for lack of steps. */
  get isFinished(): boolean {
    return this.steps <= this.mostSteps;
  }

  /** Changes the sharing if there is a better way, and returns whether there was. */
  run(): boolean {
    const { sharing, parts, items, loads } = this;
    this.fullAbove = this.ceiling - this.sizes[items.length - 1];
    this.place(0, loads.reduce(greater), this.total, BigInt(parts.length));
    for (const [at, place] of this.best?.entries() ?? []) sharing.move(items[at], parts[place]);
    return this.best !== undefined;
  }

  /** The `open` parts that are not known to be full must hold `rest` in the end. */
  private place(at: number, longest: bigint, rest: bigint, open: bigint): void {
    const { sizes, loads } = this;
    if (at === sizes.length) {
      this.best = [...this.places];
      const isPerfect = longest <= this.enough || (longest - 1n) * BigInt(loads.length) < this.total;
      this.ceiling = isPerfect ? -1n : longest - 1n;
      this.fullAbove = this.ceiling - sizes[at - 1];
      return;
    }
    // Parts with equal loads are alike, so only one of them is tried.
    for (let place = this.nextAbove(-1n); place >= 0 && this.isFinished; place = this.nextAbove(loads[place])) {
      const before = loads[place];
      const load = before + sizes[at];
      const top = load > longest ? load : longest;
      if (top > this.ceiling) return;
      loads[place] = load;
      this.places[at] = place;
      if (load <= this.fullAbove) this.place(at + 1, top, rest, open);
      else if (rest - load <= (open - 1n) * this.ceiling) this.place(at + 1, top, rest - load, open - 1n);
      loads[place] = before;
    }
  }

  /** The place of the shortest part that is longer than `load`, or −1. */
  private nextAbove(load: bigint): number {
    const { loads } = this;
    let next = -1;
    for (let place = 0; place < loads.length; place++)
      if (loads[place] > load && (next < 0 || loads[place] < loads[next])) next = place;
    this.steps += loads.length;
    return next;
  }
}
