import { lowered, raised } from '../numbers/derived-lists.js';
import type { Numbers, Summable } from '../numbers/numbers.js';
import { excess, plus, type Ratio, times, whole } from '../numbers/ratio.js';
import { indexesWhere, picked, sumOf } from '../numbers/typed-arrays.js';

/** The paper's multiset L. An entry is a length and the number of sticks that have it. */
export interface Sticks<Lengths extends Numbers = Summable> {
  readonly lengths: Lengths;
  /** Absent where every entry is one stick. */
  readonly counts: Float64Array | undefined;
  /** The paper's n: all counts added up. */
  readonly size: number;
  /** The paper's Σ. */
  readonly total: Ratio;
}

export const countOf = ({ counts }: Sticks<Numbers>, entry: number): number =>
  counts === undefined ? 1 : counts[entry];

/** The same sticks, each longer by `extra`. */
export function lengthen(sticks: Sticks, extra: Ratio): Sticks {
  if (extra.n === 0n) return sticks;
  const { lengths, counts, size, total } = sticks;
  return { lengths: raised(lengths, extra), counts, size, total: plus(total, times(extra, whole(size))) };
}

/** The same entries, each shorter by `loss`. Those of which nothing is left get the count 0. */
export function shorten(sticks: Sticks, loss: Ratio): Sticks {
  if (loss.n === 0n) return sticks;
  const { lengths, counts, size } = withoutEmpty({ ...sticks, lengths: lowered(sticks.lengths, loss) });
  const before = size === sticks.size ? sticks.total : sticks.lengths.total(counts);
  return { lengths, counts, size, total: excess(before, times(loss, whole(size))) };
}

/** The same entries, with the count 0 for each of length 0. */
export function withoutEmpty(sticks: Sticks): Sticks {
  const { doubles } = sticks.lengths;
  const first = doubles.indexOf(0);
  if (first < 0) return sticks;
  const counts = sticks.counts?.slice() ?? new Float64Array(doubles.length).fill(1);
  let { size } = sticks;
  for (let entry = first; entry < doubles.length; entry++) {
    if (doubles[entry] > 0) continue;
    size -= counts[entry];
    counts[entry] = 0;
  }
  return { ...sticks, counts, size };
}

/** The sticks of the entries that pass a test. */
export const sticksWhere = (sticks: Sticks, test: (entry: number) => boolean): Sticks =>
  sticksAt(sticks, indexesWhere(0, sticks.lengths.doubles.length, test));

/** The sticks of these entries. */
export function sticksAt(sticks: Sticks, entries: Uint32Array): Sticks {
  const lengths = sticks.lengths.pick(entries);
  const counts = sticks.counts && picked(sticks.counts, entries);
  return { lengths, counts, size: counts === undefined ? entries.length : sumOf(counts), total: lengths.total(counts) };
}
