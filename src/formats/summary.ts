import { counted, figure } from '../errors.js';
import type { Unit } from '../notation/units.js';
import { fromQuantity } from '../numbers/quantity.js';
import type { Ratio } from '../numbers/ratio.js';
import type { Instance } from '../operations/instance.js';
import type { Result } from '../operations/operation.js';
import type { Outcome } from '../schemas/solve.js';
import type { Split } from '../schemas/split.js';

/** The two lines that head a drawing or a text. */
export interface Summary {
  readonly title: string;
  readonly facts: string;
}

type Print = (length: Ratio, unit: Unit | undefined) => string;

export const listed = (facts: readonly (string | false | null | undefined)[]): string =>
  facts.filter(Boolean).join(' · ');

export function summaryOfPlan(outcome: Result<Outcome>, { k, kerf, trim }: Instance, print: Print): Summary {
  const { cutLength, cuts, maximalPieces, waste, kept, unit } = outcome;
  return {
    title: `${counted(k, 'piece')} of ${print(fromQuantity(cutLength), unit)}`,
    facts: listed([
      counted(cuts, 'cut'),
      maximalPieces > k && `${figure(maximalPieces - k)} spare`,
      kerf.n > 0n && `kerf ${print(kerf, unit)}`,
      trim.n > 0n && `trim ${print(trim, unit)}`,
      `waste ${print(fromQuantity(waste), unit)}`,
      kept && `kept ${print(fromQuantity(kept), unit)}`,
    ]),
  };
}

export const summaryOfSplit = (
  { partLength, parts, cuts, unit }: Result<Split>,
  step: Ratio | undefined,
  print: Print,
): Summary => ({
  title: `${counted(parts, 'part')} of at most ${print(fromQuantity(partLength), unit)}`,
  facts: listed([counted(cuts, 'cut'), step && `step ${print(step, unit)}`]),
});
