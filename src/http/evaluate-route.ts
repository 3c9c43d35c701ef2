import { EvaluateRequest, Evaluation } from '../questions/cut/evaluate-schema.js';
import { EvaluateQuery } from '../tables/query-schema.js';
import { PLAN_FORMATS, STICK_TABLES } from './solve-route.js';
import { solvingRoute } from './solving-route.js';

export const evaluateRoute = solvingRoute('evaluate', {
  operationId: 'evaluate',
  summary: 'Count the pieces that a given length yields',
  description:
    'If the length gives fewer than k pieces, the JSON answer has status 200 and `feasible: false`. There is then no cutting plan, so a request for CSV or SVG gets the error `INFEASIBLE`.',
  takes: { json: { schema: EvaluateRequest }, ...STICK_TABLES },
  gives: { json: { schema: Evaluation }, ...PLAN_FORMATS },
  query: EvaluateQuery,
});
