import { LIMITS } from '../../base/limits.js';
import { type Quantity, toQuantity } from '../../numbers/lowest-terms.js';
import { excess, plus, type Ratio } from '../../numbers/ratio.js';
import { countPieces } from '../../solver/count-pieces.js';
import { boundOf } from '../../solver/strategies.js';
import { trace } from '../../solver/trace.js';
import type { Instance } from './instance.js';
import type { Saw } from './sawing/saw.js';
import type { Explanation } from './schema.js';

/** Why `length` is the answer. It takes nothing from the solver but that length, so it can show a wrong one up. */
export function explain(saw: Saw, length: Ratio, { k, step, strategy }: Instance): Explanation {
  const { kerf, lengthened } = saw;
  const asPiece = (pitch: Ratio): Quantity => toQuantity(excess(pitch, kerf));
  const { cutOffLength, bounds, candidates, rank } = trace(lengthened, k, boundOf(strategy), LIMITS.listedCandidates);
  return {
    piecesIfLonger: piecesIfLonger(saw, length, step),
    cutOff: asPiece(cutOffLength),
    ...(bounds && { lowerBound: asPiece(bounds.shortest), upperBound: asPiece(bounds.longest) }),
    ...(candidates && { candidates: candidates.map((each) => ({ ...each, length: asPiece(each.length) })) }),
    ...(rank && { rank }),
  };
}

/** m(l) never rises with l, so the next length on the step gives the most. Without a step, that is any slightly longer. */
function piecesIfLonger({ kerf, lengthened }: Saw, length: Ratio, step: Ratio | undefined): number {
  const pitch = plus(length, kerf);
  if (step !== undefined) return countPieces(lengthened, plus(pitch, step)).pieces;
  // A slightly longer length loses one piece from each stick that this one divides evenly.
  const { pieces, even } = countPieces(lengthened, pitch);
  return pieces - even;
}
