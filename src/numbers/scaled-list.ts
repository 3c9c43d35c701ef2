import { nearestDouble } from './nearest-double.js';
import type { Summable } from './numbers.js';
import { plus, type Ratio, times, ZERO } from './ratio.js';
import { groupedByKey, picked } from './typed-arrays.js';

/** A list with each number times one of a few factors. A double takes two more roundings: the factor and the product. */
export class ScaledList implements Summable {
  readonly doubles: Float64Array;
  private readonly keyCount: number;

  /** `factors` has a factor for the key of each number above 0, and no others. */
  constructor(
    private readonly list: Summable,
    private readonly keys: Uint8Array,
    private readonly factors: ReadonlyMap<number, Ratio>,
  ) {
    this.keyCount = Math.max(...factors.keys()) + 1;
    const roughly = new Float64Array(this.keyCount);
    for (const [key, factor] of factors) roughly[key] = nearestDouble(factor);
    const given = list.doubles;
    const doubles = new Float64Array(given.length);
    for (let i = 0; i < doubles.length; i++) doubles[i] = given[i] * roughly[keys[i]];
    this.doubles = doubles;
  }

  exact(index: number): Ratio {
    return times(this.list.exact(index), this.factors.get(this.keys[index]) ?? ZERO);
  }

  same(a: number, b: number): boolean {
    return this.keys[a] === this.keys[b] && this.list.same(a, b);
  }

  tail(index: number): number {
    return this.list.tail(index);
  }

  total(counts?: Float64Array): Ratio {
    const { order, starts } = groupedByKey(this.keys, this.keyCount);
    let total = ZERO;
    for (const [key, factor] of this.factors) {
      const own = order.subarray(starts[key], starts[key + 1]);
      total = plus(total, times(this.list.pick(own).total(counts && picked(counts, own)), factor));
    }
    return total;
  }

  pick(indexes: Uint32Array): Summable {
    return new ScaledList(this.list.pick(indexes), picked(this.keys, indexes), this.factors);
  }
}
