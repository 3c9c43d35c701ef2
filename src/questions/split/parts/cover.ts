import { type Choice, infeasible, StickDivisionError } from '../../../base/errors.js';
import { counted, formatCount } from '../../../base/text.js';
import { asFieldValue, printMeasure } from '../../../numbers/notation/print-length.js';
import type { Unit } from '../../../numbers/notation/units.js';
import { ceil, floor, over, type Ratio, times, whole, ZERO } from '../../../numbers/ratio.js';
import { countPieces, type Yield } from '../../../solver/count-pieces.js';
import type { Sticks } from '../../../solver/sticks.js';
import { findOptimum, type Strategy } from '../../../solver/strategies.js';

/** The one thing that bounds a split. */
export type Goal = { readonly parts: number } | { readonly cuts: number } | { readonly maxLength: Ratio };

export interface SplitOrder {
  /** None has the length 0. */
  readonly sticks: Sticks;
  readonly goal: Goal;
  readonly step: Ratio | undefined;
  readonly strategy: Strategy;
  /** For messages only. */
  readonly unit: Unit | undefined;
}

export const nothingToSplit = (): Error =>
  new StickDivisionError('INFEASIBLE', 'Every entry is empty, so there is nothing to split. Give one above 0.');

/**
 * The shortest longest part. c(l) counts the candidates that are longer than l, so it is at most c from the (c + 1)-th
 * largest on, which is the l* of k = c + 1 (Corollary 4.3).
 */
export function partLengthOf({ sticks, goal, step, strategy, unit }: SplitOrder): { length: Ratio; yields?: Yield } {
  if (sticks.size === 0) throw nothingToSplit();
  if ('maxLength' in goal) {
    const { maxLength } = goal;
    const length = step === undefined ? maxLength : times(step, whole(floor(over(maxLength, step))));
    if (length.n > 0n) return { length };
    throw belowStep(maxLength, step ?? ZERO, unit);
  }
  const cuts = 'cuts' in goal ? goal.cuts : goal.parts - sticks.size;
  if (cuts < 0) throw tooFewParts(sticks);
  const optimum = findOptimum(sticks, cuts + 1, strategy);
  return step === undefined ? optimum : { length: times(step, whole(ceil(over(optimum.length, step)))) };
}

function belowStep(maxLength: Ratio, step: Ratio, unit: Unit | undefined): Error {
  const [allowed, least] = [maxLength, step].map((length) => printMeasure(length, unit));
  const cause = `No part may be longer than ${allowed}, which is less than the step of ${least}.`;
  const choices: Choice[] = [
    { means: `parts may be ${least} long`, set: { maxLength: asFieldValue(step, unit) } },
    { means: `cuts may fall on multiples of ${allowed}`, set: { step: asFieldValue(maxLength, unit) } },
  ];
  return infeasible('max-length-too-short', cause, choices);
}

function tooFewParts({ size, counts }: Sticks): Error {
  const choices: Choice[] = [{ means: `you can use ${counted(size, 'part')}`, set: { parts: String(size) } }];
  // Parts cannot span an entry that stands for several sticks.
  const maySpan = size > 1 && !counts?.some((count) => count > 1);
  if (maySpan) {
    choices.push(
      { means: 'a part may hold several entries, which may be cut', set: { span: 'true' } },
      { means: 'a part may hold several entries, each of them whole', set: { whole: 'true' } },
    );
  }
  const need = `Each entry that is not empty needs a part of its own, so at least ${formatCount(size)} must be allowed.`;
  const hint = ' With span or whole a part may hold several entries, if none has a count above 1.';
  return infeasible('too-few-parts', maySpan || size === 1 ? need : need + hint, choices);
}

/** Σ ⌈L/l⌉. Exact if it is below 2^53. */
export function countParts(sticks: Sticks, length: Ratio, known?: Yield): number {
  const { pieces, even } = known ?? countPieces(sticks, length);
  return pieces + (sticks.size - even);
}
