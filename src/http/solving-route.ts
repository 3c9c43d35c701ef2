import type { RouteOptions } from 'fastify';
import type { Question } from '../answering/answer.js';
import { warningsIn } from '../schemas/table-report.js';
import { type Contract, describeRoute, formatsOf } from './describe-route.js';
import { answerFormat, bodyFormat, queryOf } from './negotiate.js';
import { readBody } from './read-body.js';
import { sendAnswer } from './send.js';

/** A route that answers one request with one operation. */
export function solvingRoute(operation: Question['operation'], contract: Contract): RouteOptions {
  const takes = formatsOf(contract.takes);
  const gives = formatsOf(contract.gives);
  return {
    method: 'POST',
    url: `/${operation}`,
    schema: describeRoute(contract),
    async handler({ headers, url, exchange }, reply) {
      const { format, charset } = bodyFormat(headers, takes);
      const answerAs = answerFormat(reply, gives);
      const query = queryOf(url);
      const bytes = await readBody(reply);

      const { body, solveMs, size, strategy, table } = await exchange.run('answer', {
        operation,
        bytes,
        format,
        charset,
        query,
        answerAs,
      });
      exchange.facts.size = size;
      exchange.facts.strategy = strategy;
      if (table !== undefined) reply.header('table-warnings', warningsIn(table));
      exchange.hold(0);
      exchange.holdAnswer(body);
      return sendAnswer(reply, answerAs, body, solveMs);
    },
  };
}
