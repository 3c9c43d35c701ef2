import { invalid, overLimit } from '../errors.js';
import { LIMITS } from '../limits.js';
import { ExactList } from '../numbers/exact-list.js';
import { totalOf } from '../numbers/total-of.js';
import { zeros } from '../numbers/zeros.js';
import { describe, shapeOf } from '../schemas/shape.js';
import { Stock } from '../schemas/solve.js';
import { LazyList, type List, typeOf } from '../schemas/values.js';
import type { Sticks } from '../solver/sticks.js';
import { type Faults, locate, optionalAt } from './faults.js';
import { readCount, readQuickly, readText } from './read-values.js';
import type { Ruler } from './ruler.js';

/** The field `sticks`, in columns. */
export interface Entries {
  readonly lengths: ExactList;
  counts: Float64Array | undefined;
  /** Kept only for a plan. */
  readonly labels: (string | undefined)[];
}

const checkStock = shapeOf(Stock);

export function readEntries(list: List, ruler: Ruler, faults: Faults, keepLabels: boolean): Entries {
  // The caller's own array serves as it is: nothing writes to it.
  const isReady = list instanceof Float64Array && areAllPlain(list);
  const scanned = list instanceof LazyList ? list.numbers : undefined;
  const lengths = scanned ?? new ExactList(isReady ? list : zeros(list.length));
  const entries: Entries = { lengths, counts: undefined, labels: [] };
  let firstBare = 0;

  const readLength = (value: unknown, index: number): void => {
    if (readQuickly(lengths, index, value)) return;
    lengths.set(index, ruler.readPositive(value));
    if (ruler.sawUnit && index === firstBare) firstBare++;
  };

  const readEntry = (item: unknown, index: number): void => {
    const type = typeOf(item);
    if (type === 'number' || type === 'string') readLength(item, index);
    else if (type === 'object') readStock(item, index);
    else throw invalid(`Give a length, or an object with a length, not ${describe(item)}.`);
  };

  const readStock = (item: unknown, index: number): void => {
    const stock = checkStock(item);
    // `at`, written out: a closure for each entry is much garbage on a long list.
    try {
      readLength(stock.length, index);
    } catch (error) {
      throw locate('/length', error);
    }
    const count = optionalAt('/count', readCount, stock.count) ?? 1;
    if (count !== 1) {
      entries.counts ??= zeros(list.length).fill(1);
      entries.counts[index] = count;
    }
    const label = optionalAt('/label', readText, stock.label);
    if (keepLabels) entries.labels[index] = label;
  };

  if (!isReady) faults.readEach('/sticks', list, readEntry);
  if (firstBare < list.length) ruler.noteBare(`/sticks/${firstBare}`);
  return entries;
}

function areAllPlain(doubles: Float64Array): boolean {
  const { smallestNumber, largestNumber } = LIMITS;
  for (let i = 0; i < doubles.length; i++)
    if (!(doubles[i] >= smallestNumber && doubles[i] <= largestNumber)) return false;
  return true;
}

export function toSticks({ lengths, counts }: Entries): Sticks {
  const size = counts?.reduce((sum, count) => sum + count) ?? lengths.doubles.length;
  if (size === 0) throw invalid('Every count is 0. Give at least one stick.');
  if (size > LIMITS.wholeNumber)
    throw overLimit('The sum of all counts', size, LIMITS.wholeNumber, 'Lower the counts.');
  return { lengths, counts, size, total: totalOf(lengths, counts) };
}
