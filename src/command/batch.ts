import { LINE_FEED, RETURN } from '../base/ascii.js';
import { counted, figure } from '../base/errors.js';
import { closeWithTiming } from '../output/json.js';
import type { BatchName } from '../pipeline/batch-schema.js';
import { Budget } from '../pipeline/budget.js';
import { type Slice, spansOfLines, splitBatch } from '../pipeline/slices.js';
import { solveSlice } from '../pipeline/solve-slice.js';
import { millisecondsSince } from '../questions/task.js';
import { wideEncodingOf } from '../request/encoding.js';
import type { Format } from '../request/media-types.js';
import type { Values } from './flags.js';
import { Gathered } from './input.js';
import { hideProgress, showProgress } from './progress.js';
import { asField } from './request.js';
import { isTerminal, type Print, say } from './terminal.js';

/** Answers each slice as it comes, so memory does not grow with the input. Returns the exit code of the worst result. */
export async function runBatch(chunks: AsyncIterable<Buffer>, values: Values, print: Print): Promise<number> {
  const answerAs = (values.format ?? 'ndjson') as Format;
  const start = performance.now();
  let operation = values.operation as BatchName | undefined;
  let [size, solved, infeasible, solveMs] = [0, 0, 0, 0];
  let opening = answerAs === 'json' ? ['{"results":['] : [];
  for await (const slice of slicesOf(inUtf8(chunks))) {
    operation ??= operationOf(slice);
    const results = solveSlice(
      { ...slice, firstIndex: size, operation, answerAs },
      new Budget(Number.POSITIVE_INFINITY),
    );
    size += slice.spans.length / 2;
    solved += results.solved;
    infeasible += results.infeasible;
    solveMs += results.solveMs;
    if (isTerminal(1)) hideProgress();
    await print([...opening, ...results.body]);
    opening = [];
    // On a terminal, JSON is one unfinished line, which the progress would overwrite.
    if (answerAs === 'ndjson' || !isTerminal(1))
      showProgress(`${counted(size, 'instance')} done, ${figure(size - solved)} failed`);
  }
  const timing = closeWithTiming(Number(solveMs.toFixed(3)), millisecondsSince(start));
  if (answerAs === 'json') await print([...opening, `],"solved":${solved},"failed":${size - solved}${timing}\n`]);
  if (solved === size) return 0;
  say(
    `${figure(size - solved)} of ${counted(size, 'instance')} failed. The result of each has an "error" that says why.`,
  );
  return solved + infeasible === size ? 1 : 2;
}

/** Requests of solve have `k`, and those of split have `parts`, `cuts` or `maxLength`. The first to appear decides. */
function operationOf({ bytes }: Slice): BatchName {
  const [, field = 'k'] = /"(k|parts|cuts|maxLength)" {0,9}:/.exec(Buffer.from(bytes).toString('latin1')) ?? [];
  return field === 'k' ? 'solve' : 'split';
}

async function* inUtf8(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let recode: ((chunk: Buffer) => Buffer) | undefined;
  for await (const chunk of chunks) {
    if (recode === undefined) {
      const encoding = wideEncodingOf(chunk);
      const decoder = new TextDecoder(encoding);
      recode = encoding === undefined ? (same) => same : (wide) => Buffer.from(decoder.decode(wide, { stream: true }));
    }
    yield recode(chunk);
  }
}

/** Whole lines. JSON with a list of instances is one value, and is read whole. */
async function* slicesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Slice> {
  const rest = new Gathered('one JSON value');
  let opening = '';
  const isBareList = (): boolean => /^\s*\[/.test(opening);
  const isOneValue = (): boolean => isBareList() || /^\s*\{\s*"instances"/.test(opening);
  const linesIn = (bytes: Buffer): Slice[] =>
    [{ firstIndex: 0, bytes, spans: spansOfLines(bytes) }].filter(({ spans }) => spans.length > 0);
  for await (const chunk of chunks) {
    if (opening.length < 100) opening += chunk.toString('utf8', 0, 100);
    const mayBeOneValue = isOneValue() || /^\s*\{\s*$/.test(opening);
    const end = mayBeOneValue ? 0 : Math.max(chunk.lastIndexOf(LINE_FEED), chunk.lastIndexOf(RETURN)) + 1;
    if (end > 0) {
      rest.add(chunk.subarray(0, end));
      yield* linesIn(rest.take());
    }
    rest.add(chunk.subarray(end));
  }
  const bytes = rest.take();
  if (!isOneValue()) yield* linesIn(bytes);
  else
    yield* splitBatch(
      { bytes: isBareList() ? asField('instances', bytes) : bytes, format: 'json', charset: undefined },
      1,
    );
}
