import { counted, figure } from '../../base/errors.js';
import { markBelow } from '../../numbers/notation/print-length.js';
import type { Unit } from '../../numbers/notation/units.js';
import type { Ratio } from '../../numbers/ratio.js';
import type { Instance } from '../cut/instance.js';
import type { Outcome } from '../cut/schema.js';
import type { Split } from '../split/schema.js';
import type { Result } from '../task.js';

/** The two lines that head a drawing or a text. */
export interface Summary {
  readonly title: string;
  readonly facts: string;
}

type Print = (length: Ratio, unit: Unit | undefined) => string;

export const joinFacts = (facts: readonly (string | false | null | undefined)[]): string =>
  facts.filter(Boolean).join(' · ');

/** The length to cut: the piece itself, or the mark just below it where it lies between the marks of a tape. */
export const lengthToCut = ({ cutLength, unit }: Result<Outcome>): Ratio => markBelow(cutLength, unit) ?? cutLength;

export function summaryOfPlan(outcome: Result<Outcome>, instance: Instance, print: Print, printPiece = print): Summary {
  const { cutLength, cuts, maximalPieces, waste, kept, unit } = outcome;
  const { kerf, trim } = instance;
  const k = instance.wantsAll ? maximalPieces : instance.k;
  const piece = lengthToCut(outcome);
  return {
    title: `${counted(k, 'piece')} of ${printPiece(piece, unit)}`,
    facts: joinFacts([
      piece !== cutLength && `rounded down from ${printPiece(cutLength, unit)}`,
      counted(cuts, 'cut'),
      maximalPieces > k && `${figure(maximalPieces - k)} spare`,
      kerf.n > 0n && `kerf ${print(kerf, unit)}`,
      trim.n > 0n && `trim ${print(trim, unit)}`,
      `waste ${print(waste, unit)}`,
      kept && `kept ${print(kept, unit)}`,
    ]),
  };
}

export const summaryOfSplit = (
  { partLength, parts, cuts, unit }: Result<Split>,
  step: Ratio | undefined,
  print: Print,
): Summary => ({
  title: `${counted(parts, 'part')} of at most ${print(partLength, unit)}`,
  facts: joinFacts([counted(cuts, 'cut'), step && `step ${print(step, unit)}`]),
});
