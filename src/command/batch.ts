import { LINE_FEED, RETURN } from '../base/ascii.js';
import { counted, formatCount } from '../base/text.js';
import { closeWithTiming } from '../output/json.js';
import { ENVELOPE, sumOfTallies, verdictOf } from '../pipeline/batch.js';
import { Budget, type Verdict } from '../pipeline/call.js';
import { QUESTIONS } from '../pipeline/questions.js';
import { type Slice, solveSlice, spansOfLines, splitBatch } from '../pipeline/slices.js';
import type { FlagValues } from '../questions/question.js';
import { millisecondsSince } from '../questions/task.js';
import { isOneValue } from '../request/content.js';
import { wideEncodingOf } from '../request/encoding.js';
import type { Format } from '../request/media-types.js';
import { ChunkList } from './input.js';
import { hideProgress, showProgress } from './progress.js';
import { isTerminal, type Print, say } from './terminal.js';

/** Answers each slice as it comes, so memory does not grow with the input. */
export async function runBatch(chunks: AsyncIterable<Buffer>, values: FlagValues, print: Print): Promise<Verdict> {
  const answerAs = (values.format ?? 'ndjson') as Format;
  const start = performance.now();
  const budget = new Budget(Number.POSITIVE_INFINITY);
  let path = values.operation as string | undefined;
  let tally = sumOfTallies();
  const opening = answerAs === 'json' ? [ENVELOPE.opening] : [];
  for await (const slice of slicesOf(inUtf8(chunks))) {
    path ??= pathOf(slice);
    const results = solveSlice({ ...slice, firstIndex: tally.size, path, answerAs }, budget);
    tally = sumOfTallies([tally, results]);
    if (isTerminal(1)) hideProgress();
    await print([...opening.splice(0), ...results.body]);
    // On a terminal, JSON is one unfinished line, which the progress would overwrite.
    if (answerAs === 'ndjson' || !isTerminal(1))
      showProgress(`${counted(tally.size, 'instance')} done, ${formatCount(tally.size - tally.solved)} failed`);
  }
  const { size, solved, solveMs } = tally;
  if (answerAs === 'json')
    await print([...opening, `${ENVELOPE.closing(tally)}${closeWithTiming(solveMs, millisecondsSince(start))}\n`]);
  const failures = `${formatCount(size - solved)} of ${counted(size, 'instance')} failed.`;
  if (solved < size) say(`${failures} The result of each has an "error" that says why.`);
  return verdictOf(tally);
}

/** The path of the question that a batch asks: the first field that only one question has decides. */
function pathOf({ bytes }: Slice): string {
  const text = Buffer.from(bytes).toString('latin1');
  for (const [, field] of text.matchAll(/"(\w{1,20})" {0,9}:/g)) {
    const question = QUESTIONS.find(({ batch }) => batch?.ownFields.includes(field));
    if (question !== undefined) return question.path;
  }
  return QUESTIONS[0].path;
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

/** Yields the input in slices of whole lines. JSON with a list of instances is one value, and is read whole. */
async function* slicesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Slice> {
  const rest = new ChunkList('one JSON value');
  let opening = '';

  const linesIn = (bytes: Buffer): Slice[] =>
    [{ firstIndex: 0, bytes, spans: spansOfLines(bytes) }].filter(({ spans }) => spans.length > 0);
  for await (const chunk of chunks) {
    if (opening.length < 100) opening += chunk.toString('utf8', 0, 100);
    const mayBeOneValue = isOneValue(opening) || /^\s*\{\s*$/.test(opening);
    const end = mayBeOneValue ? 0 : Math.max(chunk.lastIndexOf(LINE_FEED), chunk.lastIndexOf(RETURN)) + 1;
    if (end > 0) {
      rest.add(chunk.subarray(0, end));
      yield* linesIn(rest.take());
    }
    rest.add(chunk.subarray(end));
  }
  const bytes = rest.take();
  yield* isOneValue(opening)
    ? splitBatch({ bytes, format: 'json', charset: undefined, isFile: true }, 1)
    : linesIn(bytes);
}
