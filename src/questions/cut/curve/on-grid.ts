import { POWERS_OF_TEN, shortDigits, shortPlaces } from '../../../numbers/decimal.js';
import { justAbove, justBelow } from '../../../numbers/error-bound.js';
import { ExactList } from '../../../numbers/exact-list.js';
import { gcd } from '../../../numbers/gcd.js';
import { lowestTerms } from '../../../numbers/lowest-terms.js';
import type { Numbers } from '../../../numbers/numbers.js';
import { floor, over, type Ratio, times, whole } from '../../../numbers/ratio.js';
import { zeros } from '../../../numbers/typed-arrays.js';
import { rateOf, yieldOf } from '../../../solver/count-pieces.js';
import { countOf, type Sticks } from '../../../solver/sticks.js';
import type { Saw } from '../sawing/saw.js';
import type { Ends, Steps } from './steps.js';

/** A grid is worth its time and memory only with at most so many lines for each entry, and so many in all. */
const LINES_PER_ENTRY = 4;
const MOST_LINES = 2 ** 23;

/**
 * For many sticks and a step. A stick needs the length j·(l + w) − w + 2t for its j-th piece. That always lies on one
 * grid, so a histogram of the sticks on that grid gives m(l) with one look-up for each j, however many sticks there are.
 * Returns false, with nothing added, where the grid would be too fine.
 */
export function addOnGrid(steps: Steps, { sticks, kerf, bothEnds }: Saw, step: Ratio, ends: Ends): boolean {
  const spacing = [kerf, bothEnds].reduce(commonMeasure, step);
  const { doubles } = sticks.lengths;
  let longest = 0;
  for (let entry = 0; entry < doubles.length; entry++) if (doubles[entry] > longest) longest = doubles[entry];
  const lines = Math.floor(justAbove(longest * rateOf(spacing))) + 1;
  if (lines > Math.min(LINES_PER_ENTRY * doubles.length, MOST_LINES)) return false;

  const inLines = (length: Ratio): number => Number(floor(over(length, spacing)));
  const [stepLines, kerfLines, trimLines, last] = [step, kerf, bothEnds, ends.shortest].map(inLines);
  const reaching = histogramOf(sticks, spacing, lines);
  for (let piece = inLines(ends.longest), before = 0; piece >= last; piece -= stepLines) {
    let pieces = 0;
    let cuts = 0;
    for (let line = piece + trimLines; line < lines; line += piece + kerfLines) {
      pieces += reaching[2 * line];
      cuts += reaching[2 * line + 1];
    }
    if (pieces > before) steps.add(times(spacing, whole(piece)), pieces, cuts);
    before = pieces;
  }
  return true;
}

/** The longest length of which both are whole multiples. */
const commonMeasure = (a: Ratio, b: Ratio): Ratio => lowestTerms({ n: gcd(a.n * b.d, b.n * a.d), d: a.d * b.d });

/** At 2i, the sticks that reach line i of the grid. At 2i + 1, those that pass it. */
function histogramOf(sticks: Sticks, spacing: Ratio, lines: number): Float64Array {
  const places = placesOf(sticks.lengths, spacing);
  const reaching = zeros(Float64Array, 2 * lines);
  // In a loop of its own, the processor can wait for many of these scattered places at once.
  for (let entry = 0; entry < places.length; entry++) reaching[places[entry]] += countOf(sticks, entry);
  for (let place = reaching.length - 1; place > 0; place--) reaching[place - 1] += reaching[place];
  return reaching;
}

/** For each length, 2i if it ends on line i, and 2i + 1 if it ends between that line and the next. */
function placesOf(lengths: Numbers, spacing: Ratio): Uint32Array {
  const { doubles } = lengths;
  const below = justBelow(rateOf(spacing));
  const above = justAbove(rateOf(spacing));
  const n = Number(spacing.n);
  const d = Number(spacing.d);
  const areDecimals = lengths instanceof ExactList && lengths.terms === undefined;
  const places = zeros(Uint32Array, doubles.length);
  for (let entry = 0; entry < doubles.length; entry++) {
    const line = Math.floor(doubles[entry] * below);
    if (doubles[entry] * above - line < 1) places[entry] = 2 * line + 1;
    else if (areDecimals && isDecimalOf(doubles[entry], (line + 1) * n, d)) places[entry] = 2 * line + 2;
    else {
      const { pieces, even } = yieldOf(lengths.exact(entry), spacing);
      places[entry] = 2 * pieces + 1 - even;
    }
  }
  return places;
}

/** A quick test that x prints as exactly n/d. Products of whole doubles are exact below 2^53. False proves nothing. */
function isDecimalOf(x: number, n: number, d: number): boolean {
  const places = shortPlaces(x);
  if (places < 0) return false;
  const product = shortDigits(x, POWERS_OF_TEN[places]) * d;
  return product < 2 ** 53 && product === n * POWERS_OF_TEN[places];
}
