import { SHORT, shortDigits } from './decimal.js';
import { justAbove, justBelow } from './error-bound.js';
import { ExactList } from './exact-list.js';
import { nearestDouble } from './nearest-double.js';
import type { Summable } from './numbers.js';
import { LAST_EXACT_POWER, POWERS_OF_TEN } from './powers-of-ten.js';
import { excess, floor, isWhole, plus, type Ratio, times, whole } from './ratio.js';
import { picked, sumOf, zeros } from './typed-arrays.js';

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
