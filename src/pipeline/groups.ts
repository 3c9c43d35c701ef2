import { invalid, StickDivisionError } from '../base/errors.js';
import { rowsIn } from '../output/columns.js';
import { writeResult, writeValue } from '../output/json.js';
import { Output } from '../output/output.js';
import { printable } from '../output/text.js';
import { millisecondsSince } from '../questions/task.js';
import { groupsOf } from '../tables/groups.js';
import type { Table } from '../tables/read-table.js';
import type { Answer, Question } from './answer.js';
import type { BatchResult } from './batch.js';
import type { Budget } from './budget.js';
import { STEPS } from './questions.js';

/** Checking an instance, and refusing it if need be. */
const COST_PER_GROUP = 20;

/** A table as a batch, with an instance for each group of rows. One bad group never fails another. */
export function answerGroups({ operation, answerAs }: Question, request: object, table: Table, budget: Budget): Answer {
  if (answerAs === 'csv' || answerAs === 'svg')
    throw invalid(
      'A CSV file or a drawing holds the answer for one group. Choose its rows with --where, or ask for text or JSON.',
    );
  const steps = STEPS[operation];
  const output = new Output();
  let [size, solved, solveMs] = [0, 0, 0];
  let [isFeasible, hasFaults] = [true, false];
  if (answerAs === 'json') output.write('{"results":[');
  for (const { name: id, sticks, locate } of groupsOf(table.rows)) {
    budget.spend(COST_PER_GROUP);
    if (answerAs === 'text') output.write(`${size > 0 ? '\n' : ''}== ${printable(id || '(no group)')} ==\n`);
    let result: BatchResult;
    try {
      const start = performance.now();
      const task = steps.check({ ...request, sticks }, answerAs === 'text' ? 'text' : 'json');
      budget.spend(task.cost);
      const solution = task.run();
      result = { id, solution, solveMs: millisecondsSince(start) };
      if (answerAs === 'text')
        output.writeRows(rowsIn(solution), (target) =>
          steps.write(target, { format: answerAs, result: solution, task, report: undefined }),
        );
      isFeasible &&= !('feasible' in solution) || solution.feasible === true;
      solveMs += result.solveMs;
      solved++;
    } catch (error) {
      // A fault in the query, or an answer that grows too large, is the whole request's.
      const isOwn =
        error instanceof StickDivisionError &&
        (error.code === 'INFEASIBLE' || error.errors?.[0].pointer.startsWith('/sticks'));
      if (!isOwn) throw error;
      result = { id, error: locate(error).toProblem() };
      if (answerAs === 'text') output.write(`${printable(result.error.errors?.[0].cause ?? result.error.detail)}\n`);
      isFeasible = false;
      hasFaults ||= error.code !== 'INFEASIBLE';
    }
    if (answerAs === 'json' && size > 0) output.write(',');
    if (answerAs !== 'text') writeResult(output, size, result);
    if (answerAs === 'ndjson') output.write('\n');
    size++;
  }
  if (answerAs === 'json') {
    output.write(`],"solved":${solved},"failed":${size - solved},"table":`);
    writeValue(output, table.report);
  }
  const rounded = Math.round(solveMs * 1000) / 1000;
  return {
    body: output.finish(),
    solveMs: rounded,
    size,
    strategy: undefined,
    table: table.report,
    isFeasible,
    hasFaults,
  };
}
