import type { Allocation } from '../apportionment/election.js';
import { qualify, qualifyOverall } from '../apportionment/qualify.js';
import { invalid, quote, StickDivisionError, withFaults } from '../errors.js';
import { type DistrictHead, districtsOf } from '../intake/districts.js';
import type { Entries } from '../intake/entries.js';
import { at, Faults, locate } from '../intake/faults.js';
import { Numbering } from '../intake/numbering.js';
import { ExactSum } from '../numbers/exact-sum.js';
import { excess, type Ratio, times, ZERO } from '../numbers/ratio.js';
import { totalOf, watchDenominator } from '../numbers/total-of.js';
import { indexesWhere } from '../numbers/typed-arrays.js';
import { type DistrictResult, type DistrictsApportionment, DistrictsRequest } from '../schemas/districts.js';
import { shapeOf } from '../schemas/shape.js';
import type { SeatsTask } from './apportion.js';
import { haveOrdinaryTerms } from './cost.js';
import type { Result } from './operation.js';
import { allocate, baseOf, outcomeOf, readRules } from './rules.js';
import { SeatList } from './seat-list.js';
import type { Streamed } from './streams.js';

const checkShape = shapeOf(DistrictsRequest);

export function apportionDistricts(value: unknown): SeatsTask<DistrictsApportionment> {
  const request = checkShape(value);
  const districts = districtsOf(request.districts);
  districts.check();
  const { entries, heads } = districts;
  const rules = readRules(request, new Faults());
  const { threshold, totalVotes, method } = rules;
  const isOverall = request.thresholdScope === 'overall';
  if (totalVotes !== undefined && !isOverall)
    throw locate('/totalVotes', invalid('Give each district its own totalVotes, or set thresholdScope to "overall".'));
  const listed = at('/districts', totalOf, entries.amounts);
  const isOrdinary =
    haveOrdinaryTerms(entries.amounts, listed, threshold, totalVotes, rules.firstDivisor) &&
    heads.every((head) => haveOrdinaryTerms(entries.amounts, head.totalVotes));

  /** Runs a step on one district, and says which if that fails. */
  function within<Done>(index: number, step: (own: Entries, head: DistrictHead) => Done): Done {
    const head = heads[index];
    try {
      return step(entries.pick(indexesWhere(head.from, head.to, () => true)), head);
    } catch (error) {
      const isUnplaced = error instanceof StickDivisionError && error.errors === undefined && head.name !== undefined;
      throw locate(
        `/districts/${index}`,
        isUnplaced
          ? withFaults(error.code, [{ pointer: '', detail: `In ${quote(head.name as string)}: ${error.message}` }])
          : error,
      );
    }
  }

  function overallBase(): Ratio {
    const sum = new ExactSum(watchDenominator);
    sum.add(listed, 1);
    for (const [index, head] of heads.entries()) {
      if (head.totalVotes === undefined) continue;
      sum.add(
        within(index, ({ amounts }) => excess(baseOf(amounts.total(), head.totalVotes), amounts.total())),
        1,
      );
    }
    return baseOf(listed, totalVotes ?? sum.total());
  }

  function run(): Result<DistrictsApportionment> {
    const numbering = new Numbering();
    const partyOf = new Uint32Array(entries.length).map((_, list) => numbering.numberOf(districts.nameAt(list)));
    const parties = numbering.names.length;
    const overall = isOverall
      ? qualifyOverall(entries.amounts, entries.extra('exempt'), times(threshold, overallBase()), { partyOf, parties })
      : undefined;

    const held = new Float64Array(entries.length);
    const outcomes = heads.map((_, index) =>
      within(index, (own, { from, to, seats, totalVotes: ownTotal }): Omit<Allocation, 'seats'> => {
        const quorum = (): Ratio =>
          threshold.n === 0n && ownTotal === undefined ? ZERO : times(threshold, baseOf(own.amounts.total(), ownTotal));
        const running = overall?.subarray(from, to) ?? qualify(own.amounts, own.extra('exempt'), quorum());
        const { seats: won, tie, unfilled, divisor } = allocate(rules, own, running, seats);
        held.set(won, from);
        return { tie, unfilled, divisor };
      }),
    );
    const totals = new Float64Array(parties);
    for (let list = 0; list < held.length; list++) totals[partyOf[list]] += held[list];

    function* results(): Iterable<Streamed<DistrictResult>> {
      for (const [index, { name, from, to }] of heads.entries()) {
        const outcome = outcomeOf(new SeatList(held.subarray(from, to), entries.labels, from), outcomes[index], method);
        yield name === undefined ? outcome : { name, ...outcome };
      }
    }
    return {
      districts: results(),
      parties: new SeatList(totals, numbering.names) as Iterable<{ name: string; seats: number }>,
      method,
    };
  }
  return {
    entries,
    size: entries.length,
    cost: isOrdinary ? 30 * heads.length + 3 * entries.length : Number.POSITIVE_INFINITY,
    run,
  };
}
