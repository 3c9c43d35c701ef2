import { infeasible } from '../../../base/errors.js';
import { formatCount } from '../../../base/text.js';
import { justAbove, justBelow, MARGIN } from '../../../numbers/error-bound.js';
import { compare, excess, floor, nearestDouble, over, type Ratio, times, whole } from '../../../numbers/ratio.js';
import { indexesWhere, zeros } from '../../../numbers/typed-arrays.js';
import { rateOf } from '../../../solver/count-pieces.js';
import { type Allocation, award, byVotes, type Election, noneQualifies } from './election.js';
import type { Quota } from './methods.js';

/** Above so many seats, a double keeps too little of the remainder. */
const MOST_ROUGH_SEATS = 2 ** 20;

/** Each party gets its whole quotas, and the seats that remain go to the largest remainders. */
export function largestRemainder(election: Election, kind: Quota, arePercentages: boolean): Allocation {
  const { votes, running, seats } = election;
  const held = zeros(Float64Array, running.length);
  const settled = { seats: held, tie: null, unfilled: 0, divisor: null };
  if (seats === 0) return settled;
  const parties = indexesWhere(0, running.length, (party) => running[party] > 0);
  if (parties.length === 0) throw noneQualifies(seats);
  const total = (parties.length === running.length ? votes : votes.pick(parties)).total();
  const share = over(total, whole(kind === 'hare' ? seats : seats + 1));
  // Droop's quota is the next whole vote above the share. Percentages have no whole votes, so they are not rounded.
  const quota = kind === 'hare' || arePercentages ? share : whole(floor(share) + 1n);
  const quotasOf = (party: number): Ratio => over(votes.exact(party), quota);
  const remainderOf = (party: number): Ratio => {
    const { n, d } = quotasOf(party);
    return { n: n % d, d };
  };

  // `errors` bounds how far each remainder is from the true one: see error-bound.ts.
  const remainders = zeros(Float64Array, parties.length);
  const errors = zeros(Float64Array, parties.length);
  const rate = rateOf(quota);
  let open = seats;
  for (let at = 0; at < parties.length; at++) {
    const party = parties[at];
    const quotas = running[party] * rate;
    const wholeQuotas = Math.floor(justBelow(quotas));
    const isPlain = quotas < MOST_ROUGH_SEATS && justAbove(quotas) < wholeQuotas + 1;
    held[party] = isPlain ? wholeQuotas : Number(floor(quotasOf(party)));
    remainders[at] = isPlain ? quotas - wholeQuotas : nearestDouble(remainderOf(party));
    errors[at] = MARGIN * (isPlain ? quotas : remainders[at]);
    open -= held[party];
  }
  if (open < 0) {
    // Only with the unrounded quota, where no party has a remainder. All then tie for their last seats.
    for (const party of parties) held[party]--;
    open += parties.length;
  }
  if (open === 0) return settled;
  if (open > parties.length) {
    const cause = `After the whole quotas, ${formatCount(open)} seats remain for ${formatCount(parties.length)} parties, since the votes are so few.`;
    const choices = [{ means: "Hare's quota will do, which always fills the seats", set: { method: 'hare' } }];
    throw infeasible('too-few-votes', cause, choices);
  }

  const wholes = zeros(Float64Array, held.length);
  wholes.set(held);
  const ranked = byVotes(votes, parties);
  const byRemainder = (a: number, b: number): number => {
    if (Math.abs(remainders[a] - remainders[b]) > errors[a] + errors[b]) return remainders[a] - remainders[b];
    if (wholes[parties[a]] === wholes[parties[b]]) return ranked.compare(a, b);
    // The remainders differ as the votes do, less the quotas between them.
    const [more, fewer] = wholes[parties[a]] > wholes[parties[b]] ? [parties[a], parties[b]] : [parties[b], parties[a]];
    const quotas = times(quota, whole(wholes[more] - wholes[fewer]));
    const order = compare(excess(votes.exact(more), votes.exact(fewer)), quotas);
    return more === parties[a] ? order : -order;
  };
  return { ...settled, tie: award({ parties, compare: byRemainder }, open, held, election).tie };
}
