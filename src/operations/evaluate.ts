import { floor, over, plus, type Ratio } from '../numbers/ratio.js';
import { EvaluateRequest, type Evaluation } from '../schemas/evaluate.js';
import { shapeOf } from '../schemas/shape.js';
import { Saw } from '../solver/saw.js';
import { costOf } from './cost.js';
import { readInstance } from './instance.js';
import { checkCount, outcomeOf } from './outcome.js';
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
      const saw = new Saw(sticks, kerf);
      // Σ/l − n < m(l), so a length that is far too short is refused before anything is counted.
      checkCount(Number(floor(over(saw.lengthened.total, plus(length, kerf))) - BigInt(sticks.size)));
      const cutting = saw.cutAll(length);
      const { maximalPieces } = cutting;
      if (maximalPieces < k) return { feasible: false, maximalPieces, ...(unit && { unit }) };
      return { feasible: true, ...outcomeOf(instance, length, cutting) };
    },
  };
}
