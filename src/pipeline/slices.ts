import { isUtf8 } from 'node:buffer';
import type { TObject } from '@sinclair/typebox';
import { CLOSE_LIST, isSpace, LINE_FEED, RETURN } from '../base/ascii.js';
import { StickDivisionError } from '../base/errors.js';
import { checkLimit, LIMITS } from '../base/limits.js';
import { Output, type Part } from '../output/output.js';
import { millisecondsSince } from '../questions/task.js';
import { asBuffer, toUtf8 } from '../request/encoding.js';
import { at, optionalAt } from '../request/faults.js';
import { asJsonObject, type ListReader, readJson } from '../request/json/read-json.js';
import type { Upload } from '../request/media-types.js';
import { checkShape } from '../request/shape.js';
import { typeOf } from '../request/values.js';
import { addToTally, type BatchResult, readId, sumOfTallies, type Tally, writeResult } from './batch.js';
import { batchSchemas } from './batch-schema.js';
import { type Budget, type Call, COST_PER_INSTANCE } from './call.js';
import { QUESTIONS, questionAt } from './questions.js';

/** A run of a batch's instances, still as JSON. It has its own copy of the bytes, so it can move to another thread. */
export interface Slice {
  readonly firstIndex: number;
  readonly bytes: Uint8Array;
  /** Offsets into `bytes`, in pairs: the start and the end of each instance. */
  readonly spans: number[];
}

// The limits of a slice. They keep its work and answer small, so that other requests get a turn and results stream.
const MOST_INSTANCES = 2000;
const MOST_BYTES = 256 * 1024;

const SCHEMAS = new Map(QUESTIONS.filter(({ batch }) => batch).map((each) => [each.path, batchSchemas(each)]));
/** The object around the instances is the same for every question. */
const [{ request: AROUND_INSTANCES }] = SCHEMAS.values();

/** Cuts a batch into at least `parts` slices, where it has that many instances. */
export function splitBatch(upload: Upload, parts: number): Slice[] {
  const body = upload.isFile && upload.format === 'json' ? asJsonObject(upload, 'instances') : toUtf8(upload);
  const spans = upload.format === 'ndjson' ? spansOfLines(body) : spansOfInstances(body);
  const instances = spans.length / 2;
  const perSlice = Math.min(Math.ceil(instances / parts), MOST_INSTANCES);

  const slices: Slice[] = [];
  for (let first = 0; first < instances; ) {
    const start = spans[2 * first];
    let next = first + 1;
    while (next < instances && next - first < perSlice && spans[2 * next + 1] - start <= MOST_BYTES) next++;
    slices.push({
      firstIndex: first,
      bytes: new Uint8Array(body.subarray(start, spans[2 * next - 1])),
      spans: spans.slice(2 * first, 2 * next).map((offset) => offset - start),
    });
    first = next;
  }
  return slices;
}

function spansOfInstances(body: Buffer): number[] {
  const spans: number[] = [];
  let instances = 0;
  const findSpans: ListReader = (cursor, depth) => {
    for (let more = cursor.enter(CLOSE_LIST, depth); more; more = cursor.next(CLOSE_LIST)) {
      const start = cursor.at;
      cursor.skipValue(depth);
      if (++instances <= LIMITS.instances) spans.push(start, cursor.at);
    }
    return spans;
  };
  checkShape(AROUND_INSTANCES, readJson(body, { field: 'instances', read: findSpans }));
  at('/instances', checkBatchSize, instances);
  return spans;
}

export function spansOfLines(body: Buffer): number[] {
  const spans: number[] = [];
  let lines = 0;
  for (let end = 0; end < body.length; end++) {
    if (isSpace(body[end])) continue;
    const start = end;
    while (end < body.length && body[end] !== LINE_FEED && body[end] !== RETURN) end++;
    if (++lines <= LIMITS.instances) spans.push(start, end);
  }
  checkBatchSize(lines);
  return spans;
}

const checkBatchSize = (instances: number): number =>
  checkLimit('The number of instances', instances, LIMITS.instances, 'Split the batch.');

export interface SliceResults extends Tally {
  readonly body: Part[];
}

/** Answers the instances of a slice. An error in one, even in its JSON, becomes that instance's result. */
export function solveSlice(slice: Slice & Pick<Call, 'path' | 'answerAs'>, budget: Budget): SliceResults {
  const { spans, firstIndex, path, answerAs } = slice;
  const { list, check } = questionAt(path);
  const schema = SCHEMAS.get(path)?.instance as TObject;
  const bytes = asBuffer(slice.bytes);
  const isAllUtf8 = isUtf8(bytes);
  const output = new Output();
  const tally = sumOfTallies();
  const solve = (instance: Buffer): BatchResult => {
    let id: BatchResult['id'];
    try {
      const request = readJson(instance, list, isAllUtf8);
      const start = performance.now();
      if (typeOf(request) === 'object') id = optionalAt('/id', readId, (request as { id?: unknown }).id);
      const task = check(checkShape(schema, request));
      budget.spend(task.cost);
      return { id, solution: task.run(), solveMs: millisecondsSince(start) };
    } catch (error) {
      if (error instanceof StickDivisionError) return { id, error: error.toProblem() };
      throw error;
    }
  };
  for (let at = 0; at < spans.length; at += 2) {
    budget.spend(COST_PER_INSTANCE);
    const result = solve(bytes.subarray(spans[at], spans[at + 1]));
    writeResult(output, answerAs, firstIndex + tally.size, result);
    addToTally(tally, result);
  }
  return { ...tally, body: output.finish() };
}
