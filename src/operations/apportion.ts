import { allocate } from '../apportionment/allocate.js';
import { divisorsOf, type Method, takesFirstDivisor } from '../apportionment/methods.js';
import { qualify } from '../apportionment/qualify.js';
import { invalid } from '../errors.js';
import { at, Faults, locate } from '../intake/faults.js';
import { entriesOf } from '../intake/from-values.js';
import { PARTIES } from '../intake/kinds.js';
import { checkLength, readCount, readNumber, readPositiveCount } from '../intake/read-values.js';
import { LIMITS } from '../limits.js';
import { printLength } from '../notation/print-length.js';
import type { ExactList } from '../numbers/exact-list.js';
import { compare, ONE, type Ratio, times, whole, ZERO } from '../numbers/ratio.js';
import { totalOf } from '../numbers/total-of.js';
import { type Apportionment, ApportionRequest } from '../schemas/apportion.js';
import { shapeOf } from '../schemas/shape.js';
import { haveOrdinaryTerms } from './cost.js';
import type { Task } from './operation.js';

const checkShape = shapeOf(ApportionRequest);

export function apportion(value: unknown): Task<Apportionment> & { readonly votes: ExactList } {
  const request = checkShape(value);
  const { method } = request;
  const faults = new Faults();
  at('/parties', (parties) => checkLength(parties, 'parties', LIMITS.parties), request.parties);
  const entries = entriesOf(request.parties, PARTIES, true);
  faults.adopt('/parties', entries.faults);
  const votes = entries.amounts;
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
      const won = allocate({
        votes,
        parties: qualify(votes, entries.extra('exempt'), quorum),
        seats,
        minSeats,
        divisors,
      });
      const parties = Array.from(won.seats, (held, party) => {
        const name = entries.labels.at(party);
        return name === undefined ? { seats: held } : { name, seats: held };
      });
      return { parties, tie: won.tie, method };
    },
  };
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
