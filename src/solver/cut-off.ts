import { type Ratio, ZERO } from '../numbers/ratio.js';
import { undivided } from './candidates.js';
import { countPieces } from './count-pieces.js';
import { type Sticks, sticksWhere } from './sticks.js';

/** Definition 3.7. */
export interface CutOff {
  /** Lco: the k-th longest stick, or 0 where there are fewer than k. */
  readonly length: Ratio;
  /** Ico: the sticks longer than Lco. Undefined, as in the paper, where Lco is optimal. */
  readonly longer: Sticks | undefined;
}

/** Steps 1 to 3 of Algorithms 2 and 3. */
export function cutOff(sticks: Sticks, k: number): CutOff {
  const { lengths, counts } = sticks;
  const isPresent = (entry: number): boolean => counts === undefined || counts[entry] > 0;
  if (k > sticks.size) return { length: ZERO, longer: counts?.includes(0) ? sticksWhere(sticks, isPresent) : sticks };

  const ranked = undivided(lengths);
  const kth = ranked.kthLargest(k, counts).item;
  const length = lengths.exact(kth);

  // Theorem 4.1, step 2.2: any longer length loses a piece from each stick that Lco divides evenly.
  const { pieces, even } = countPieces(sticks, length);
  if (pieces - even < k) return { length, longer: undefined };
  return { length, longer: sticksWhere(sticks, (entry) => isPresent(entry) && ranked.compare(entry, kth) > 0) };
}
