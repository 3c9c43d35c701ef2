import { AnswerRows, type Columns, LabelColumn } from '../../output/columns.js';
import type { Labels } from '../../request/labels.js';
import type { Seats } from './request/schema.js';

/** `missed` has 1 for each party that missed the threshold, and is absent where none did. */
export const seatColumns = (names: Labels, seats: Float64Array, missed: Uint8Array | undefined): Columns<Seats> => ({
  name: new LabelColumn(names),
  seats: (party) => seats[party],
  qualified: missed && ((party) => (missed[party] === 1 ? false : undefined)),
});

/** The field `parties` of an answer. */
export class SeatList extends AnswerRows<Seats> {
  /** Object literals take half the time of adding each column's field, and a list may have a million parties. */
  override toObjects(): Seats[] {
    const { columns, from, to } = this;
    const list = Array<Seats>(to - from);
    for (let party = from; party < to; party++) {
      const name = columns.name?.at(party);
      const held = columns.seats(party);
      // V8 would give each object a boxed double otherwise.
      const seats = held < 2 ** 30 ? held | 0 : held;
      const own: Seats = name === undefined ? { seats } : { name, seats };
      if (columns.qualified?.(party) === false) own.qualified = false;
      list[party - from] = own;
    }
    return list;
  }
}
