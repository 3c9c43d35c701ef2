import { justAbove, justBelow } from '../../numbers/error-bound.js';
import { ONE } from '../../numbers/ratio.js';
import { auto } from '../../solver/auto.js';
import type { Valuation } from './valuation.js';
import { type CutPoint, cutAt, Worths } from './worths.js';

/** Equalize(k): the fewest further cuts after which the agent has k favourite pieces. It is stick division. */
export function equalize(cuts: readonly CutPoint[], valuation: Valuation, k: number): CutPoint[] {
  const lengths = new Worths(cuts, valuation);
  const { length, entry } = auto({ lengths, counts: undefined, size: cuts.length - 1, total: ONE }, k);
  const parts = length.d / lengths.exact(entry).d;
  const worth = lengths.of(entry).over({ value: parts });
  const roughWorth = lengths.doubles[entry] / Number(parts);
  const holdsMore = (piece: number, than: number): boolean =>
    lengths.doubles[piece] / than > justAbove(roughWorth) ||
    (lengths.doubles[piece] / than >= justBelow(roughWorth) &&
      lengths.compareParts(piece, than, entry, Number(parts)) > 0);

  const refined = [cuts[0]];
  for (let piece = 0; piece < cuts.length - 1; piece++) {
    for (let part = 1; holdsMore(piece, part); part++) {
      refined.push(cutAt(valuation.pointAt(lengths.upTo(piece).plus(worth, BigInt(part))), cuts[0].places));
    }
    refined.push(cuts[piece + 1]);
  }
  return refined;
}
