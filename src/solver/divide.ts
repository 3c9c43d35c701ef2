import { figure, StickDivisionError } from '../errors.js';
import { printMeasure } from '../notation/print-length.js';
import type { Unit } from '../notation/units.js';
import { nearestDouble } from '../numbers/nearest-double.js';
import { excess, floor, over, plus, type Ratio, times, whole } from '../numbers/ratio.js';
import { countPieces, type Yield } from './count-pieces.js';
import type { Saw } from './saw.js';
import { findOptimum, type Strategy } from './strategies.js';

export interface Order {
  readonly k: number;
  readonly step: Ratio | undefined;
  readonly strategy: Strategy;
  /** For messages only. */
  readonly unit: Unit | undefined;
}

export interface Division {
  readonly length: Ratio;
  /** What that length and a kerf yield, where it is known. */
  readonly yields: Yield | undefined;
  readonly candidates: number | undefined;
}

/** The least length that error-bound.ts allows for. */
const LEAST_TOTAL = 1e-116;

/** The longest length on the grid that gives k pieces. Every length below l* is feasible too (Lemma 3.1). */
export function divide(saw: Saw, order: Order): Division {
  const { k, step, strategy, unit } = order;
  if (saw.trimmed.size === 0) {
    const cause = `Trimming takes ${printMeasure(saw.bothEnds, unit)} off each stick, and none is longer.`;
    throw new StickDivisionError('INFEASIBLE', `${cause} Lower trim, or add longer sticks.`);
  }
  if (saw.bothEnds.n > 0n && nearestDouble(saw.trimmed.total) < LEAST_TOTAL) {
    throw new StickDivisionError('LIMIT_EXCEEDED', `Trimming leaves less than ${LEAST_TOTAL} in all. Lower trim.`);
  }
  const { length: pitch, yields, candidates } = findOptimum(saw.lengthened, k, strategy);
  const longest = excess(pitch, saw.kerf);
  const length = step === undefined ? longest : times(step, whole(floor(over(longest, step))));
  if (length.n === 0n) throw new StickDivisionError('INFEASIBLE', whyNot(saw, order, longest));
  return { length, yields: step === undefined ? yields : undefined, candidates };
}

function whyNot({ kerf, lengthened }: Saw, { k, step, unit }: Order, longest: Ratio): string {
  const print = (length: Ratio): string => printMeasure(length, unit);
  const { pieces, even } = countPieces(lengthened, step === undefined ? kerf : plus(step, kerf));
  // Without a step the pieces must be longer than 0, which costs one in each stick that kerfs would fill exactly.
  const most = step === undefined ? pieces - even : pieces;
  const fewer =
    most > 0 ? `The most that fit is k = ${figure(most)}. Lower k, use` : 'No stick is as long as one step. Use';
  if (step === undefined || longest.n === 0n) {
    const finer = most > 0 ? 'a thinner blade' : 'a finer step and a thinner blade,';
    return `With k = ${figure(k)}, a kerf of ${print(kerf)} leaves nothing of the sticks. ${fewer} ${finer} or add sticks.`;
  }
  return `With k = ${figure(k)}, pieces can be ${print(longest)} long, which is less than the step of ${print(step)}. ${fewer} a finer step or add sticks.`;
}
