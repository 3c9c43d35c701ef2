import { nearestDouble } from './nearest-double.js';
import type { Summable } from './numbers.js';
import { plus, type Ratio, times, ZERO } from './ratio.js';

/** A list with each number times one of a few factors. A double takes two more roundings: the factor and the product. */
export class ScaledList implements Summable {
  readonly doubles: Float64Array;

  /** `factors` has a factor for the key of each number above 0, and no others. */
  constructor(
    private readonly list: Summable,
    private readonly keys: Uint8Array,
    private readonly factors: ReadonlyMap<number, Ratio>,
  ) {
    const roughly = new Float64Array(Math.max(...factors.keys()) + 1);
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
    const { list, keys, factors } = this;
    const own = new Float64Array(keys.length);
    let total = ZERO;
    for (const [key, factor] of factors) {
      for (let i = 0; i < own.length; i++) own[i] = Number(keys[i] === key) * (counts === undefined ? 1 : counts[i]);
      total = plus(total, times(list.total(own), factor));
    }
    return total;
  }
}
