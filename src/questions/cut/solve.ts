import { shapeOf } from '../../request/shape.js';
import type { Result, Task } from '../task.js';
import { costOf } from './cost.js';
import { type Instance, readInstance } from './instance.js';
import { cutOutcome, keptOutcome } from './outcome.js';
import { divide } from './sawing/divide.js';
import { Keeping } from './sawing/fewest-cuts-plan.js';
import { Saw } from './sawing/saw.js';
import { type Solution, SolveRequest } from './schema.js';

const checkShape = shapeOf(SolveRequest);

/** A task on sticks. A drawing needs the instance as well as the answer. */
export type CuttingTask<Answer> = Task<Answer> & { readonly instance: Instance };

export const solve = (request: unknown): CuttingTask<Solution> => solveShaped(checkShape(request));

export function solveShaped(request: SolveRequest): CuttingTask<Solution> {
  const instance = readInstance(request);
  const { strategy } = instance;
  return {
    instance,
    size: request.sticks.length,
    strategy,
    cost: costOf(instance),
    run() {
      const saw = new Saw(instance.sticks, instance);
      const { length, yields, candidates } = divide(saw, instance);
      const solution = (
        instance.keeps
          ? keptOutcome(instance, saw, length, new Keeping(saw, length, instance.k, instance.minOffcut ?? length))
          : cutOutcome(instance, saw, length, saw.cutAll(length, yields))
      ) as Result<Solution>;
      solution.strategy = strategy;
      if (candidates !== undefined) solution.candidates = candidates;
      return solution;
    },
  };
}
