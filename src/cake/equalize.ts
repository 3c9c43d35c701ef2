import { ExactList } from '../numbers/exact-list.js';
import { lowestTerms } from '../numbers/lowest-terms.js';
import { ceil, excess, ONE, over, plus, type Ratio, times, whole } from '../numbers/ratio.js';
import { auto } from '../solver/auto.js';
import type { Valuation } from './valuation.js';

/** What each piece between neighbouring cuts is worth. The cuts include both ends of the cake. */
export function worthOfPieces(cuts: readonly Ratio[], valuation: Valuation): ExactList {
  const upTo = cuts.map((cut) => valuation.upTo(cut));
  const worths = new ExactList(new Float64Array(cuts.length - 1));
  // A worth too small for a double is far below any that wins: the best of 512 pieces is worth 1/512 or more.
  for (let piece = 0; piece < cuts.length - 1; piece++) worths.set(piece, excess(upTo[piece + 1], upTo[piece]));
  return worths;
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
