import { type Choice, infeasible } from '../../base/errors.js';
import { counted, formatCount } from '../../base/text.js';
import { asFieldValue, printMeasure, printOnTape } from '../../numbers/notation/print-length.js';
import type { Ratio } from '../../numbers/ratio.js';
import type { AnswerRows } from '../../output/columns.js';
import {
  amountColumn,
  countColumn,
  labelColumn,
  type RowView,
  wordColumn,
  yesOrNoColumn,
} from '../../output/row-view.js';
import { drawBars } from '../../output/svg.js';
import type { TextView } from '../../output/text.js';
import type { Views } from '../question.js';
import { checkDrawnEntries, notesOnPlan, type PrintMeasure, planFor } from '../stock/summary.js';
import type { Result } from '../task.js';
import { planBars, summaryOfPlan } from './drawing.js';
import { explanationText } from './explanation-text.js';
import type { CuttingTask, Instance } from './instance.js';
import type { CutResult, Evaluation, PlanRow, Solution } from './schema.js';

type Answer = Result<Solution> | Result<Evaluation>;

/** The views of /solve and of /evaluate. */
export const PLAN_VIEWS = {
  fieldsFor(format, request) {
    if (format === 'svg') checkDrawnEntries(request.sticks);
    return planFor(format, request);
  },
  text: (answer, { instance }) => [
    ...planText(outcomeIn(answer, instance), instance),
    ...('strategy' in answer ? explanationText(answer, instance) : []),
  ],
  csv: {
    description:
      'The plan: `label`, `length`, `count`, `pieces`, `cuts`, `leftover`, `kept` with `surplus=keep`, `cutLength`, and `unit` if there is one.',
    rows: (answer, { instance }) => planRows(outcomeIn(answer, instance)),
  },
  svg: {
    description: 'The plan, drawn to scale.',
    draw: (answer, { instance }) => drawBars(planBars(outcomeIn(answer, instance), instance)),
  },
  notes: (answer, task, format) => [
    ...notesOnPlan(task, format),
    ...('explanation' in answer && (format === 'csv' || format === 'svg')
      ? ['Only text and JSON have the explanation.']
      : []),
  ],
} satisfies Views<CuttingTask<Solution | Evaluation>>;

/** A length that gives too few pieces has no plan to show. */
function outcomeIn(answer: Answer, { k, wantsAll }: Instance): CutResult {
  if ('cutLength' in answer) return answer;
  const { maximalPieces: pieces, longestFeasible, unit } = answer;
  const gives = wantsAll ? 'no piece' : `${formatCount(pieces)} of the ${formatCount(k)} pieces`;
  const choices: Choice[] = [];
  if (pieces > 0) choices.push({ means: `${counted(pieces, 'piece')} will do`, set: { k: String(pieces) } });
  let remedy = `No length gives ${wantsAll ? 'one' : 'enough'} from this stock.`;
  if (longestFeasible !== undefined) {
    const longest = printMeasure(longestFeasible, unit);
    remedy = `The longest length that gives ${wantsAll ? 'one' : formatCount(k)} is ${longest}.`;
    choices.push({ means: `pieces of ${longest} will do`, set: { cutLength: asFieldValue(longestFeasible, unit) } });
  }
  throw infeasible('too-few-pieces', `This length gives ${gives}, so there is no plan. ${remedy}`, choices);
}

function planRows({ plan, cutLength, unit }: CutResult): RowView {
  const { columns, to: size } = plan as AnswerRows<PlanRow>;
  return {
    size,
    unit,
    columns: {
      label: labelColumn(columns.label),
      length: amountColumn(columns.length),
      count: countColumn(columns.count),
      pieces: countColumn(columns.pieces),
      cuts: countColumn(columns.cuts),
      leftover: amountColumn(columns.leftover),
      kept: columns.kept && yesOrNoColumn(columns.kept),
      cutLength: amountColumn(() => cutLength),
      unit: unit && wordColumn(() => unit),
    },
  };
}

export const printLeftover: PrintMeasure = (length, unit) => (length.n === 0n ? '0' : printOnTape(length, unit));

/** The piece's length is printed in full, and other lengths are rounded to the marks of a tape measure. */
function planText(outcome: CutResult, instance: Instance): TextView {
  const { title, facts } = summaryOfPlan(outcome, instance, printOnTape, printMeasure);
  if (outcome.plan === undefined) return [title, facts];
  const { columns, to: size } = outcome.plan;
  const print = (length: Ratio): string => printLeftover(length, outcome.unit);
  const shown = {
    label: labelColumn(columns.label),
    sticks: countColumn(columns.count),
    length: amountColumn(columns.length, { print }),
    'pieces each': countColumn(columns.pieces),
    'cuts each': countColumn(columns.cuts),
    leftover: amountColumn(columns.leftover, { print }),
    '': wordColumn((row) => (columns.kept?.(row) ? 'kept' : '')),
  };
  return [title, facts, { size, columns: shown }];
}
