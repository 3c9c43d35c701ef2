import { faultsOf, refusal, StickDivisionError, withFaults, worded } from '../../base/errors.js';
import type { RemedyKind } from '../../base/kinds.js';
import { quote } from '../../base/text.js';
import { ExactSum } from '../../numbers/exact-sum.js';
import { excess, type Ratio, times, ZERO } from '../../numbers/ratio.js';
import { totalOf, watchDenominator } from '../../numbers/total-of.js';
import { AnswerRows, type Columns, LabelColumn } from '../../output/columns.js';
import type { Entries } from '../../request/entries.js';
import { at, Faults, locate } from '../../request/faults.js';
import { haveOrdinaryTerms, type Result } from '../task.js';
import { SeatList, type SeatsTask, seatColumns } from './apportion.js';
import type { Allocation } from './methods/election.js';
import { type Qualification, qualify, qualifyOverall } from './methods/qualify.js';
import { type DistrictHead, districtsOf } from './request/districts.js';
import type { DistrictResult, DistrictsApportionment, DistrictsRequest, PartySeats } from './request/schema.js';
import { allocate, baseOf, readRules } from './rules.js';

type NamedSeats = PartySeats & { name: string };

export function districtsTask(request: DistrictsRequest): SeatsTask<DistrictsApportionment> {
  const districts = districtsOf(request.districts);
  districts.check();
  const { entries, heads } = districts;
  const rules = readRules(request, new Faults());
  const { threshold, totalVotes, method } = rules;
  const isOverall = request.thresholdScope === 'overall';
  const { arePercentages } = entries;
  if (totalVotes !== undefined && !isOverall) throw locate('/totalVotes', totalWithoutScope());
  if (isOverall && arePercentages && heads.length > 1 && threshold.n > 0n && totalVotes === undefined)
    throw locate('/thresholdScope', percentagesOverall());
  const listed = at('/districts', totalOf, entries.amounts);
  const isOrdinary =
    haveOrdinaryTerms(entries.amounts, listed, threshold, totalVotes?.amount, rules.firstDivisor) &&
    heads.every((head) => haveOrdinaryTerms(entries.amounts, head.totalVotes?.amount));

  /** Runs a step on one district, and says which if that fails. */
  function within<Done>(index: number, step: (own: ReturnType<Entries['slice']>, head: DistrictHead) => Done): Done {
    const head = heads[index];
    try {
      return step(entries.slice(head.from, head.to), head);
    } catch (error) {
      throw locate(`/districts/${index}`, inDistrict(head, error));
    }
  }

  function overallBase(): Ratio {
    const sum = new ExactSum(watchDenominator);
    sum.add(listed, 1);
    for (const [index, head] of heads.entries()) {
      if (head.totalVotes === undefined && !arePercentages) continue;
      const unlisted = (own: Ratio): Ratio => excess(baseOf(own, head.totalVotes, arePercentages), own);
      const more = within(index, ({ amounts }) => unlisted(amounts.total()));
      sum.add(more, 1);
    }
    return totalVotes === undefined ? sum.total() : baseOf(listed, totalVotes, arePercentages);
  }

  function run(): Result<DistrictsApportionment> {
    const { names, partyOf } = districts.matchParties();
    const parties = names.length;
    const overall = isOverall
      ? qualifyOverall(entries.amounts, entries.extra('exempt'), times(threshold, overallBase()), { partyOf, parties })
      : undefined;

    const held = new Float64Array(entries.length);
    let missed = overall?.missed;
    const outcomes = heads.map((_, index) =>
      within(index, (own, { from, to, seats, totalVotes: ownTotal }): Omit<Allocation, 'seats'> => {
        const quorum = (): Ratio =>
          threshold.n === 0n && ownTotal === undefined
            ? ZERO
            : times(threshold, baseOf(own.amounts.total(), ownTotal, arePercentages));
        const local = overall ? undefined : qualify(own.amounts, own.extra('exempt'), quorum());
        if (local?.missed !== undefined) {
          missed ??= new Uint8Array(entries.length);
          missed.set(local.missed, from);
        }
        const running = local?.running ?? (overall as Qualification).running.subarray(from, to);
        const { seats: won, tie, unfilled, divisor } = allocate(rules, own, running, seats, arePercentages);
        held.set(won, from);
        return { tie, unfilled, divisor };
      }),
    );
    const totals = new Float64Array(parties);
    const missedOverall = overall?.missed && new Uint8Array(parties);
    for (let list = 0; list < held.length; list++) {
      totals[partyOf[list]] += held[list];
      if (missedOverall !== undefined && missed?.[list] === 1) missedOverall[partyOf[list]] = 1;
    }

    const lists = seatColumns(entries.labels, held, missed);
    const columns: Columns<DistrictResult> = {
      name: new LabelColumn({ at: (district) => heads[district].name }),
      parties: (district) => new SeatList(lists, heads[district].from, heads[district].to),
      tie: (district) => outcomes[district].tie,
      unfilled: (district) => outcomes[district].unfilled,
      divisor: (district) => outcomes[district].divisor,
      method: () => method,
    };
    return {
      districts: new AnswerRows(columns, 0, heads.length, heads.length + entries.length),
      parties: new SeatList(seatColumns(names, totals, missedOverall), 0, parties) as AnswerRows<NamedSeats>,
      method,
    };
  }
  const cost = isOrdinary ? 30 * heads.length + 3 * entries.length : Number.POSITIVE_INFINITY;
  return { entries, size: entries.length, cost, run };
}

const totalWithoutScope = (): Error =>
  refusal({
    kind: 'threshold-scope',
    cause: 'There is one total of votes for all districts, but the threshold applies in each district by itself.',
    choices: [
      { means: 'the threshold applies to all districts together', set: { thresholdScope: 'overall' } },
      { means: "it applies to each district's own votes", set: { totalVotes: null } },
    ],
  });

const percentagesOverall = (): Error =>
  refusal({
    kind: 'threshold-scope',
    cause:
      "Percentages do not say how large each district is, so a party's share of all votes is unknown. Give counts of votes.",
    choices: [{ means: 'the threshold applies in each district by itself', set: { thresholdScope: 'district' } }],
  });

/** Puts a district's name in its error. A choice sets a field of the request, so none may set a district's own. */
function inDistrict({ name }: DistrictHead, error: unknown): unknown {
  if (!(error instanceof StickDivisionError)) return error;
  const faults = faultsOf(error.toProblem()).map(({ pointer, detail, kind, cause, choices }) => {
    const lead = pointer === '' && name !== undefined ? `In ${quote(name)}: ` : '';
    if (kind === undefined || cause === undefined || choices === undefined) return { pointer, detail: lead + detail };
    const general = choices.filter(({ set }) => !('seats' in set || 'totalVotes' in set));
    return { pointer, ...worded({ kind: kind as RemedyKind, cause: lead + cause, choices: general }) };
  });
  return withFaults(error.code, faults);
}
