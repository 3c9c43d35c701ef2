import { Solution, SolveRequest } from '../../schemas/solve.js';
import { SolveQuery } from '../../schemas/table.js';
import { type Content, tablesOf, textual } from '../describe-route.js';
import { solvingRoute } from '../solving-route.js';

export const STICK_TABLES = tablesOf('Columns headed length, and optionally count and label.');

export const PLAN_FORMATS: Content = {
  csv: textual('The plan as a table.'),
  svg: textual('The plan, drawn to scale.'),
};

export const solveRoute = solvingRoute('solve', {
  operationId: 'solve',
  summary: 'Find the longest piece that can be cut k times',
  description:
    'That length also takes the fewest cuts and wastes least. `Accept` asks for the plan as a table or a drawing.',
  takes: { json: { schema: SolveRequest }, ...STICK_TABLES },
  gives: { json: { schema: Solution }, ...PLAN_FORMATS },
  query: SolveQuery,
});
