import { floor, over, plus, type Ratio } from '../../numbers/ratio.js';
import { checkCount } from '../stock/stock.js';
import type { Result } from '../task.js';
import { type CuttingTask, costOf, type Instance, readInstance } from './instance.js';
import { cutOutcome, keptOutcome } from './outcome.js';
import { FewestCutsPlan } from './sawing/fewest-cuts-plan.js';
import { Saw } from './sawing/saw.js';
import type { EvaluateRequest, Evaluation } from './schema.js';

export function evaluateTask(request: EvaluateRequest): CuttingTask<Evaluation> {
  const instance = readInstance(request);
  const { sticks, k, kerf, unit } = instance;
  // The schema requires it.
  const length = instance.cutLength as Ratio;
  return {
    instance,
    size: sticks.lengths.doubles.length,
    cost: costOf(instance),
    run() {
      const saw = new Saw(sticks, instance);
      const tooFew = (maximalPieces: number) => ({ feasible: false as const, maximalPieces, ...(unit && { unit }) });
      const keep = (wanted: Instance): Result<Evaluation> => {
        const fewestCuts = new FewestCutsPlan(saw, length, wanted.k, instance.minOffcut ?? length);
        if (fewestCuts.available < wanted.k) return tooFew(fewestCuts.available);
        return { feasible: true, ...keptOutcome(wanted, saw, length, fewestCuts) };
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
