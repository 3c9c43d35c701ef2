import { checkSoFar, LIMITS } from '../base/limits.js';
import { findLongDecimal, POWERS_OF_TEN, printedDecimal, SHORT, shortDigits, shortPlaces } from './decimal.js';
import { codeOfPlaces, ExactSum } from './exact-sum.js';
import { lcm } from './gcd.js';
import { lowestTerms } from './lowest-terms.js';
import type { Numbers } from './numbers.js';
import type { Ratio } from './ratio.js';
import { LARGE, PRINTED, type Terms } from './terms.js';

type Stored = Numbers & { readonly terms: Terms | undefined };

const TOO_LONG = 10n ** BigInt(LIMITS.denominatorDigits);
/** Runs are cut to this length, because V8 optimises a function that is called often better than one long loop. */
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
  const run = new DecimalRun(list, counts, isAllowed?.(0) ?? true);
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
class DecimalRun {
  places = 0;
  private digits = 0;
  /** Where the entries that have no terms of their own end, as far as a run has needed to know. */
  private printedEnd: number;

  constructor(
    private readonly list: Stored,
    private readonly counts: Float64Array | undefined,
    private readonly takesZero: boolean,
  ) {
    this.printedEnd = list.terms === undefined ? list.doubles.length : 0;
  }

  /** Adds an entry that is such a decimal, and those like it that follow. Returns the last one added. */
  addTo(sum: ExactSum, first: number): number {
    const { list, counts } = this;
    if (first >= this.printedEnd) {
      this.printedEnd = first + 1;
      while (this.printedEnd < list.doubles.length && list.terms?.code[this.printedEnd] === PRINTED) this.printedEnd++;
    }
    const end = this.scan(first, Math.min(first + LONGEST_RUN, this.printedEnd));
    const digits = counts === undefined ? this.digits : this.timesCounts(sum, counts, first, end);
    sum.addTerms(0, digits, codeOfPlaces(this.places), 1);
    return end - 1;
  }

  /** Sets `digits`, and returns where the run ends. A call in this loop, or a test for counts, would double its time. */
  private scan(first: number, to: number): number {
    const { doubles } = this.list;
    const scale = POWERS_OF_TEN[this.places];
    const tooFew = this.takesZero ? -0.5 : 0.5;
    // Starting from −0 makes the sum a double. From 0, V8 would keep it as an integer, and check every term.
    let all = -0;
    let i = first | 0;
    for (; i < to; i++) {
      const double = doubles[i];
      // This is `shortDigits`, written out.
      const digits = Math.floor(double * scale + 0.5);
      if (digits >= 1e15 || digits < tooFew || digits / scale !== double || all + digits > Number.MAX_SAFE_INTEGER)
        break;
      all += digits;
    }
    this.digits = all;
    return i;
  }

  /** The digits of a run, each times its count. What a double cannot hold goes straight to `sum`. */
  private timesCounts(sum: ExactSum, counts: Float64Array, first: number, end: number): number {
    const { list, places } = this;
    const { doubles } = list;
    const scale = POWERS_OF_TEN[places];
    let all = -0;
    for (let i = first; i < end; i++) {
      const digits = Math.floor(doubles[i] * scale + 0.5);
      const longer = all + digits * counts[i];
      if (longer <= Number.MAX_SAFE_INTEGER) all = longer;
      else sum.addTerms(0, digits, codeOfPlaces(places), counts[i]);
    }
    return all;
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
  const remedy = 'Use fewer different denominators, or decimals.';
  checkSoFar('The number of digits in the common denominator', String(common).length, LIMITS.denominatorDigits, remedy);
}
