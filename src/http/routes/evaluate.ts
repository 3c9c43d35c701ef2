import { EvaluateRequest, Evaluation } from '../../schemas/evaluate.js';
import { EvaluateQuery } from '../../schemas/table.js';
import { solvingRoute } from '../solving-route.js';
import { PLAN_FORMATS, STICK_TABLES } from './solve.js';

export const evaluateRoute = solvingRoute('evaluate', {
  operationId: 'evaluate',
  summary: 'See what a given length yields',
  description:
    "The paper's Algorithm 1. A length that gives too few pieces is a 200 with `feasible: false`; having no plan, it is `INFEASIBLE` as a table or a drawing.",
  takes: { json: { schema: EvaluateRequest }, ...STICK_TABLES },
  gives: { json: { schema: Evaluation }, ...PLAN_FORMATS },
  query: EvaluateQuery,
});
