import { justAbove, justBelow } from '../numbers/error-bound.js';
import { nearestDouble } from '../numbers/nearest-double.js';
import type { Numbers } from '../numbers/numbers.js';
import { compare, type Ratio } from '../numbers/ratio.js';

/** The parties that have votes, and reach the quorum or are exempt from it. */
export function qualify(votes: Numbers, exempt: Float64Array | undefined, quorum: Ratio): Uint32Array {
  const { doubles } = votes;
  const surelyShort = justBelow(nearestDouble(quorum));
  const surelyEnough = justAbove(nearestDouble(quorum));
  const parties = new Uint32Array(doubles.length);
  let size = 0;
  for (let party = 0; party < doubles.length; party++) {
    const double = doubles[party];
    const reaches = double > surelyEnough || (double >= surelyShort && compare(votes.exact(party), quorum) >= 0);
    if (double > 0 && (reaches || exempt?.[party])) parties[size++] = party;
  }
  return parties.subarray(0, size);
}
