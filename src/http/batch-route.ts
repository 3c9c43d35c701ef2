import type { FastifyReply, RouteOptions } from 'fastify';
import { writeResult } from '../output/json.js';
import { Output, type Part } from '../output/output.js';
import { BATCHES, type BatchName } from '../pipeline/batch-schema.js';
import type { Slice } from '../pipeline/slices.js';
import type { SliceResults } from '../pipeline/solve-slice.js';
import type { Format } from '../request/media-types.js';
import { checkRepeats } from '../request/query.js';
import { SolveQuery, SplitQuery } from '../tables/query-schema.js';
import { type Content, describeRoute, formatsOf, tablesOf, textual } from './describe-route.js';
import type { Exchange } from './exchange.js';
import { answerFormat } from './negotiate.js';
import { problemOf } from './problems.js';
import { sendAnswer, sendParts, stamp } from './send.js';
import { sendAnswerTo } from './solving-route.js';
import { expectUpload } from './upload.js';

const takesOf = (operation: BatchName): Content => ({
  json: { schema: BATCHES[operation].request },
  ndjson: textual('An instance on each line.'),
  ...tablesOf('A table, with an instance for each value in the column that `groupColumn` names.'),
});

export const batchRoute = (operation: BatchName): RouteOptions => ({
  method: 'POST',
  url: `/${operation}/batch`,
  schema: describeRoute({
    operationId: `${operation}Batch`,
    summary: `Answer many ${operation} requests at once`,
    description:
      'Results keep input order, and one bad instance never fails another. The answer has the format of the body unless `Accept` names the other.',
    takes: takesOf(operation),
    query: operation === 'solve' ? SolveQuery : SplitQuery,
    gives: {
      json: { schema: BATCHES[operation].answer },
      ndjson: textual('A result on each line, streamed once the upload is whole.'),
    },
  }),
  async handler({ exchange }, reply) {
    const upload = expectUpload(reply, formatsOf(takesOf(operation)));
    const answerAs = answerFormat(reply, upload.format === 'ndjson' ? ['ndjson', 'json'] : ['json', 'ndjson']);
    const { bytes, format, charset, query } = await upload.read();
    if (format !== 'json' && format !== 'ndjson')
      return sendAnswerTo({ operation, bytes, format, charset, query, answerAs, byGroup: true }, reply);
    checkRepeats(query);

    const { slices } = await exchange.run('splitBatch', {
      bytes,
      format,
      charset,
      parts: 2 * exchange.service.pool.size,
    });
    const size = slices.reduce((sum, { spans }) => sum + spans.length / 2, 0);
    exchange.facts.size = size;
    const pending = solveInLanes(exchange, slices, operation, answerAs);
    return answerAs === 'json' ? sendWhole(reply, await Promise.all(pending), size) : sendLines(reply, slices, pending);
  },
});

/** As many slices at a time as there are workers, so other requests wait for one slice and not for the batch. */
function solveInLanes(
  exchange: Exchange,
  slices: Slice[],
  operation: BatchName,
  answerAs: Format,
): Promise<SliceResults>[] {
  const pending: Promise<SliceResults>[] = [];
  const solveAfter = async (before: unknown, slice: Slice): Promise<SliceResults> => {
    await before;
    const results = await exchange.run('solveSlice', { ...slice, operation, answerAs });
    exchange.holdAnswer(results.body);
    return results;
  };
  for (const slice of slices) pending.push(solveAfter(pending.at(-exchange.service.pool.size), slice));
  // The workers are released once the slices are solved, however slowly the client reads.
  Promise.allSettled(pending).then(() => exchange.endWork());
  return pending;
}

const timeOf = (done: SliceResults[]): number =>
  Math.round(done.reduce((sum, { solveMs }) => sum + solveMs, 0) * 1000) / 1000;

function sendWhole(reply: FastifyReply, done: SliceResults[], size: number): FastifyReply {
  const solved = done.reduce((sum, results) => sum + results.solved, 0);
  const parts = ['{"results":[', ...done.flatMap(({ body }) => body), `],"solved":${solved},"failed":${size - solved}`];
  return sendAnswer(reply, 'json', parts, timeOf(done));
}

/** A failure before the first result fails the request. After it the status is out, so each line left gets the problem. */
async function sendLines(
  reply: FastifyReply,
  slices: Slice[],
  pending: Promise<SliceResults>[],
): Promise<FastifyReply> {
  const { facts } = reply.request.exchange;
  stamp(reply, 'ndjson', timeOf(await Promise.all(pending.slice(0, 1))));

  async function* lines(): AsyncGenerator<Part> {
    const done: SliceResults[] = [];
    for (const [at, { firstIndex, spans }] of slices.entries()) {
      yield* await pending[at].then(
        (results) => {
          done.push(results);
          facts.solveMs = timeOf(done);
          return results.body;
        },
        (failure) => {
          const result = { id: undefined, error: problemOf(failure, facts) };
          const output = new Output();
          for (let i = 0; i < spans.length / 2; i++) {
            writeResult(output, firstIndex + i, result);
            output.write('\n');
          }
          return output.finish();
        },
      );
    }
  }
  return sendParts(reply, lines());
}
