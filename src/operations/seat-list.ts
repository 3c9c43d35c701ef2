import type { Labels } from '../intake/labels.js';
import type { Seats } from '../schemas/apportion.js';

/** The field `parties` of an answer, still in columns. `from` is the place of its first party among the labels. */
export class SeatList implements Iterable<Seats> {
  constructor(
    readonly seats: Float64Array,
    readonly labels: Labels,
    readonly from = 0,
  ) {}

  at(party: number): Seats {
    const name = this.labels.at(this.from + party);
    const held = this.seats[party];
    // V8 would give each object a boxed double otherwise.
    const seats = held < 2 ** 30 ? held | 0 : held;
    return name === undefined ? { seats } : { name, seats };
  }

  *[Symbol.iterator](): Iterator<Seats> {
    for (let party = 0; party < this.seats.length; party++) yield this.at(party);
  }

  asArray(): Seats[] {
    const list = Array<Seats>(this.seats.length);
    for (let party = 0; party < list.length; party++) list[party] = this.at(party);
    return list;
  }
}
