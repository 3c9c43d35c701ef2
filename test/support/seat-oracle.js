// Seats handed out one by one, by the textbook's rules. Nothing here comes from src/.
import { cmp, div, mul, rational, sub, sum } from './rational.js';

const square = (x) => mul(x, x);

/** The quotient at which a party goes from j seats to j + 1, squared, so that all are rational. */
const SQUARED_SIGNPOSTS = {
  dhondt: (j) => square([j + 1n, 1n]),
  'sainte-lague': (j, first) => square(div(j === 0n && first ? rational(first) : [2n * j + 1n, 1n], [2n, 1n])),
  'huntington-hill': (j) => [j * (j + 1n), 1n],
  adams: (j) => square([j, 1n]),
  dean: (j) => square([2n * j * (j + 1n), 2n * j + 1n]),
  danish: (j) => square([3n * j + 1n, 3n]),
  imperiali: (j) => square([j + 2n, 1n]),
};

export const DIVISOR_METHODS = Object.keys(SQUARED_SIGNPOSTS);

/** `size` is the square of votes per seat. A claim with the signpost 0 comes `first`. */
export function claimOf({ parties, method, firstDivisor }, party, held) {
  const votes = rational(parties[party].votes);
  const signpost = SQUARED_SIGNPOSTS[method](BigInt(held), firstDivisor);
  return signpost[0] === 0n
    ? { party, first: 1, size: votes }
    : { party, first: 0, size: div(square(votes), signpost) };
}

export const byClaim = (a, b) => a.first - b.first || cmp(a.size, b.size);

/** Each party's bounds on its total, and whether it qualifies. */
export function standingOf(request) {
  const { parties, threshold } = request;
  const quorum = mul(rational(threshold ?? 0), sum(parties.map(({ votes }) => rational(votes))));
  return parties.map((party) => {
    const qualifies = party.votes !== 0 && (party.exempt || cmp(rational(party.votes), quorum) >= 0);
    const base = qualifies ? (party.baseSeats ?? request.baseSeats ?? 0) : 0;
    const floor = Math.max(base, party.minSeats ?? (qualifies ? request.minSeats : 0) ?? 0);
    return { qualifies, base, floor, cap: party.maxSeats ?? request.maxSeats ?? Number.POSITIVE_INFINITY };
  });
}

function strongest(claims, { parties, tieBreak }) {
  const sign = { 'most-votes': 1, 'fewest-votes': -1 }[tieBreak] ?? 0;
  const byVotes = (a, b) => sign * cmp(rational(parties[a.party].votes), rational(parties[b.party].votes));
  return claims.reduce((best, claim) => ((byClaim(claim, best) || byVotes(claim, best)) > 0 ? claim : best));
}

function tieOf(won, lost) {
  const likeLast = (claims) =>
    claims.filter((claim) => won.length > 0 && byClaim(claim, won.at(-1)) === 0).map(({ party }) => party);
  const [winners, losers] = [likeLast(won), likeLast(lost)];
  return losers.length > 0 ? { parties: [...winners, ...losers].sort((a, b) => a - b), seats: winners.length } : null;
}

const total = (seats) => seats.reduce((a, b) => a + b);
const listOf = (held) => held.map((seats) => ({ seats }));

/** The answer's fields, or the code of the error. */
export function seatBySeat(request) {
  const standing = standingOf(request);
  const sharedFloor = Math.max(request.baseSeats ?? 0, request.minSeats ?? 0);
  if ((request.maxSeats ?? sharedFloor) < sharedFloor || standing.some(({ cap, floor }) => cap < floor))
    return 'INVALID_REQUEST';
  const held = standing.map(({ floor }) => floor);
  if (total(held) > request.seats) return 'INFEASIBLE';
  if (total(held) < request.seats && !standing.some(({ qualifies }) => qualifies)) return 'INFEASIBLE';

  const open = () =>
    standing.flatMap(({ qualifies, base, cap }, i) =>
      qualifies && held[i] < cap ? [claimOf(request, i, held[i] - base)] : [],
    );
  const won = [];
  while (total(held) < request.seats && open().length > 0) {
    won.push(strongest(open(), request));
    held[won.at(-1).party]++;
  }
  return { parties: listOf(held), tie: tieOf(won, open()), unfilled: request.seats - total(held) };
}

/** The strongest claim that lost and the weakest that won, where there is one. Claims beyond a bound do not count. */
export function marginOf(request, held) {
  const [lost, won] = [[], []];
  for (const [i, { qualifies, base, floor, cap }] of standingOf(request).entries()) {
    if (qualifies && held[i] < cap) lost.push(claimOf(request, i, held[i] - base));
    if (qualifies && held[i] > floor) won.push(claimOf(request, i, held[i] - base - 1));
  }
  const most = (claims, sign) =>
    claims.reduce((best, claim) => (sign * byClaim(claim, best) > 0 ? claim : best), claims[0]);
  return { lost: most(lost, 1), won: most(won, -1) };
}

/** Divides and rounds, as a reader of official results would. */
export function seatsByDivisor(request, divisor) {
  const perSeat = { first: 0, size: square(rational(divisor)) };
  return standingOf(request).map(({ qualifies, base, floor, cap }, i) => {
    let seats = base;
    while (qualifies && seats < cap && byClaim(claimOf(request, i, seats - base), perSeat) > 0) seats++;
    return Math.max(seats, floor);
  });
}

export function byQuota(request) {
  const { parties, seats, method } = request;
  const running = standingOf(request).flatMap(({ qualifies }, i) => (qualifies ? [i] : []));
  const held = parties.map(() => 0);
  if (seats === 0) return { parties: listOf(held), tie: null };
  if (running.length === 0) return 'INFEASIBLE';
  const [n, d] = sum(running.map((i) => rational(parties[i].votes)));
  const quota = method === 'hare' ? [n, d * BigInt(seats)] : [n / (d * BigInt(seats + 1)) + 1n, 1n];
  let open = running.map((party) => {
    const share = div(rational(parties[party].votes), quota);
    held[party] = Number(share[0] / share[1]);
    return { party, first: 0, size: sub(share, [share[0] / share[1], 1n]) };
  });
  if (seats - total(held) > open.length) return 'INFEASIBLE';
  const won = [];
  while (total(held) < seats) {
    won.push(strongest(open, request));
    open = open.filter((claim) => claim !== won.at(-1));
    held[won.at(-1).party]++;
  }
  return { parties: listOf(held), tie: tieOf(won, open) };
}
