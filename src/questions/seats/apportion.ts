import { LIMITS } from '../../base/limits.js';
import { times } from '../../numbers/ratio.js';
import { totalOf } from '../../numbers/total-of.js';
import type { Entries } from '../../request/entries.js';
import { at, Faults } from '../../request/faults.js';
import { entriesOf } from '../../request/from-values.js';
import { checkLength, readCount } from '../../request/read-values.js';
import { haveOrdinaryTerms, type Task } from '../task.js';
import { qualify } from './methods/qualify.js';
import { checkOneKindOfVotes, PARTIES } from './request/parties.js';
import type { Apportionment, ApportionRequest } from './request/schema.js';
import { allocate, baseOf, readRules } from './rules.js';
import { SeatList, seatColumns } from './seat-list.js';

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
  return {
    entries,
    size: entries.length,
    cost: haveOrdinaryTerms(votes, listed, quorum, rules.firstDivisor)
      ? 30 + 3 * entries.length
      : Number.POSITIVE_INFINITY,
    run() {
      const { running, missed } = qualify(votes, entries.extra('exempt'), quorum);
      const { seats: won, tie, unfilled, divisor } = allocate(rules, entries, running, seats, entries.arePercentages);
      const parties = new SeatList(seatColumns(entries.labels, won, missed), 0, entries.length);
      return { parties, tie, unfilled, divisor, method: rules.method };
    },
  };
}
