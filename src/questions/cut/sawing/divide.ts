import { type Choice, infeasible, StickDivisionError } from '../../../base/errors.js';
import { counted, formatCount } from '../../../base/text.js';
import { asFieldValue, printMeasure } from '../../../numbers/notation/print-length.js';
import type { Unit } from '../../../numbers/notation/units.js';
import { excess, floor, nearestDouble, over, plus, type Ratio, times, whole } from '../../../numbers/ratio.js';
import { countPieces } from '../../../solver/count-pieces.js';
import { findOptimum, type Optimum, type Strategy } from '../../../solver/strategies.js';
import type { Saw } from './saw.js';

export interface Order {
  readonly k: number;
  readonly step: Ratio | undefined;
  readonly strategy: Strategy;
  /** For messages only: the unit, and the request's name for k if it has another. */
  readonly unit: Unit | undefined;
  readonly field?: string;
}

/** The least length that error-bound.ts allows for. */
const LEAST_TOTAL = 1e-116;

/** The longest length that gives k pieces, and is a multiple of the step if there is one (see Lemma 3.1). */
export function divide(saw: Saw, order: Order): Optimum {
  const { k, step, strategy, unit } = order;
  if (saw.trimmed.size === 0) {
    const cause = `Trimming takes ${printMeasure(saw.bothEnds, unit)} off each stick, and none is longer.`;
    throw new StickDivisionError('INFEASIBLE', `${cause} Trim less, or add longer sticks.`);
  }
  if (saw.bothEnds.n > 0n && nearestDouble(saw.trimmed.total) < LEAST_TOTAL) {
    throw new StickDivisionError('LIMIT_EXCEEDED', `Trimming leaves less than ${LEAST_TOTAL} in all. Trim less.`);
  }
  const { length: pitch, yields, candidates } = findOptimum(saw.lengthened, k, strategy);
  const length = pieceWithin(pitch, saw.kerf, step);
  if (length.n === 0n) throw tooShort(saw, order, excess(pitch, saw.kerf));
  return { length, yields: step === undefined ? yields : undefined, candidates };
}

/** The longest piece that fits into `pitch` with its kerf, on the step if there is one. It may be 0. */
export function pieceWithin(pitch: Ratio, kerf: Ratio, step?: Ratio): Ratio {
  const longest = excess(pitch, kerf);
  return step === undefined ? longest : times(step, whole(floor(over(longest, step))));
}

/** The error for pieces that would have no length. Its choices say what would fit. */
function tooShort({ kerf, lengthened }: Saw, { k, step, unit, field = 'k' }: Order, longest: Ratio): Error {
  const print = (length: Ratio): string => printMeasure(length, unit);
  const { pieces, even } = countPieces(lengthened, step === undefined ? kerf : plus(step, kerf));
  // Without a step the pieces must be longer than 0, which costs one in each stick that kerfs would fill exactly.
  const most = step === undefined ? pieces - even : pieces;
  const found =
    step === undefined || longest.n === 0n
      ? `With ${counted(k, 'piece')}, a kerf of ${print(kerf)} leaves nothing of the sticks.`
      : `With ${counted(k, 'piece')}, each can be ${print(longest)} long, which is less than the step of ${print(step)}.`;
  const fit = most > 0 ? `The most that fit is ${formatCount(most)}.` : 'No stick is as long as one step.';
  const choices: Choice[] = [];
  if (most > 0) choices.push({ means: `${counted(most, 'piece')} will do`, set: { [field]: String(most) } });
  if (longest.n > 0n)
    choices.push({ means: `pieces of ${print(longest)} will do`, set: { step: asFieldValue(longest, unit) } });
  const cause = `${found} ${fit}${choices.length > 0 ? '' : ' Use a finer step and a thinner blade, or add sticks.'}`;
  return infeasible('too-few-pieces', cause, choices);
}
