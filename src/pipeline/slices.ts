import { CLOSE_LIST, isSpace, LINE_FEED, RETURN } from '../base/ascii.js';
import { LIMITS } from '../base/limits.js';
import { toUtf8 } from '../request/encoding.js';
import { at } from '../request/faults.js';
import { type ListReader, readJson } from '../request/json/read-json.js';
import type { Upload } from '../request/media-types.js';
import { shapeOf } from '../request/shape.js';
import { checkBatchSize } from './batch.js';
import { BATCHES } from './batch-schema.js';

/** A run of a batch's instances, still as JSON. It has its own copy of the bytes, so it can move to another thread. */
export interface Slice {
  readonly firstIndex: number;
  readonly bytes: Uint8Array;
  /** Offsets into `bytes`, in pairs: the start and the end of each instance. */
  readonly spans: number[];
}

// These keep a slice's work and answer small, so that other requests get a turn and results can stream.
const MOST_INSTANCES = 2000;
const MOST_BYTES = 256 * 1024;

/** Checks the object around the instances, which is the same for solving and splitting. */
const checkShape = shapeOf(BATCHES.solve.request);

/** Cuts a batch into at least `parts` slices, where it has that many instances. */
export function splitBatch(upload: Upload, parts: number): Slice[] {
  const body = toUtf8(upload);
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
  checkShape(readJson(body, new Map([['instances', findSpans]])));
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
