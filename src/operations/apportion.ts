import { allocate } from '../apportionment/allocate.js';
import { divisorsOf, type Method, takesFirstDivisor } from '../apportionment/methods.js';
import { qualify } from '../apportionment/qualify.js';
import { invalid } from '../errors.js';
import { LIMITS } from '../limits.js';
import { ExactList } from '../numbers/exact-list.js';
import { printLength } from '../numbers/print-length.js';
import { compare, ONE, type Ratio, times, whole, ZERO } from '../numbers/ratio.js';
import { totalOf } from '../numbers/total-of.js';
import { type Apportionment, ApportionRequest, Party } from '../schemas/apportion.js';
import { shapeOf } from '../schemas/shape.js';
import type { List } from '../schemas/values.js';
import { haveOrdinaryTerms } from './cost.js';
import { at, Faults, locate, optionalAt } from './faults.js';
import type { Task } from './operation.js';
import { checkLength, readCount, readInto, readNumber, readPositiveCount, readText } from './read-values.js';

const checkShape = shapeOf(ApportionRequest);
const checkParty = shapeOf(Party);

export function apportion(value: unknown): Task<Apportionment> & { readonly votes: ExactList } {
  const request = checkShape(value);
  const { method } = request;
  const faults = new Faults();
  const { votes, names, exempt } = readParties(request.parties, faults);
  const seats = faults.read('/seats', readPositiveCount, request.seats) ?? 1;
  const minSeats = faults.read('/minSeats', readCount, request.minSeats) ?? 0;
  const firstDivisor = faults.read('/firstDivisor', (it) => readFirstDivisor(it, method), request.firstDivisor);
  const threshold = faults.read('/threshold', readThreshold, request.threshold) ?? ZERO;
  const totalVotes = faults.read('/totalVotes', readNumber, request.totalVotes);
  faults.throwIfAny();

  const listed = at('/parties', totalOf, votes);
  if (totalVotes !== undefined && compare(totalVotes, listed) < 0) {
    throw locate(
      '/totalVotes',
      invalid(`The parties alone have ${printLength(listed)} votes. Give that many or more.`),
    );
  }

  const size = votes.doubles.length;
  const quorum = times(threshold, totalVotes ?? listed);
  return {
    votes,
    size,
    cost: haveOrdinaryTerms(votes, listed, quorum, firstDivisor) ? 10 + 3 * size : Number.POSITIVE_INFINITY,
    run() {
      const divisors = divisorsOf(method, firstDivisor);
      const won = allocate({ votes, parties: qualify(votes, exempt, quorum), seats, minSeats, divisors });
      const parties = names.map((name, party) =>
        name === undefined ? { seats: won.seats[party] } : { name, seats: won.seats[party] },
      );
      return { parties, tie: won.tie, method };
    },
  };
}

function readParties(
  list: List,
  faults: Faults,
): { votes: ExactList; names: (string | undefined)[]; exempt: Set<number> } {
  at('/parties', (parties) => checkLength(parties, 'parties', LIMITS.parties), list);
  const votes = new ExactList(new Float64Array(list.length));
  const names = new Array<string | undefined>(list.length);
  const exempt = new Set<number>();
  faults.readEach('/parties', list, (item, index) => {
    const party = checkParty(item);
    at('/votes', (value) => readInto(votes, index, value), party.votes);
    names[index] = optionalAt('/name', readText, party.name);
    if (party.exempt) exempt.add(index);
  });
  return { votes, names, exempt };
}

function readFirstDivisor(value: unknown, method: Method): Ratio {
  if (!takesFirstDivisor(method)) throw invalid('Only sainte-lague has a first divisor to replace. Remove the field.');
  const divisor = readNumber(value);
  if (divisor.n === 0n || compare(divisor, whole(3)) >= 0) throw invalid('Give a number above 0 and below 3.');
  return divisor;
}

function readThreshold(value: unknown): Ratio {
  const threshold = typeof value === 'string' && value.includes('%') ? undefined : readNumber(value);
  if (threshold !== undefined && compare(threshold, ONE) <= 0) return threshold;
  throw invalid('Give a share from 0 to 1: five percent is 0.05.');
}
