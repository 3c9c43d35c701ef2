import { Solution, SolveRequest } from '../../schemas/solve.js';
import { SolveQuery } from '../../schemas/table.js';
import { type Content, textual, WORKBOOK } from '../describe-route.js';
import { solvingRoute } from '../solving-route.js';

const STICK_TABLE = 'Columns headed length, and optionally count and label. The other fields go in the query.';

export const STICK_TABLES: Content = {
  csv: textual(STICK_TABLE),
  tsv: textual(STICK_TABLE),
  xlsx: WORKBOOK,
};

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
