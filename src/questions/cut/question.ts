import type { TObject } from '@sinclair/typebox';
import { shellQuoted } from '../../base/text.js';
import { inColumns } from '../../request/json/read-json.js';
import { tableQuery } from '../../tables/query-schema.js';
import { type CommandRules, type Question, question } from '../question.js';
import { STICKS } from '../stock/schema.js';
import { exampleWith, LENGTHS_AS_INPUT, STOCK_COLUMNS } from '../stock/summary.js';
import { STICK_TABLE } from '../stock/table/spec.js';
import { EvaluateRequest, Evaluation, Solution, SolveRequest } from './schema.js';
import { evaluateTask, solveTask } from './solve.js';
import { PLAN_VIEWS } from './views.js';

export const STOCK_LIST = inColumns(STICKS);

export const tableFor = (request: TObject): Question['table'] => ({
  spec: STICK_TABLE,
  query: tableQuery(request.properties, 'sticks', STICK_TABLE),
  description: STOCK_COLUMNS,
});

/** Where the routes point to the batch route, the command points to `--group-column`. */
export const advise: CommandRules['advise'] = ({ kind, column = '' }) => ({
  after: kind === 'mixed-materials' && `For an answer for each: --group-column ${shellQuoted(column)}`,
});

export const SOLVE = question({
  path: 'solve',
  operationId: 'solve',
  summary: 'Find the longest piece that can be cut k times',
  description:
    'That length also takes the fewest cuts and leaves the least waste. To get the cutting plan as a table or a drawing, set the header `Accept` to `text/csv` or `image/svg+xml`.',
  request: SolveRequest,
  answer: Solution,
  example: exampleWith({ k: 9 }),
  list: STOCK_LIST,
  check: solveTask,
  table: tableFor(SolveRequest),
  views: PLAN_VIEWS,
  batch: {
    titlePrefix: '',
    ownFields: ['k'],
    example: {
      json: {
        instances: [
          { id: 'oak', sticks: [2400, 1800], k: 5, kerf: 3 },
          { id: 'pine', sticks: [3000], k: 5, kerf: 3 },
        ],
      },
      rows: [
        ['material', 'length'],
        ['oak', 2400],
        ['pine', 3000],
        ['oak', 1800],
      ],
      query: 'k=5&kerf=3&groupColumn=material',
    },
  },
  command: {
    summary: 'Find the longest piece that can be cut k times',
    ...LENGTHS_AS_INPUT,
    examples: ['solve 8 7 6 -k 7', 'solve stock.xlsx -k 14 --kerf 1/8in --surplus keep -o plan.svg'],
    advise,
  },
});

export const EVALUATE = question({
  path: 'evaluate',
  operationId: 'evaluate',
  summary: 'Count the pieces that a given length yields',
  description:
    'If the length gives fewer than k pieces, the JSON answer has status 200 and `feasible: false`, and names the longest length that gives enough. There is then no cutting plan, so a request for CSV or SVG gets the error `INFEASIBLE`.',
  request: EvaluateRequest,
  answer: Evaluation,
  example: exampleWith({ k: 9, cutLength: '7/4' }),
  list: STOCK_LIST,
  check: evaluateTask,
  isFeasible: ({ feasible }) => feasible,
  table: tableFor(EvaluateRequest),
  views: PLAN_VIEWS,
  command: {
    summary: 'Count the pieces that a given length yields',
    ...LENGTHS_AS_INPUT,
    examples: ['evaluate 8 7 6 -k 7 --cut-length 2.5'],
    advise,
  },
});
