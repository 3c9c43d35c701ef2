import { question } from '../../question.js';
import { exampleWith, LENGTHS_AS_INPUT } from '../../stock/summary.js';
import { advise, STOCK_LIST, tableFor } from '../question.js';
import { curveTask } from './curve.js';
import { Curve, CurveRequest } from './schema.js';
import { CURVE_VIEWS } from './views.js';

const SUMMARY = 'List the longest piece for each number of pieces in a range';

export const CURVE = question({
  path: 'curve',
  operationId: 'curve',
  summary: SUMMARY,
  description:
    "These are the answers of /solve for every k from `from` to `to`, with each length once: the step function of the paper's Figure 3. To get them as a table or a plot, set the header `Accept` to `text/csv` or `image/svg+xml`.",
  request: CurveRequest,
  answer: Curve,
  example: exampleWith({ from: 7, to: 12 }),
  list: STOCK_LIST,
  check: curveTask,
  table: tableFor(CurveRequest),
  views: CURVE_VIEWS,
  command: {
    summary: SUMMARY,
    ...LENGTHS_AS_INPUT,
    examples: ['curve 8 7 6 --to 12', 'curve stock.xlsx --from 10 --to 30 --kerf 3mm --step 1mm -o curve.svg'],
    advise,
  },
});
