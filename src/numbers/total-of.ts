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

/** The exact sum of a list, each entry taken `counts` times. Refuses a list whose common denominator is too long. */
export function totalOf(list: Stored, counts?: Float64Array): Ratio {
  const { doubles, terms } = list;
  let isChecked = false;
  const sum = new ExactSum((denominator) => {
    if (isChecked || denominator < TOO_LONG) return;
    checkDenominator(list, counts);
    isChecked = true;
  });
  const long = { digits: 0, hundredths: 0, places: 0 };
  let places = 0;
  for (let i = 0; i < doubles.length; i++) {
    const count = counts === undefined ? 1 : counts[i];
    if (count === 0) continue;
    const code = terms === undefined ? PRINTED : terms.code[i];
    if (code === LARGE) sum.add(list.exact(i), count);
    else if (terms !== undefined && code !== PRINTED) sum.addTerms(terms.high[i], terms.low[i], code, count);
    else if (shortDigits(doubles[i], POWERS_OF_TEN[places]) >= 0) i = addRun(sum, list, counts, i, places);
    else if (findLongDecimal(doubles[i], long)) {
      sum.addTerms(long.digits, long.hundredths * (SHORT / 100), codeOfPlaces(long.places + 15), count);
    } else if (shortPlaces(doubles[i]) < 0) sum.add(printedDecimal(doubles[i]), count);
    else {
      places = shortPlaces(doubles[i]);
      i = addRun(sum, list, counts, i, places);
    }
  }
  return sum.total();
}

/** Adds an entry that is a short decimal on this scale, and those like it that follow. Returns the last one added. */
function addRun(sum: ExactSum, list: Stored, counts: Float64Array | undefined, first: number, places: number): number {
  const { doubles } = list;
  const codes = list.terms?.code;
  const scale = POWERS_OF_TEN[places];
  let run = 0;
  let i = first;
  for (; i < doubles.length; i++) {
    // `shortDigits`, written out: the call takes as long again.
    const digits = Math.floor(doubles[i] * scale + 0.5);
    if (digits >= 1e15 || digits / scale !== doubles[i]) break;
    const longer = run + (counts === undefined ? digits : digits * counts[i]);
    if (longer > Number.MAX_SAFE_INTEGER || (codes !== undefined && codes[i] !== PRINTED)) break;
    run = longer;
  }
  if (i > first) sum.addTerms(0, run, codeOfPlaces(places), 1);
  // Times its count, the first alone is too much for a double.
  else sum.addTerms(0, shortDigits(doubles[first], scale), codeOfPlaces(places), counts?.[first] ?? 1);
  return Math.max(i - 1, first);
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
