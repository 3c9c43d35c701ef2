import { StickDivisionError } from '../base/errors.js';
import { counted } from '../base/text.js';
import { rowsIn } from '../output/columns.js';
import { inUnit, writeCsv } from '../output/csv.js';
import { writeOpen } from '../output/json.js';
import { Output } from '../output/output.js';
import { drawPage, type Footnotes } from '../output/svg.js';
import { writeText } from '../output/text.js';
import { millisecondsSince } from '../questions/task.js';
import { readingOf } from '../tables/layout/notes.js';
import type { TableReport } from '../tables/layout/report-schema.js';
import { type Answer, type Budget, type Call, type Onlooker, type ReadRequest, readRequest, taskFor } from './call.js';
import { answerGroups } from './groups.js';
import { questionAt } from './questions.js';

/** The whole way of a request: bytes, columns, task, answer, bytes. It returns a promise only for a workbook. */
export function answer(call: Call, budget: Budget, onlooker?: Onlooker): Answer | Promise<Answer> {
  const reading = readRequest(call, budget, onlooker);
  const workOn = (read: ReadRequest): Answer => work(call, read, budget, onlooker);
  return reading instanceof Promise ? reading.then(workOn) : workOn(reading);
}

function work(call: Call, { request, table }: ReadRequest, budget: Budget, onlooker?: Onlooker): Answer {
  const { path, answerAs, byGroup, csvDecimal, csvUnit } = call;
  const question = questionAt(path);
  if (byGroup && table !== undefined) return answerGroups(question, request as object, table, call, budget);
  const { views } = question;
  const report = table?.report;
  try {
    const start = performance.now();
    const task = taskFor(question, request, answerAs);
    budget.spend(answerAs === 'json' ? task.cost : 5 * task.cost);
    const result = task.run();
    const solveMs = millisecondsSince(start);
    onlooker?.seeTask?.(task);
    const output = new Output();
    output.writeRows(rowsIn(result), (target) => {
      if (answerAs === 'json') writeOpen(target, report === undefined ? result : { ...result, table: report });
      else if (answerAs === 'csv' && views.csv)
        writeCsv(target, inUnit(views.csv.rows(result, task), csvUnit), csvDecimal);
      else if (answerAs === 'svg' && views.svg)
        target.write(drawPage(views.svg.draw(result, task), footnotesOf(report)));
      else writeText(target, views.text(result, task));
    });
    const { size, strategy } = task;
    const verdict = question.isFeasible?.(result) === false ? 'infeasible' : 'solved';
    const notes = views.notes?.(result, task, answerAs) ?? [];
    return { body: output.finish(), solveMs, size, strategy, table: report, verdict, notes };
  } catch (error) {
    throw table !== undefined && error instanceof StickDivisionError ? table.locate(error) : error;
  }
}

function footnotesOf(table: TableReport | undefined): Footnotes {
  const warnings = table?.warnings.map(({ cause }) => `Warning: ${cause}`) ?? [];
  if (table?.moreWarnings) warnings.push(`And ${counted(table.moreWarnings, 'more warning')}.`);
  return { remarks: [(table && readingOf(table)) ?? []].flat(), warnings };
}
