import { lowestTerms } from '../numbers/lowest-terms.js';
import { nearestDouble } from '../numbers/nearest-double.js';
import type { Numbers } from '../numbers/numbers.js';
import { ceil, excess, ONE, over, plus, type Ratio, times, whole } from '../numbers/ratio.js';
import { auto } from '../solver/auto.js';
import type { Valuation } from './valuation.js';

/** What each piece between neighbouring cuts is worth. The cuts include both ends of the cake. */
export function worthOfPieces(cuts: readonly Ratio[], valuation: Valuation): Numbers {
  const upTo = cuts.map((cut) => valuation.upTo(cut));
  const worths = upTo.slice(1).map((worth, piece) => excess(worth, upTo[piece]));
  // A worth too small for a double is far below any that wins: the best of 512 pieces is worth 1/512 or more.
  return {
    doubles: Float64Array.from(worths, nearestDouble),
    exact: (piece) => worths[piece],
    same: (a, b) => a === b,
    tail: () => 0,
  };
}

/** Equalize(k): the fewest further cuts after which the agent has k favourite pieces. It is stick division. */
export function equalize(cuts: readonly Ratio[], valuation: Valuation, k: number): Ratio[] {
  const lengths = worthOfPieces(cuts, valuation);
  const counts = lengths.doubles.map((_, piece) => (lengths.exact(piece).n > 0n ? 1 : 0));
  const size = counts.reduce((sum, count) => sum + count);
  const worth = lowestTerms(auto({ lengths, counts, size, total: ONE }, k).length);

  const refined = [cuts[0]];
  for (let piece = 0; piece < counts.length; piece++) {
    const parts = ceil(over(lengths.exact(piece), worth));
    for (let part = 1n; part < parts; part++) {
      refined.push(lowestTerms(valuation.pointAt(plus(valuation.upTo(cuts[piece]), times(whole(part), worth)))));
    }
    refined.push(cuts[piece + 1]);
  }
  return refined;
}
