import { counted, formatCount, joinFacts } from '../../../base/text.js';
import { printMeasure } from '../../../numbers/notation/print-length.js';
import { drawPlot } from '../../../output/plot.js';
import { amountColumn, countColumn, wordColumn } from '../../../output/row-view.js';
import type { Views } from '../../question.js';
import { type Summary, withUnit } from '../../stock/summary.js';
import type { Result } from '../../task.js';
import { printLeftover } from '../views.js';
import type { CurveTask } from './curve.js';
import { curvePlot } from './plot.js';
import type { Curve } from './schema.js';

export const CURVE_VIEWS: Views<CurveTask> = {
  text(curve, task) {
    const { title, facts } = summaryOf(curve, task);
    const { steps, unit } = curve;
    const { cutLength, maximalPieces, cuts, waste } = steps.columns;
    const columns = {
      length: amountColumn(cutLength, { print: (length) => printMeasure(length, unit) }),
      pieces: countColumn(maximalPieces),
      cuts: countColumn(cuts),
      waste: amountColumn(waste, { print: (length) => printLeftover(length, unit) }),
    };
    return [title, facts || undefined, { size: steps.size, columns }];
  },
  csv: {
    description: 'A row for each step, with its fields as columns.',
    rows: ({ steps: { size, columns }, unit }) => ({
      size,
      unit,
      columns: {
        cutLength: amountColumn(columns.cutLength),
        maximalPieces: countColumn(columns.maximalPieces),
        cuts: countColumn(columns.cuts),
        waste: amountColumn(columns.waste),
        unit: unit && wordColumn(() => unit),
      },
    }),
  },
  svg: {
    description: 'A plot of the pieces against their length.',
    draw(curve, task) {
      const { size, columns } = curve.steps;
      const plot = curvePlot(size, columns.cutLength, columns.maximalPieces, curve.unit);
      const { title, facts } = summaryOf(curve, task);
      return { title: 'Pieces against length', facts: joinFacts([title, facts]), ...drawPlot(plot) };
    },
  },
};

function summaryOf({ steps, unit }: Result<Curve>, { instance, from, to }: CurveTask): Summary {
  const { kerf, trim, step } = instance;
  const most = steps.columns.maximalPieces(steps.size - 1);
  const last = Math.min(to, most);
  return {
    title: `${counted(steps.size, 'length')} for ${from < last ? `${formatCount(from)} to ` : ''}${counted(last, 'piece')}`,
    facts: joinFacts([
      most < to && 'the stock gives no more',
      kerf.n > 0n && `kerf ${withUnit(kerf, unit)}`,
      trim.n > 0n && `trim ${withUnit(trim, unit)}`,
      step && `step ${withUnit(step, unit)}`,
    ]),
  };
}
