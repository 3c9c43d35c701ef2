import { invalidAt } from '../../../base/errors.js';
import { checkLimit, LIMITS } from '../../../base/limits.js';
import type { Entries } from '../../../request/entries.js';
import { at, Faults, optionalAt } from '../../../request/faults.js';
import { entriesOf } from '../../../request/from-values.js';
import { LabelRanges } from '../../../request/labels.js';
import { numberNames } from '../../../request/number-names.js';
import { checkLength, readCount, readText, readVotes, type Votes } from '../../../request/read-values.js';
import { checkShape } from '../../../request/shape.js';
import { HeldList } from '../../../request/values.js';
import { checkOneKindOfVotes, PARTIES } from './parties.js';
import { District } from './schema.js';

export interface DistrictHead {
  readonly name: string | undefined;
  readonly seats: number;
  readonly totalVotes?: Votes | undefined;
  /** The range of indexes that this district's parties have in the list of all districts' parties. */
  readonly from: number;
  readonly to: number;
}

/** The districts of a request. The parties of all stand in one set of columns, district after district. */
export class Districts extends HeldList {
  readonly heads: DistrictHead[] = [];
  /** Faults in the districts. Their pointers omit `/districts`, so `/3/seats` means `/districts/3/seats`. */
  readonly faults = new Faults();
  declare entries: Entries;

  /** Adds a district whose parties start at `from`, or notes its fault. Returns the number of parties added. */
  add(item: unknown, from: number): number {
    const index = this.length++;
    if (index >= LIMITS.parties || this.faults.isFull) return 0;
    try {
      const { name, seats, parties, totalVotes } = checkShape(District, item);
      at('/parties', (list) => checkLength(list, 'parties', Number.POSITIVE_INFINITY), parties);
      this.heads.push({
        name: optionalAt('/name', readText, name),
        seats: at('/seats', readCount, seats),
        totalVotes: optionalAt('/totalVotes', readVotes, totalVotes),
        from,
        to: from + parties.length,
      });
      return parties.length;
    } catch (error) {
      this.faults.add(`/${index}`, error);
      return 0;
    }
  }

  /** Throws the faults of the districts themselves. If there are none, throws those of their parties. */
  check(): void {
    const { entries, heads } = this;
    at('/districts', (list) => checkLength(list, 'districts', LIMITS.parties), this);
    this.faults.throwIfAny((pointer) => `/districts${pointer}`);
    at('/districts', checkParties, entries.length);
    checkOneKindOfVotes(entries);
    entries.faults.throwIfAny((pointer) => pointer.replace(/^\/(\d+)/, (_, list) => this.pointerTo(Number(list))));
    const seats = heads.reduce((sum, head) => sum + head.seats, 0);
    at('/districts', (sum) => checkLimit('The sum of all seats', sum, LIMITS.wholeNumber, 'Lower the seats.'), seats);
  }

  /** The parties' names in order of first appearance, and for each entry the place of its name among them. */
  matchParties(): { names: string[]; partyOf: Uint32Array } {
    const { labels, length } = this.entries;
    for (let list = 0; list < length; list++) {
      if (labels instanceof LabelRanges ? labels.has(list) : labels.at(list) !== undefined) continue;
      throw invalidAt(
        `${this.pointerTo(list)}/name`,
        'Parties are matched by name, and this one has none. Give it one.',
      );
    }
    const { numbers, firsts } = numberNames(labels, length);
    return { names: Array.from(firsts, (list) => labels.at(list) as string), partyOf: numbers };
  }

  private pointerTo(list: number): string {
    const district = this.heads.findIndex(({ to }) => list < to);
    return `/districts/${district}/parties/${list - this.heads[district].from}`;
  }
}

const checkParties = (parties: number): number =>
  checkLimit('The number of parties in all districts', parties, LIMITS.parties, 'Give fewer.');

/** Puts a library caller's districts into columns. Those that were read from JSON or a table are in columns already. */
export function districtsOf(list: ArrayLike<unknown> | Districts): Districts {
  if (list instanceof Districts) return list;
  const districts = new Districts();
  const all: unknown[] = [];
  for (let index = 0; index < list.length; index++) {
    const size = districts.add(list[index], all.length);
    at('/districts', checkParties, all.length + size);
    for (let party = 0; party < size; party++) all.push((list[index] as { parties: unknown[] }).parties[party]);
  }
  districts.entries = entriesOf(all, PARTIES, true);
  return districts;
}
