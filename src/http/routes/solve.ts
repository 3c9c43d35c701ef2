import { Solution, SolveRequest } from '../../schemas/solve.js';
import { SolveQuery } from '../../schemas/table.js';
import { type Content, textual, WORKBOOK } from '../describe-route.js';
import { solvingRoute } from '../solving-route.js';

const STICK_TABLE = 'Columns headed length, and optionally count and label. The other fields go in the query.';

export const STICK_TABLES: Content = {
  csv: textual(STICK_TABLE, 'length,count,label\n8,1,oak\n7,1,ash\n6,1,elm\n1,13,offcut\n'),
  tsv: textual(STICK_TABLE, 'length\tcount\n8\t1\n7\t1\n6\t1\n1\t13\n'),
  xlsx: WORKBOOK,
};

export const PLAN_FORMATS: Content = {
  csv: textual('The plan as a table.'),
  svg: textual('The plan, drawn to scale.'),
};

export const RUNNING_EXAMPLE = { sticks: [8, 7, 6, { length: 1, count: 13, label: 'offcut' }], k: 9 };

export const solveRoute = solvingRoute('solve', {
  operationId: 'solve',
  summary: 'Find the longest piece that can be cut k times',
  description:
    'That length also takes the fewest cuts and wastes least. `Accept` asks for the plan as a table or a drawing.',
  takes: { json: { schema: SolveRequest, example: RUNNING_EXAMPLE }, ...STICK_TABLES },
  gives: { json: { schema: Solution }, ...PLAN_FORMATS },
  query: { schema: SolveQuery, example: { k: 9 } },
});
