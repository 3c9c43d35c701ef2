import type { FastifyReply, RouteOptions } from 'fastify';
import type { Question } from '../pipeline/answer.js';
import { warningsIn } from '../tables/layout/report-schema.js';
import { type Contract, describeRoute, formatsOf } from './describe-route.js';
import { answerFormat } from './negotiate.js';
import { sendAnswer } from './send.js';
import { expectUpload } from './upload.js';

/** A route that answers one request with one operation. */
export function solvingRoute(operation: Question['operation'], contract: Contract): RouteOptions {
  const takes = formatsOf(contract.takes);
  const gives = formatsOf(contract.gives);
  return {
    method: 'POST',
    url: `/${operation}`,
    schema: describeRoute(contract),
    async handler(_request, reply) {
      const upload = expectUpload(reply, takes);
      const answerAs = answerFormat(reply, gives);
      const { bytes, format, charset, query } = await upload.read();
      return sendAnswerTo({ operation, bytes, format, charset, query, answerAs }, reply);
    },
  };
}

export async function sendAnswerTo(question: Question, reply: FastifyReply): Promise<FastifyReply> {
  const { exchange } = reply.request;
  const { body, solveMs, size, strategy, table } = await exchange.run('answer', question);
  exchange.facts.size = size;
  exchange.facts.strategy = strategy;
  if (table !== undefined) reply.header('table-warnings', warningsIn(table));
  exchange.hold(0);
  exchange.holdAnswer(body);
  return sendAnswer(reply, question.answerAs, body, solveMs);
}
