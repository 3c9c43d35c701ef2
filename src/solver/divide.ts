import { figure, StickDivisionError } from '../errors.js';
import { printLength } from '../notation/print-length.js';
import type { Unit } from '../notation/units.js';
import { excess, floor, over, plus, type Ratio, times, whole } from '../numbers/ratio.js';
import { countPieces } from './count-pieces.js';
import { type Cutting, Saw } from './saw.js';
import type { Sticks } from './sticks.js';
import { findOptimum, type Strategy } from './strategies.js';

export interface Order {
  readonly sticks: Sticks;
  readonly k: number;
  readonly kerf: Ratio;
  readonly step: Ratio | undefined;
  readonly strategy: Strategy;
  /** For messages only. */
  readonly unit: Unit | undefined;
}

export interface Division {
  readonly length: Ratio;
  readonly cutting: Cutting;
  readonly candidates: number | undefined;
}

/** The longest length on the grid that gives k pieces. Every length below l* is feasible too (Lemma 3.1). */
export function divide(order: Order): Division {
  const { sticks, k, kerf, step, strategy } = order;
  const saw = new Saw(sticks, kerf);
  const { length: pitch, yields, candidates } = findOptimum(saw.lengthened, k, strategy);
  const longest = excess(pitch, kerf);
  const length = step === undefined ? longest : times(step, whole(floor(over(longest, step))));
  if (length.n === 0n) throw new StickDivisionError('INFEASIBLE', whyNot(order, saw.lengthened, longest));
  return { length, cutting: saw.cutAll(length, step === undefined ? yields : undefined), candidates };
}

function whyNot({ k, kerf, step, unit }: Order, lengthened: Sticks, longest: Ratio): string {
  const print = (length: Ratio): string => printLength(length, unit) + (unit ? ` ${unit}` : '');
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
