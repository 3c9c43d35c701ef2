import { Solution, SolveRequest } from '../questions/cut/schema.js';
import { SolveQuery } from '../tables/query-schema.js';
import { type Content, tablesOf, textual } from './describe-route.js';
import { solvingRoute } from './solving-route.js';

export const STICK_TABLES = tablesOf('A table with a column of lengths, and optionally columns of counts and labels.');

export const PLAN_FORMATS: Content = {
  csv: textual('The plan as a table.'),
  svg: textual('The plan, drawn to scale.'),
};

export const solveRoute = solvingRoute('solve', {
  operationId: 'solve',
  summary: 'Find the longest piece that can be cut k times',
  description:
    'That length also takes the fewest cuts and leaves the least waste. To get the cutting plan as a table or a drawing, set the header `Accept` to `text/csv` or `image/svg+xml`.',
  takes: { json: { schema: SolveRequest }, ...STICK_TABLES },
  gives: { json: { schema: Solution }, ...PLAN_FORMATS },
  query: SolveQuery,
});
