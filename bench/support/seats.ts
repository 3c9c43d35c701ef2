import { seeded } from './inputs.js';

export function votesOf(parties: number): Float64Array {
  const random = seeded();
  return new Float64Array(parties).map(() => Math.ceil(1e9 * random()));
}

/** Sainte-Laguë seat by seat, on a binary heap in typed arrays. */
export function seatsByHeap(votes: Float64Array, seats: number): Uint32Array {
  const held = new Uint32Array(votes.length);
  const claims = votes.slice();
  const parties = new Uint32Array(votes.length).map((_, party) => party);
  const sink = (from: number, claim: number, party: number): void => {
    let at = from;
    for (let child = 2 * at + 1; child < claims.length; at = child, child = 2 * at + 1) {
      if (child + 1 < claims.length && claims[child + 1] > claims[child]) child++;
      if (claims[child] <= claim) break;
      claims[at] = claims[child];
      parties[at] = parties[child];
    }
    claims[at] = claim;
    parties[at] = party;
  };
  for (let at = (claims.length >> 1) - 1; at >= 0; at--) sink(at, claims[at], parties[at]);
  for (let seat = 0; seat < seats; seat++) {
    const party = parties[0];
    sink(0, votes[party] / (2 * ++held[party] + 1), party);
  }
  return held;
}
