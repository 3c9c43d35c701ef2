import type { FastifyReply, RouteOptions } from 'fastify';
import { Output, type Part } from '../output/output.js';
import { ENVELOPE, sumOfTallies, writeResult } from '../pipeline/batch.js';
import { batchSchemas } from '../pipeline/batch-schema.js';
import type { Call } from '../pipeline/call.js';
import type { Slice, SliceResults } from '../pipeline/slices.js';
import type { Question } from '../questions/question.js';
import type { Format } from '../request/media-types.js';
import { checkRepeats } from '../request/query.js';
import { warningsIn } from '../tables/layout/report-schema.js';
import { type Content, describeRoute, formatsOf, tablesOf, textual } from './describe-route.js';
import type { Exchange } from './exchange.js';
import { answerFormat } from './negotiate.js';
import { problemOf } from './problems.js';
import { sendAnswer, sendParts, setAnswerHeaders } from './send.js';
import { expectUpload } from './upload.js';

export function questionRoute(question: Question): RouteOptions {
  const { path, operationId, summary, description, request, answer, table, views } = question;
  const takes: Content = { json: { schema: request }, ...(table && tablesOf(table.description)) };
  const gives: Content = {
    json: { schema: answer },
    ...(views.csv && { csv: textual(views.csv.description) }),
    ...(views.svg && { svg: textual(views.svg.description) }),
  };
  const [bodyFormats, answerFormats] = [takes, gives].map(formatsOf);
  return {
    method: 'POST',
    url: `/${path}`,
    schema: describeRoute({ operationId, summary, description, takes, gives, query: table?.query }),
    async handler(_request, reply) {
      const upload = expectUpload(reply, bodyFormats);
      const answerAs = answerFormat(reply, answerFormats);
      // A spread with further fields would make a small request about a tenth slower.
      return sendAnswerTo(Object.assign(await upload.read(), { path, answerAs }), reply);
    },
  };
}

async function sendAnswerTo(call: Call, reply: FastifyReply): Promise<FastifyReply> {
  const { exchange } = reply.request;
  const { body, solveMs, size, strategy, table } = await exchange.run('answer', call);
  exchange.facts.size = size;
  exchange.facts.strategy = strategy;
  if (table !== undefined) reply.header('table-warnings', warningsIn(table));
  exchange.hold(0);
  exchange.holdAnswer(body);
  return sendAnswer(reply, call.answerAs, body, solveMs);
}

export function batchRoute(question: Question): RouteOptions {
  const { path } = question;
  const schemas = batchSchemas(question);
  const takes: Content = {
    json: { schema: schemas.request },
    ndjson: textual('An instance on each line.'),
    ...tablesOf('A table, with an instance for each value in the column that `groupColumn` names.'),
  };
  return {
    method: 'POST',
    url: `/${path}/batch`,
    schema: describeRoute({
      operationId: `${question.operationId}Batch`,
      summary: `Answer many ${path} requests at once`,
      description:
        'Results keep input order, and one bad instance never fails another. The answer has the format of the body unless `Accept` names the other.',
      takes,
      query: question.table?.query,
      gives: {
        json: { schema: schemas.answer },
        ndjson: textual('A result on each line, streamed once the upload is whole.'),
        csv: textual('For a table only: the rows of all groups, between the columns `group` and `error`.'),
      },
    }),
    async handler({ exchange }, reply) {
      const upload = expectUpload(reply, formatsOf(takes));
      const negotiate = (body: Format): Format =>
        answerFormat(reply, ANSWER_FORMATS[body] ?? ['json', 'ndjson', 'csv']);
      // Before the upload, so that a refusal comes at once. What a form holds is known only afterwards.
      const expected = negotiate(upload.format);
      const call = await upload.read();
      const { format } = call;
      if (format !== 'json' && format !== 'ndjson')
        return sendAnswerTo({ ...call, path, answerAs: expected, byGroup: true }, reply);
      const answerAs = expected === 'csv' ? negotiate(format) : expected;
      checkRepeats(call.query);
      const parts = 2 * exchange.service.pool.size;
      const { slices } = await exchange.run('splitBatch', { ...call, parts });
      exchange.facts.size = slices.reduce((sum, { spans }) => sum + spans.length / 2, 0);
      const pending = solveSlices(exchange, slices, path, answerAs);
      return answerAs === 'json' ? sendWhole(reply, await Promise.all(pending)) : sendLines(reply, slices, pending);
    },
  };
}

/** The formats of the answer for a body that is no table. The first is the default. */
const ANSWER_FORMATS: Partial<Record<Format, Format[]>> = { json: ['json', 'ndjson'], ndjson: ['ndjson', 'json'] };

type PendingResults = Promise<SliceResults>[];

/** As many slices at a time as there are workers, so other requests wait for one slice and not for the batch. */
function solveSlices(exchange: Exchange, slices: Slice[], path: string, answerAs: Format): PendingResults {
  const pending: PendingResults = [];
  const solveAfter = async (before: unknown, slice: Slice): Promise<SliceResults> => {
    await before;
    const results = await exchange.run('solveSlice', { ...slice, path, answerAs });
    exchange.holdAnswer(results.body);
    return results;
  };
  for (const slice of slices) pending.push(solveAfter(pending.at(-exchange.service.pool.size), slice));
  // The workers are released once the slices are solved, however slowly the client reads.
  Promise.allSettled(pending).then(() => exchange.endWork());
  return pending;
}

function sendWhole(reply: FastifyReply, done: SliceResults[]): FastifyReply {
  const tally = sumOfTallies(done);
  const parts = [ENVELOPE.opening, ...done.flatMap(({ body }) => body), ENVELOPE.closing(tally)];
  return sendAnswer(reply, 'json', parts, tally.solveMs);
}

/**
 * Streams NDJSON. A failure before the first result fails the request; after that, each line left gets the problem. It
 * starts only after the upload: a client that sends everything before it reads would stall, and nginx stops forwarding
 * a body once the answer starts.
 */
async function sendLines(reply: FastifyReply, slices: Slice[], pending: PendingResults): Promise<FastifyReply> {
  const { facts } = reply.request.exchange;
  setAnswerHeaders(reply, 'ndjson', sumOfTallies(await Promise.all(pending.slice(0, 1))).solveMs);

  async function* lines(): AsyncGenerator<Part> {
    const done: SliceResults[] = [];
    for (const [at, { firstIndex, spans }] of slices.entries()) {
      try {
        done.push(await pending[at]);
        facts.solveMs = sumOfTallies(done).solveMs;
      } catch (failure) {
        const result = { id: undefined, error: problemOf(failure, facts) };
        const output = new Output();
        for (let i = 0; i < spans.length / 2; i++) writeResult(output, 'ndjson', firstIndex + i, result);
        yield* output.finish();
        continue;
      }
      yield* done[done.length - 1].body;
    }
  }
  return sendParts(reply, lines());
}
