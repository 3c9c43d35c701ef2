import { ExactSum } from '../numbers/exact-sum.js';
import { nearestDouble } from '../numbers/nearest-double.js';
import type { Numbers } from '../numbers/numbers.js';
import { plus, type Ratio, times, whole } from '../numbers/ratio.js';

/** The paper's multiset L. An entry is a length and the number of sticks that have it. */
export interface Sticks {
  readonly lengths: Numbers;
  /** Absent where every entry is one stick. */
  readonly counts: Float64Array | undefined;
  /** The paper's n: all counts added up. */
  readonly size: number;
  /** The paper's Σ. */
  readonly total: Ratio;
}

export const countOf = ({ counts }: Sticks, entry: number): number => (counts === undefined ? 1 : counts[entry]);

/** The same sticks, each longer by `extra`. */
export function lengthen(sticks: Sticks, extra: Ratio): Sticks {
  if (extra.n === 0n) return sticks;
  const { lengths, counts, size, total } = sticks;
  const extraDouble = nearestDouble(extra);
  return {
    lengths: {
      doubles: lengths.doubles.map((length) => length + extraDouble),
      exact: (entry) => plus(lengths.exact(entry), extra),
      same: (a, b) => lengths.same(a, b),
      tail: (entry) => lengths.tail(entry),
    },
    counts,
    size,
    total: plus(total, times(extra, whole(size))),
  };
}

/** The sticks of the entries that pass a test. */
export function sticksWhere(sticks: Sticks, test: (entry: number) => boolean): Sticks {
  const { lengths, counts } = sticks;
  const entries = new Uint32Array(lengths.doubles.length).map((_, entry) => entry).filter(test);
  const pick = (values: Float64Array): Float64Array => new Float64Array(entries).map((entry) => values[entry]);
  const total = new ExactSum();
  for (const entry of entries) total.add(lengths.exact(entry), countOf(sticks, entry));
  return {
    lengths: {
      doubles: pick(lengths.doubles),
      exact: (index) => lengths.exact(entries[index]),
      same: (a, b) => lengths.same(entries[a], entries[b]),
      tail: (index) => lengths.tail(entries[index]),
    },
    counts: counts && pick(counts),
    size: entries.reduce((size, entry) => size + countOf(sticks, entry), 0),
    total: total.total(),
  };
}
