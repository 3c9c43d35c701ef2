import { LIMITS } from '../../base/limits.js';
import { times } from '../../numbers/ratio.js';
import { totalOf } from '../../numbers/total-of.js';
import { AnswerRows, type Columns, LabelColumn } from '../../output/columns.js';
import type { Entries } from '../../request/entries.js';
import { at, Faults } from '../../request/faults.js';
import { entriesOf } from '../../request/from-values.js';
import type { Labels } from '../../request/labels.js';
import { checkLength, readCount } from '../../request/read-values.js';
import { haveOrdinaryTerms, type Task } from '../task.js';
import { qualify } from './methods/qualify.js';
import { checkOneKindOfVotes, PARTIES } from './request/parties.js';
import type { Apportionment, ApportionRequest, PartySeats } from './request/schema.js';
import { allocate, baseOf, readRules } from './rules.js';

/** A table or a drawing needs the votes as well as the answer. */
export type SeatsTask<Answer> = Task<Answer> & { readonly entries: Entries };

export function apportionTask(request: ApportionRequest): SeatsTask<Apportionment> {
  const faults = new Faults();
  at('/parties', (parties) => checkLength(parties, 'parties', LIMITS.parties), request.parties);
  const entries = entriesOf(request.parties, PARTIES, true);
  checkOneKindOfVotes(entries);
  faults.adopt('/parties', entries.faults);
  const seats = faults.read('/seats', readCount, request.seats) ?? 0;
  const rules = readRules(request, faults);

  const votes = entries.amounts;
  const listed = at('/parties', totalOf, votes);
  const quorum = times(rules.threshold, baseOf(listed, rules.totalVotes, entries.arePercentages));
  const isOrdinary = haveOrdinaryTerms(votes, listed, quorum, rules.firstDivisor);
  return {
    entries,
    size: entries.length,
    cost: isOrdinary ? 30 + 3 * entries.length : Number.POSITIVE_INFINITY,
    run() {
      const { running, missed } = qualify(votes, entries.extra('exempt'), quorum);
      const { seats: won, tie, unfilled, divisor } = allocate(rules, entries, running, seats, entries.arePercentages);
      const parties = new SeatList(seatColumns(entries.labels, won, missed), 0, entries.length);
      return { parties, tie, unfilled, divisor, method: rules.method };
    },
  };
}

/** `missed` has 1 for each party that missed the threshold, and is absent where none did. */
export function seatColumns(names: Labels, seats: Float64Array, missed?: Uint8Array): Columns<PartySeats> {
  const qualified = missed && ((party: number) => (missed[party] === 1 ? false : undefined));
  return { name: new LabelColumn(names), seats: (party) => seats[party], qualified };
}

/** The field `parties` of an answer. */
export class SeatList extends AnswerRows<PartySeats> {
  /** Object literals take half the time of adding each column's field, and a list may have a million parties. */
  override toObjects(): PartySeats[] {
    const { columns, from, to } = this;
    const list = Array<PartySeats>(to - from);
    for (let party = from; party < to; party++) {
      const name = columns.name?.at(party);
      const held = columns.seats(party);
      // V8 would give each object a boxed double otherwise.
      const seats = held < 2 ** 30 ? held | 0 : held;
      const own: PartySeats = name === undefined ? { seats } : { name, seats };
      if (columns.qualified?.(party) === false) own.qualified = false;
      list[party - from] = own;
    }
    return list;
  }
}
