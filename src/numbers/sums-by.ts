import { ExactList } from './exact-list.js';
import { groupedByKey } from './typed-arrays.js';

/** The exact sum of the amounts for each key below `size`. An amount whose key is `size` is in no sum. */
export function sumsBy(amounts: ExactList, keys: Uint32Array, size: number): ExactList {
  const { doubles, terms } = amounts;
  const sums = new Float64Array(size + 1);
  let areWhole = terms === undefined;
  for (let at = 0; at < keys.length && areWhole; at++) {
    sums[keys[at]] += doubles[at];
    // Whole numbers below 2^53 add up in doubles without any rounding.
    areWhole = Number.isInteger(doubles[at]) && sums[keys[at]] < 2 ** 53;
  }
  const list = new ExactList(sums.subarray(0, size));
  if (areWhole) return list;
  const { order, starts } = groupedByKey(keys, size + 1);
  for (let key = 0; key < size; key++) {
    const own = order.subarray(starts[key], starts[key + 1]);
    list.set(key, own.length === 1 ? amounts.exact(own[0]) : amounts.pick(own).total());
  }
  return list;
}
