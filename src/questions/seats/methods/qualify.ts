import { justAbove, justBelow } from '../../../numbers/error-bound.js';
import type { Numbers, Summable } from '../../../numbers/numbers.js';
import { compare, nearestDouble, type Ratio } from '../../../numbers/ratio.js';
import { groupedByKey, zeros } from '../../../numbers/typed-arrays.js';

export interface Qualification {
  /** The doubles of the votes, with 0 for each party that missed the threshold. */
  readonly running: Float64Array;
  /** 1 for each such party. Absent where there is none. */
  readonly missed: Uint8Array | undefined;
}

/** A party qualifies if it reaches the quorum, which is the threshold in votes, or is exempt from it. */
export function qualify(votes: Numbers, exempt: Float64Array | undefined, quorum: Ratio): Qualification {
  const { doubles } = votes;
  if (quorum.n === 0n) return { running: doubles, missed: undefined };
  const surelyShort = justBelow(nearestDouble(quorum));
  const surelyEnough = justAbove(nearestDouble(quorum));
  const running = zeros(Float64Array, doubles.length);
  let missed: Uint8Array | undefined;
  for (let party = 0; party < doubles.length; party++) {
    const double = doubles[party];
    const reaches = double > surelyEnough || (double >= surelyShort && compare(votes.exact(party), quorum) >= 0);
    if (reaches || exempt?.[party]) running[party] = double;
    else {
      missed ??= zeros(Uint8Array, doubles.length);
      missed[party] = 1;
    }
  }
  return { running, missed };
}

/** A million roundings move a sum of doubles by less than 2^-32 of it. */
const SUM_MARGIN = 2 ** -30;

/** The same for lists in many districts, where the sum of a party's lists decides, and one exempt list exempts all. */
export function qualifyOverall(
  votes: Summable,
  exempt: Float64Array | undefined,
  quorum: Ratio,
  { partyOf, parties }: { readonly partyOf: Uint32Array; readonly parties: number },
): Qualification {
  const { doubles } = votes;
  const rough = nearestDouble(quorum);
  const running = new Float64Array(doubles.length);
  let missed: Uint8Array | undefined;
  const { order, starts } = groupedByKey(partyOf, parties);
  for (let party = 0; party < parties; party++) {
    const lists = order.subarray(starts[party], starts[party + 1]);
    const sum = lists.reduce((all, list) => all + doubles[list], 0);
    const isClose = Math.abs(sum - rough) <= SUM_MARGIN * rough;
    const reaches = isClose ? compare(votes.pick(lists).total(), quorum) >= 0 : sum > rough;
    if (reaches || lists.some((list) => exempt?.[list])) for (const list of lists) running[list] = doubles[list];
    else {
      missed ??= new Uint8Array(doubles.length);
      for (const list of lists) missed[list] = 1;
    }
  }
  return { running, missed };
}
