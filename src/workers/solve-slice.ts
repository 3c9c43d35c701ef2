import { asBuffer } from '../formats/encoding.js';
import { readJson } from '../formats/json/read-json.js';
import { writeResult } from '../formats/json/write-json.js';
import type { Format } from '../formats/media-types.js';
import type { Slice } from '../formats/split-batch.js';
import { solveInstance } from '../operations/batch.js';
import type { Budget } from './budget.js';

export interface SliceResults {
  /** Ready to follow the results of the slices before. */
  readonly body: string | Uint8Array;
  readonly solved: number;
  readonly solveMs: number;
}

/** Reading an instance, and refusing it if need be. */
const COST_PER_INSTANCE = 20;

export function solveSlice(slice: Slice & { readonly answerAs: Format }, budget: Budget): SliceResults {
  const { spans, firstIndex, answerAs } = slice;
  const bytes = asBuffer(slice.bytes);
  let body = '';
  let solved = 0;
  let solveMs = 0;
  for (let i = 0; 2 * i < spans.length; i++) {
    budget.spend(COST_PER_INSTANCE);
    const result = solveInstance(
      () => readJson(bytes.subarray(spans[2 * i], spans[2 * i + 1])),
      (task) => budget.spend(task.cost),
    );
    if ('solution' in result) {
      solved++;
      solveMs += result.solveMs;
    }
    const index = firstIndex + i;
    const text = writeResult(index, result);
    body += answerAs === 'ndjson' ? `${text}\n` : index > 0 ? `,${text}` : text;
  }
  return { body, solved, solveMs };
}
