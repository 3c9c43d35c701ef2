import { isUtf8 } from 'node:buffer';
import { writeResult } from '../output/json.js';
import { Output, type Part } from '../output/output.js';
import { asBuffer } from '../request/encoding.js';
import { inColumns, readJson } from '../request/json/read-json.js';
import { SIZES, STICKS } from '../request/kinds.js';
import type { Format } from '../request/media-types.js';
import { solveInstance } from './batch.js';
import type { BatchName } from './batch-schema.js';
import type { Budget } from './budget.js';
import type { Slice } from './slices.js';

export interface SliceResults {
  /** With the commas or line ends that let it follow the slice before. */
  readonly body: Part[];
  readonly solved: number;
  readonly infeasible: number;
  readonly solveMs: number;
}

const LISTS = { solve: inColumns(STICKS), split: inColumns(SIZES) };

/** The microseconds that it takes to read an instance, and to word its error if it has one. */
const COST_PER_INSTANCE = 20;

export function solveSlice(
  slice: Slice & { readonly operation: BatchName; readonly answerAs: Format },
  budget: Budget,
): SliceResults {
  const { spans, firstIndex, operation, answerAs } = slice;
  const bytes = asBuffer(slice.bytes);
  const isAllUtf8 = isUtf8(bytes);
  const output = new Output();
  let solved = 0;
  let infeasible = 0;
  let solveMs = 0;
  for (let i = 0; 2 * i < spans.length; i++) {
    budget.spend(COST_PER_INSTANCE);
    const result = solveInstance(
      operation,
      () => readJson(bytes.subarray(spans[2 * i], spans[2 * i + 1]), LISTS[operation], isAllUtf8),
      (task) => budget.spend(task.cost),
    );
    if ('solution' in result) {
      solved++;
      solveMs += result.solveMs;
    } else if (result.error.code === 'INFEASIBLE') infeasible++;
    const index = firstIndex + i;
    if (answerAs === 'json' && index > 0) output.write(',');
    writeResult(output, index, result);
    if (answerAs === 'ndjson') output.write('\n');
  }
  return { body: output.finish(), solved, infeasible, solveMs };
}
