import { floor, over, plus, type Ratio } from '../numbers/ratio.js';
import { EvaluateRequest, type Evaluation } from '../schemas/evaluate.js';
import { shapeOf } from '../schemas/shape.js';
import { Keeping } from '../solver/keep.js';
import { Saw } from '../solver/saw.js';
import { costOf } from './cost.js';
import { readInstance } from './instance.js';
import { checkCount, cutOutcome, keptOutcome } from './outcome.js';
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
      if (instance.keeps) {
        const keeping = new Keeping(saw, length, k, instance.minOffcut ?? length);
        if (keeping.available < k) return tooFew(keeping.available);
        return { feasible: true, ...keptOutcome(instance, saw, length, keeping) };
      }
      // Σ/l − n < m(l), so a length that is far too short is refused before anything is counted.
      checkCount(Number(floor(over(saw.lengthened.total, plus(length, kerf))) - BigInt(sticks.size)));
      const cutting = saw.cutAll(length);
      if (cutting.maximalPieces < k) return tooFew(cutting.maximalPieces);
      return { feasible: true, ...cutOutcome(instance, saw, length, cutting) };
    },
  };
}
