import { excess, plus, type Ratio, times, whole } from '../../numbers/ratio.js';
import { checkCount } from '../stock/stock.js';
import type { Result } from '../task.js';
import type { Instance } from './instance.js';
import { cutPlan, keptPlan } from './plan.js';
import type { FewestCutsPlan } from './sawing/fewest-cuts-plan.js';
import type { Cutting, Saw } from './sawing/saw.js';
import type { Outcome } from './schema.js';

/** The fields that /solve and /evaluate share, for a feasible length by the paper's rule. */
export function cutOutcome(instance: Instance, saw: Saw, length: Ratio, cutting: Cutting): Result<Outcome> {
  const { sticks, k, unit } = instance;
  const outcome: Result<Outcome> = {
    cutLength: length,
    cuts: cutting.cuts,
    maximalPieces: checkCount(cutting.maximalPieces),
    wastePieces: checkCount(cutting.maximalPieces - k + cutting.leftovers),
    waste: excess(sticks.total, times(whole(k), length)),
  };
  if (unit !== undefined) outcome.unit = unit;
  if (instance.plan) outcome.plan = cutPlan(instance, saw, length);
  return outcome;
}

/** The same, where only k pieces are made. */
export function keptOutcome(instance: Instance, saw: Saw, length: Ratio, fewestCuts: FewestCutsPlan): Result<Outcome> {
  const { sticks, k, unit, plan } = instance;
  const { cuts, scraps, kept } = fewestCuts.tally();
  return {
    cutLength: length,
    cuts,
    maximalPieces: k,
    wastePieces: scraps,
    waste: excess(sticks.total, plus(times(whole(k), length), kept)),
    kept: kept,
    ...(unit && { unit }),
    ...(plan && { plan: keptPlan(instance, saw, length, fewestCuts) }),
  };
}
