import { figure, overLimit } from '../errors.js';
import { LIMITS } from '../limits.js';
import { printedDecimal, SHORT, shortDigits, shortPlaces } from './decimal.js';
import { codeOfPlaces, ExactSum } from './exact-sum.js';
import { findLongDecimal } from './long-decimal.js';
import { lcm, lowestTerms } from './lowest-terms.js';
import type { Numbers } from './numbers.js';
import { POWERS_OF_TEN } from './powers-of-ten.js';
import type { Ratio } from './ratio.js';
import { LARGE, PRINTED, type Terms } from './terms.js';

type Stored = Numbers & { readonly terms: Terms | undefined };

const TOO_LONG = 10n ** BigInt(LIMITS.denominatorDigits);
/** V8 compiles a function that is called often better than one long loop. */
const LONGEST_RUN = 2048;

/** The exact sum of a list, each entry taken `counts` times. Refuses a list whose common denominator is too long. */
export const totalOf = (list: Stored, counts?: Float64Array): Ratio => checkedTotal(list, counts) as Ratio;

/**
 * The same, or undefined if a double is not allowed: one pass checks a caller's array and adds it up. `isAllowed` must
 * accept every short decimal above 0, such as 2.45, because most of those are added without asking it.
 */
export function checkedTotal(
  list: Stored,
  counts: Float64Array | undefined,
  isAllowed?: (double: number) => boolean,
): Ratio | undefined {
  const { doubles, terms } = list;
  let isChecked = false;
  const sum = new ExactSum((denominator) => {
    if (isChecked || denominator < TOO_LONG) return;
    checkDenominator(list, counts);
    isChecked = true;
  });
  const long = { digits: 0, hundredths: 0, places: 0 };
  const run = new Run(list, counts, isAllowed?.(0) ?? true);
  for (let i = 0; i < doubles.length; i++) {
    const count = counts === undefined ? 1 : counts[i];
    if (count === 0) continue;
    if (isAllowed !== undefined && !isAllowed(doubles[i])) return undefined;
    const code = terms === undefined ? PRINTED : terms.code[i];
    if (code === LARGE) sum.add(list.exact(i), count);
    else if (terms !== undefined && code !== PRINTED) sum.addTerms(terms.high[i], terms.low[i], code, count);
    else if (shortDigits(doubles[i], POWERS_OF_TEN[run.places]) >= 0) i = run.addTo(sum, i);
    else if (findLongDecimal(doubles[i], long)) {
      sum.addTerms(long.digits, long.hundredths * (SHORT / 100), codeOfPlaces(long.places + 15), count);
    } else if (shortPlaces(doubles[i]) < 0) sum.add(printedDecimal(doubles[i]), count);
    else {
      run.places = shortPlaces(doubles[i]);
      i = run.addTo(sum, i);
    }
  }
  return sum.total();
}

/** Neighbouring entries that are short decimals with so many places. Their digits are added up in one double. */
class Run {
  places = 0;
  private digits = 0;

  constructor(
    private readonly list: Stored,
    private readonly counts: Float64Array | undefined,
    private readonly takesZero: boolean,
  ) {}

  /** Adds an entry that is such a decimal, and those like it that follow. Returns the last one added. */
  addTo(sum: ExactSum, first: number): number {
    const { list, counts, places } = this;
    const end = this.scan(first);
    if (end > first) sum.addTerms(0, this.digits, codeOfPlaces(places), 1);
    // Times its count, the first alone is too much for a double.
    else
      sum.addTerms(
        0,
        shortDigits(list.doubles[first], POWERS_OF_TEN[places]),
        codeOfPlaces(places),
        counts?.[first] ?? 1,
      );
    return Math.max(end - 1, first);
  }

  /** Sets `digits`, and returns where the run ends. With no call in this function, V8 keeps the sum in a register. */
  private scan(first: number): number {
    const { list, counts } = this;
    const { doubles } = list;
    const codes = list.terms?.code;
    const scale = POWERS_OF_TEN[this.places];
    const tooFew = this.takesZero ? -0.5 : 0.5;
    const to = Math.min(first + LONGEST_RUN, doubles.length);
    // From 0, V8 would keep the sum as an integer, and convert and check every term.
    let all = -0;
    let i = first | 0;
    for (; i < to; i++) {
      const double = doubles[i];
      // `shortDigits`, written out: the call takes as long again.
      const digits = Math.floor(double * scale + 0.5);
      if (digits >= 1e15 || digits < tooFew || digits / scale !== double) break;
      const longer = all + (counts === undefined ? digits : digits * counts[i]);
      if (longer > Number.MAX_SAFE_INTEGER || (codes !== undefined && codes[i] !== PRINTED)) break;
      all = longer;
    }
    this.digits = all;
    return i;
  }
}

/** Decimals are summed over their power of ten, but the limit is on lowest terms. */
function checkDenominator(list: Numbers, counts: Float64Array | undefined): void {
  let common = 1n;
  for (let i = 0; i < list.doubles.length; i++) {
    if (counts?.[i] === 0) continue;
    common = lcm(common, lowestTerms(list.exact(i)).d);
    watchDenominator(common);
  }
}

export function watchDenominator(common: bigint): void {
  if (common < TOO_LONG) return;
  const digits = `at least ${figure(common.toString().length)}`;
  const remedy = 'Use fewer different denominators, or decimals.';
  throw overLimit('The number of digits in the common denominator', digits, LIMITS.denominatorDigits, remedy);
}
