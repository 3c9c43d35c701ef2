import { EvaluateRequest, Evaluation } from '../../schemas/evaluate.js';
import { EvaluateQuery } from '../../schemas/table.js';
import { solvingRoute } from '../solving-route.js';
import { PLAN_FORMATS, STICK_TABLES } from './solve.js';

export const evaluateRoute = solvingRoute('evaluate', {
  operationId: 'evaluate',
  summary: 'Count the pieces that a given length yields',
  description:
    'If the length gives fewer than k pieces, the JSON answer has status 200 and `feasible: false`. There is then no cutting plan, so a request for CSV or SVG gets the error `INFEASIBLE`.',
  takes: { json: { schema: EvaluateRequest }, ...STICK_TABLES },
  gives: { json: { schema: Evaluation }, ...PLAN_FORMATS },
  query: EvaluateQuery,
});
