import { counted, formatCount, joinFacts } from '../../base/text.js';
import { markBelow } from '../../numbers/notation/print-length.js';
import type { Ratio } from '../../numbers/ratio.js';
import type { PrintMeasure, Summary } from '../stock/summary.js';
import type { Result } from '../task.js';
import type { Instance } from './instance.js';
import type { Outcome } from './schema.js';

/** The length to cut: the piece itself, or the mark just below it where it lies between the marks of a tape. */
export const lengthToCut = ({ cutLength, unit }: Result<Outcome>): Ratio => markBelow(cutLength, unit) ?? cutLength;

export function summaryOfPlan(
  outcome: Result<Outcome>,
  instance: Instance,
  print: PrintMeasure,
  printPiece = print,
): Summary {
  const { cutLength, cuts, maximalPieces, waste, kept, unit } = outcome;
  const { kerf, trim } = instance;
  const k = instance.wantsAll ? maximalPieces : instance.k;
  const piece = lengthToCut(outcome);
  return {
    title: `${counted(k, 'piece')} of ${printPiece(piece, unit)}`,
    facts: joinFacts([
      piece !== cutLength && `rounded down from ${printPiece(cutLength, unit)}`,
      counted(cuts, 'cut'),
      maximalPieces > k && `${formatCount(maximalPieces - k)} spare`,
      kerf.n > 0n && `kerf ${print(kerf, unit)}`,
      trim.n > 0n && `trim ${print(trim, unit)}`,
      `waste ${print(waste, unit)}`,
      kept && `kept ${print(kept, unit)}`,
    ]),
  };
}
