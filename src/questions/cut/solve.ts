import { StickDivisionError } from '../../base/errors.js';
import { floor, over, plus, type Ratio } from '../../numbers/ratio.js';
import { checkCount } from '../stock/stock.js';
import type { Result } from '../task.js';
import { explain } from './explain.js';
import { type CuttingTask, costOf, type Instance, readInstance } from './instance.js';
import { cutOutcome, keptOutcome } from './plan.js';
import { divide } from './sawing/divide.js';
import { FewestCutsPlan } from './sawing/fewest-cuts-plan.js';
import { Saw } from './sawing/saw.js';
import type { EvaluateRequest, Evaluation, Solution, SolveRequest } from './schema.js';

export function solveTask(request: SolveRequest): CuttingTask<Solution> {
  const instance = readInstance(request);
  const { k, keeps, minOffcut, strategy } = instance;
  return {
    instance,
    size: request.sticks.length,
    strategy,
    cost: costOf(instance),
    run() {
      const saw = new Saw(instance.sticks, instance);
      const { length, yields, candidates } = divide(saw, instance);
      const outcome = keeps
        ? keptOutcome(instance, new FewestCutsPlan(saw, length, k, minOffcut))
        : cutOutcome(instance, saw, length, saw.cutAll(length, yields));
      const solution = outcome as Result<Solution>;
      solution.strategy = strategy;
      if (candidates !== undefined) solution.candidates = candidates;
      if (instance.explains) solution.explanation = explain(saw, length, instance);
      return solution;
    },
  };
}

export function evaluateTask(request: EvaluateRequest): CuttingTask<Evaluation> {
  const instance = readInstance(request);
  const { sticks, k, kerf, unit } = instance;
  // The schema requires it.
  const length = instance.cutLength as Ratio;
  return {
    instance,
    size: sticks.lengths.doubles.length,
    // A length that gives too few pieces is followed by a search for one that gives enough.
    cost: 2 * costOf(instance),
    run() {
      const saw = new Saw(sticks, instance);
      const tooFew = (maximalPieces: number): Result<Evaluation> => {
        const longestFeasible = longestIfAny(saw, instance);
        return { feasible: false, maximalPieces, ...(longestFeasible && { longestFeasible }), ...(unit && { unit }) };
      };
      const keep = (wanted: Instance): Result<Evaluation> => {
        const fewestCuts = new FewestCutsPlan(saw, length, wanted.k, instance.minOffcut);
        if (fewestCuts.available < wanted.k) return tooFew(fewestCuts.available);
        return { feasible: true, ...keptOutcome(wanted, fewestCuts) };
      };
      if (instance.keeps && !instance.wantsAll) return keep(instance);
      // Σ/l − n < m(l), so a length that is far too short is refused before anything is counted.
      checkCount(Number(floor(over(saw.lengthened.total, plus(length, kerf))) - BigInt(sticks.size)));
      const cutting = saw.cutAll(length);
      if (cutting.maximalPieces < k) return tooFew(cutting.maximalPieces);
      const wanted = instance.wantsAll ? { ...instance, k: checkCount(cutting.maximalPieces) } : instance;
      return instance.keeps ? keep(wanted) : { feasible: true, ...cutOutcome(wanted, saw, length, cutting) };
    },
  };
}

/** What /solve would answer, or undefined where it would refuse. */
function longestIfAny(saw: Saw, instance: Instance): Ratio | undefined {
  try {
    return divide(saw, instance).length;
  } catch (error) {
    if (error instanceof StickDivisionError) return undefined;
    throw error;
  }
}
