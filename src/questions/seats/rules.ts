import { type Choice, invalid, refusal } from '../../base/errors.js';
import { asFieldValue, printLength } from '../../numbers/notation/print-length.js';
import { compare, ONE, over, plus, type Ratio, whole, ZERO } from '../../numbers/ratio.js';
import type { Entries } from '../../request/entries.js';
import { at, type Faults, locate } from '../../request/faults.js';
import { readCount, readNumber, readVotes, type Votes } from '../../request/read-values.js';
import { describe } from '../../request/shape.js';
import type { Allocation, Election, TieBreak } from './methods/election.js';
import { highestAverages } from './methods/highest-averages.js';
import { largestRemainder } from './methods/largest-remainder.js';
import { METHODS, type Method, methodNamed, type Quota, ruleOf, takesFirstDivisor } from './methods/methods.js';
import { BOUNDS, type BoundName, capBelowFloor } from './methods/seat-bounds.js';
import type { Signposts } from './methods/signposts.js';
import type { ApportionRequest } from './request/schema.js';

/** The fields that /apportion and /apportion/districts share, read. */
export interface Rules {
  readonly method: Method;
  readonly rule: Signposts | Quota;
  readonly firstDivisor: Ratio | undefined;
  readonly threshold: Ratio;
  readonly totalVotes: Votes | undefined;
  readonly shared: Readonly<Record<BoundName, number>>;
  readonly tieBreak: TieBreak;
}

/** Throws the faults of the rules together with those already in `faults`. */
export function readRules(request: Omit<ApportionRequest, 'parties' | 'seats'>, faults: Faults): Rules {
  const method = at('/method', readMethod, request.method);
  const [baseSeats = 0, minSeats = 0, maxSeats = Number.POSITIVE_INFINITY] = BOUNDS.map((name) =>
    faults.read(`/${name}`, readCount, request[name]),
  );
  const firstDivisor = faults.read('/firstDivisor', (it) => readFirstDivisor(it, method), request.firstDivisor);
  const threshold = faults.read('/threshold', readThreshold, request.threshold) ?? ZERO;
  const totalVotes = faults.read('/totalVotes', readVotes, request.totalVotes);
  faults.throwIfAny();
  if (maxSeats < Math.max(baseSeats, minSeats))
    throw capBelowFloor('/maxSeats', maxSeats, Math.max(baseSeats, minSeats));

  const plain = ruleOf(method);
  const rule = firstDivisor === undefined ? plain : (plain as Signposts).withFirst(over(firstDivisor, whole(2)));
  const shared = { baseSeats, minSeats, maxSeats };
  const bound = BOUNDS.find((name) => binds(name, shared[name]));
  if (typeof rule === 'string' && bound !== undefined) throw needsDivisors(`/${bound}`, bound, method);
  return { method, rule, firstDivisor, threshold, totalVotes, shared, tieBreak: request.tieBreak ?? 'first' };
}

const HUNDRED = whole(100);

/** The votes that a threshold is a share of. */
export function baseOf(listed: Ratio, totalVotes: Votes | undefined, arePercentages: boolean): Ratio {
  // Rounded percentages may add up to more than 100.
  const usual = arePercentages && compare(listed, HUNDRED) < 0 ? HUNDRED : listed;
  if (totalVotes === undefined) return usual;
  const { amount, isPercentage } = totalVotes;
  const refuse = (cause: string, means: string): unknown =>
    locate('/totalVotes', refusal({ kind: 'total-votes', cause, choices: [{ means, set: { totalVotes: null } }] }));
  // Beside percentages, a total needs no % sign. But one of more than twice their base must be a count of votes.
  if (arePercentages ? !isPercentage && compare(amount, plus(usual, usual)) > 0 : isPercentage) {
    const [own, others] = arePercentages ? ['a count', 'percentages'] : ['a percentage', 'counts'];
    const cause = `The total is ${own}, and the parties' votes are ${others}. Percentages and counts do not mix.`;
    throw refuse(cause, `the threshold is a share of ${printLength(usual)}${arePercentages ? '%' : ' votes'}`);
  }
  if (compare(amount, listed) >= 0) return amount;
  const cause = `The parties alone have ${printLength(listed)}${arePercentages ? '% of the' : ''} votes. The total must be that or more.`;
  throw refuse(cause, 'no other votes count');
}

export function allocate(
  { rule, method, shared, tieBreak }: Rules,
  entries: Pick<Entries, 'amounts' | 'extra'>,
  running: Float64Array,
  seats: number,
  arePercentages: boolean,
): Allocation {
  const election: Election = { votes: entries.amounts, running, seats, tieBreak };
  if (typeof rule !== 'string') {
    const [baseSeats, minSeats, maxSeats] = BOUNDS.map((name) => ({ shared: shared[name], own: entries.extra(name) }));
    return highestAverages(election, rule, { baseSeats, minSeats, maxSeats });
  }
  for (const name of BOUNDS) {
    const party = entries.extra(name)?.findIndex((own) => binds(name, own)) ?? -1;
    if (party >= 0) throw needsDivisors(`/parties/${party}/${name}`, name, method);
  }
  return largestRemainder(election, rule, arePercentages);
}

const binds = (name: BoundName, seats: number): boolean =>
  name === 'maxSeats' ? seats >= 0 && Number.isFinite(seats) : seats > 0;

const BOUND_WORDS = { baseSeats: 'base', minSeats: 'minimum', maxSeats: 'maximum' };

function needsDivisors(pointer: string, name: BoundName, method: Method): unknown {
  const cause = `A ${BOUND_WORDS[name]} of seats needs a divisor method, and ${method} is a method of largest remainders.`;
  const choices = [{ means: 'Sainte-Laguë will do, which comes closest', set: { method: 'sainte-lague' } }];
  return locate(pointer, refusal({ kind: 'needs-divisor-method', cause, choices }));
}

function readMethod(name: unknown): Method {
  const method = typeof name === 'string' && name.length < 100 ? methodNamed(name) : undefined;
  if (method !== undefined) return method;
  throw invalid(`Give one of ${METHODS.join(', ')}, not ${describe(name)}.`);
}

function readFirstDivisor(value: unknown, method: Method): Ratio {
  if (!takesFirstDivisor(method)) {
    const choices: Choice[] = [
      { means: `you want ${method}`, set: { firstDivisor: null } },
      { means: 'you want Sainte-Laguë', set: { method: 'sainte-lague' } },
    ];
    throw refusal({ kind: 'first-divisor', cause: 'Only Sainte-Laguë has a first divisor to replace.', choices });
  }
  const divisor = readNumber(value);
  if (divisor.n === 0n || compare(divisor, whole(3)) >= 0) throw invalid('Give a number above 0 and below 3.');
  return divisor;
}

function readThreshold(value: unknown): Ratio {
  const { amount, isPercentage } = readVotes(value);
  const share = isPercentage ? over(amount, HUNDRED) : amount;
  if (compare(share, ONE) <= 0) return share;
  const cause = 'Give a share from 0 to 1, such as 0.05, or a percentage, such as 5%.';
  const threshold = asFieldValue(over(amount, HUNDRED), undefined);
  const meant = { means: `you mean ${printLength(amount)}%`, set: { threshold } };
  throw refusal({ kind: 'threshold-share', cause, choices: compare(amount, HUNDRED) <= 0 ? [meant] : [] });
}
