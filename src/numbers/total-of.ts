import { figure, overLimit } from '../errors.js';
import { LIMITS } from '../limits.js';
import { printedDecimal, shortDigits, shortPlaces } from './decimal.js';
import { type ExactList, LARGE, PRINTED } from './exact-list.js';
import { ExactSum } from './exact-sum.js';
import { POWERS_OF_TEN } from './powers-of-ten.js';
import { lcm, type Ratio, toFraction } from './ratio.js';

const TOO_LONG = 10n ** BigInt(LIMITS.denominatorDigits);

/** The exact sum of a list, each entry taken `counts` times. Refuses a list whose common denominator is too long. */
export function totalOf(list: ExactList, counts?: Float64Array): Ratio {
  const { doubles, terms } = list;
  let isChecked = false;
  const sum = new ExactSum((denominator) => {
    if (isChecked || denominator < TOO_LONG) return;
    checkDenominator(list);
    isChecked = true;
  });
  let places = 0;
  for (let i = 0; i < doubles.length; i++) {
    const count = counts === undefined ? 1 : counts[i];
    const code = terms === undefined ? PRINTED : terms.denominator[i];
    if (code === LARGE) sum.add(list.exact(i), count);
    else if (terms !== undefined && code !== PRINTED) sum.addTerms(terms.high[i], terms.low[i], code, count);
    else {
      if (shortDigits(doubles[i], POWERS_OF_TEN[places]) < 0) places = shortPlaces(doubles[i]);
      if (places >= 0) sum.addTerms(0, shortDigits(doubles[i], POWERS_OF_TEN[places]), -places, count);
      else {
        sum.add(printedDecimal(doubles[i]), count);
        places = 0;
      }
    }
  }
  return sum.total();
}

/** Decimals are summed over their power of ten, but the limit is on lowest terms. */
function checkDenominator(list: ExactList): void {
  let common = 1n;
  for (let i = 0; i < list.doubles.length; i++) {
    common = lcm(common, toFraction(list.exact(i)).d);
    if (common < TOO_LONG) continue;
    const digits = `at least ${figure(common.toString().length)}`;
    const remedy = 'Use fewer different denominators, or decimals.';
    throw overLimit('The number of digits in the common denominator', digits, LIMITS.denominatorDigits, remedy);
  }
}
