import { floor, over, plus, type Ratio } from '../../numbers/ratio.js';
import { shapeOf } from '../../request/shape.js';
import type { Result } from '../task.js';
import { costOf } from './cost.js';
import { EvaluateRequest, type Evaluation } from './evaluate-schema.js';
import { type Instance, readInstance } from './instance.js';
import { checkCount, cutOutcome, keptOutcome } from './outcome.js';
import { Keeping } from './sawing/fewest-cuts-plan.js';
import { Saw } from './sawing/saw.js';
import type { CuttingTask } from './solve.js';

const checkShape = shapeOf(EvaluateRequest);

export function evaluate(request: unknown): CuttingTask<Evaluation> {
  const instance = readInstance(checkShape(request));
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
        const keeping = new Keeping(saw, length, wanted.k, instance.minOffcut ?? length);
        if (keeping.available < wanted.k) return tooFew(keeping.available);
        return { feasible: true, ...keptOutcome(wanted, saw, length, keeping) };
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
