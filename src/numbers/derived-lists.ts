import { LAST_EXACT_POWER, POWERS_OF_TEN, SHORT, shortDigits } from './decimal.js';
import { justAbove, justBelow } from './error-bound.js';
import { ExactList } from './exact-list.js';
import type { Summable } from './numbers.js';
import { excess, floor, isWhole, nearestDouble, plus, type Ratio, times, whole, ZERO } from './ratio.js';
import { groupedByKey, picked, sumOf, zeros } from './typed-arrays.js';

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

/** A list with one amount added to each number, or taken off it. */
class ShiftedList implements Summable {
  constructor(
    private readonly list: Summable,
    private readonly shift: typeof plus,
    private readonly amount: Ratio,
    readonly doubles: Float64Array,
  ) {}

  exact(index: number): Ratio {
    return this.shift(this.list.exact(index), this.amount);
  }

  same(a: number, b: number): boolean {
    return this.list.same(a, b);
  }

  tail(index: number): number {
    return this.list.tail(index);
  }

  total(counts?: Float64Array): Ratio {
    const size = counts === undefined ? this.doubles.length : sumOf(counts);
    return this.shift(this.list.total(counts), times(this.amount, whole(size)));
  }

  pick(indexes: Uint32Array): Summable {
    return new ShiftedList(this.list.pick(indexes), this.shift, this.amount, picked(this.doubles, indexes));
  }
}

export function raised(list: Summable, amount: Ratio): Summable {
  const given = list.doubles;
  const extra = nearestDouble(amount);
  const doubles = zeros(Float64Array, given.length);
  for (let i = 0; i < doubles.length; i++) doubles[i] = given[i] + extra;
  return new ShiftedList(list, plus, amount, doubles);
}

/**
 * A number that is no more than the amount becomes 0, and must be left out of any total. Below twice the amount a
 * difference of doubles would lose digits, so there it is rounded from the exact one (see error-bound.ts).
 */
export function lowered(list: Summable, amount: Ratio): Summable {
  const given = list.doubles;
  const less = nearestDouble(amount);
  const [surelyShort, surelyLong] = [justBelow(less), justAbove(2 * less)];
  const difference = exactDifference(list, amount);
  const doubles = zeros(Float64Array, given.length);
  for (let i = 0; i < doubles.length; i++) {
    if (given[i] > surelyLong) doubles[i] = given[i] - less;
    else if (given[i] >= surelyShort) doubles[i] = difference(i);
  }
  return new ShiftedList(list, excess, amount, doubles);
}

/** For numbers up to about twice the amount. Short decimals are subtracted as whole numbers, without a bigint. */
function exactDifference(list: Summable, amount: Ratio): (index: number) => number {
  const most = 3 * nearestDouble(amount);
  const scale = POWERS_OF_TEN.findLast((power, places) => places <= LAST_EXACT_POWER && most * power < SHORT) ?? 1;
  const scaled = times(amount, whole(scale));
  const areDecimals = list instanceof ExactList && list.terms === undefined && isWhole(scaled) && most < SHORT;
  const lessDigits = Number(floor(scaled));
  return (index) => {
    const digits = areDecimals ? shortDigits(list.doubles[index], scale) : -1;
    return digits >= 0 ? Math.max(digits - lessDigits, 0) / scale : nearestDouble(excess(list.exact(index), amount));
  };
}
