import { invalid, overLimit, type Problem, StickDivisionError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import type { SolveRequest } from '../questions/cut/schema.js';
import { solveShaped } from '../questions/cut/solve.js';
import type { SplitRequest } from '../questions/split/schema.js';
import { splitShaped } from '../questions/split/split.js';
import { millisecondsSince, type Task } from '../questions/task.js';
import { optionalAt } from '../request/faults.js';
import { readText } from '../request/read-values.js';
import { shapeOf } from '../request/shape.js';
import { Oversized, typeOf, WrittenNumber } from '../request/values.js';
import { BATCHES, type BatchName } from './batch-schema.js';

/** An integer stays as written: an id beyond 2^53 must come back unchanged. */
export type Id = string | WrittenNumber;

export type BatchResult = { id: Id | undefined } & ({ solution: object; solveMs: number } | { error: Problem });

const checkSolve = shapeOf(BATCHES.solve.instance);
const checkSplit = shapeOf(BATCHES.split.instance);

const TASKS: Record<BatchName, (instance: unknown) => Task<object>> = {
  solve: (instance) => solveShaped(checkSolve(instance) as SolveRequest),
  split: (instance) => splitShaped(checkSplit(instance) as SplitRequest),
};

export function checkBatchSize(instances: number): void {
  if (instances <= LIMITS.instances) return;
  throw overLimit('The number of instances', instances, LIMITS.instances, 'Split the batch.');
}

/**
 * One instance of a batch. Whatever is wrong with it, from its bytes on, becomes its own result.
 * `admit` sees the task before it runs.
 */
export function solveInstance(name: BatchName, read: () => unknown, admit: (task: Task<object>) => void): BatchResult {
  let id: Id | undefined;
  try {
    const request = read();
    const start = performance.now();
    if (typeOf(request) === 'object') id = optionalAt('/id', readId, (request as { id?: unknown }).id);
    const task = TASKS[name](request);
    admit(task);
    return { id, solution: task.run(), solveMs: millisecondsSince(start) };
  } catch (error) {
    if (error instanceof StickDivisionError) return { id, error: error.toProblem() };
    throw error;
  }
}

function readId(id: unknown): Id {
  if (typeof id === 'string' || id instanceof Oversized) return readText(id);
  const digits = id instanceof WrittenNumber ? id.text : typeof id === 'number' ? String(id) : '';
  if (!/^-?\d+(\.0+)?(e\+?\d+)?$/i.test(digits)) throw invalid('Give one id: a string or an integer.');
  return new WrittenNumber(readText(digits));
}
