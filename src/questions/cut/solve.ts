import type { Result } from '../task.js';
import { type CuttingTask, costOf, readInstance } from './instance.js';
import { cutOutcome, keptOutcome } from './outcome.js';
import { divide } from './sawing/divide.js';
import { FewestCutsPlan } from './sawing/fewest-cuts-plan.js';
import { Saw } from './sawing/saw.js';
import type { Solution, SolveRequest } from './schema.js';

export function solveTask(request: SolveRequest): CuttingTask<Solution> {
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
          ? keptOutcome(
              instance,
              saw,
              length,
              new FewestCutsPlan(saw, length, instance.k, instance.minOffcut ?? length),
            )
          : cutOutcome(instance, saw, length, saw.cutAll(length, yields))
      ) as Result<Solution>;
      solution.strategy = strategy;
      if (candidates !== undefined) solution.candidates = candidates;
      return solution;
    },
  };
}
