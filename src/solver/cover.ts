import { figure, StickDivisionError } from '../errors.js';
import { printMeasure } from '../notation/print-length.js';
import type { Unit } from '../notation/units.js';
import { lowestTerms } from '../numbers/lowest-terms.js';
import { ceil, floor, over, type Ratio, times, whole, ZERO } from '../numbers/ratio.js';
import { countPieces, type Yield } from './count-pieces.js';
import type { Sticks } from './sticks.js';
import { findOptimum, type Strategy } from './strategies.js';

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

const infeasible = (detail: string): Error => new StickDivisionError('INFEASIBLE', detail);

/**
 * The shortest longest part. c(l) counts the candidates that are longer than l, so it is at most c from the (c + 1)-th
 * largest on, which is the l* of k = c + 1 (Corollary 4.3).
 */
export function partLengthOf({ sticks, goal, step, strategy, unit }: SplitOrder): { length: Ratio; yields?: Yield } {
  if (sticks.size === 0) throw infeasible('Every stick is empty, so there is nothing to split. Give one above 0.');
  if ('maxLength' in goal) {
    const { maxLength } = goal;
    const length = step === undefined ? maxLength : times(step, whole(floor(over(maxLength, step))));
    if (length.n > 0n) return { length };
    const cause = `maxLength is ${printMeasure(maxLength, unit)}, which is less than the step of ${printMeasure(step ?? ZERO, unit)}.`;
    throw infeasible(`${cause} Raise maxLength, or use a finer step.`);
  }
  const cuts = 'cuts' in goal ? goal.cuts : goal.parts - sticks.size;
  if (cuts < 0) {
    const cause = `No part spans two sticks, and ${figure(sticks.size)} sticks are not empty.`;
    throw infeasible(`${cause} Raise parts to ${figure(sticks.size)} or more, or give cuts in its place.`);
  }
  const optimum = findOptimum(sticks, cuts + 1, strategy);
  return step === undefined ? optimum : { length: times(step, whole(ceil(over(optimum.length, step)))) };
}

/** Σ ⌈L/l⌉. Exact if it is below 2^53. */
export function countParts(sticks: Sticks, length: Ratio, known?: Yield): number {
  const { pieces, even } = known ?? countPieces(sticks, length);
  return pieces + (sticks.size - even);
}

/** What every boundary within a stick is a multiple of. */
export const grainOf = (length: Ratio, parts: bigint, step: Ratio | undefined): Ratio =>
  lowestTerms(step ?? over(length, whole(parts)));

/** The boundaries of a stick's parts, from 0 to its length, spread evenly and in lowest terms. */
export function* boundariesOf(length: Ratio, parts: bigint, step: Ratio | undefined): Iterable<Ratio> {
  yield ZERO;
  if (parts === 0n) return;
  const grain = grainOf(length, parts, step);
  const grains = ceil(over(length, grain));
  for (let j = 1n; j < parts; j++) {
    const multiple = (j * grains) / parts;
    // The grain is in lowest terms, so only the multiple can cancel.
    const { n, d } = grain.d === 1n ? whole(multiple) : lowestTerms({ n: multiple, d: grain.d });
    yield { n: n * grain.n, d };
  }
  yield lowestTerms(length);
}
