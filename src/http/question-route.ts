import type { FastifyReply, RouteOptions } from 'fastify';
import type { Call } from '../pipeline/call.js';
import type { Question } from '../questions/question.js';
import { warningsIn } from '../tables/layout/report-schema.js';
import { type Content, describeRoute, formatsOf, tablesOf, textual } from './describe-route.js';
import { answerFormat } from './negotiate.js';
import { sendAnswer } from './send.js';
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
      const { bytes, format, charset, query } = await upload.read();
      return sendAnswerTo({ path, bytes, format, charset, query, answerAs }, reply);
    },
  };
}

export async function sendAnswerTo(call: Call, reply: FastifyReply): Promise<FastifyReply> {
  const { exchange } = reply.request;
  const { body, solveMs, size, strategy, table } = await exchange.run('answer', call);
  exchange.facts.size = size;
  exchange.facts.strategy = strategy;
  if (table !== undefined) reply.header('table-warnings', warningsIn(table));
  exchange.hold(0);
  exchange.holdAnswer(body);
  return sendAnswer(reply, call.answerAs, body, solveMs);
}
