import { invalid, StickDivisionError } from '../base/errors.js';
import { counted, formatCount } from '../base/text.js';
import type { DecimalMark } from '../numbers/notation/decimal-mark.js';
import { LabelColumn, rowsIn } from '../output/columns.js';
import { finishCsv, inUnit, writeCsvHeader, writeCsvRows } from '../output/csv.js';
import { writeValue } from '../output/json.js';
import { Output } from '../output/output.js';
import { columnsIn, labelColumn, type RowView, type ViewColumn, wordColumn } from '../output/row-view.js';
import { printable, writeText } from '../output/text.js';
import type { Question } from '../questions/question.js';
import { millisecondsSince } from '../questions/task.js';
import { groupsOf } from '../tables/groups.js';
import type { Table } from '../tables/open-table.js';
import { addToTally, type BatchResult, ENVELOPE, sumOfTallies, verdictOf, writeResult } from './batch.js';
import { type Answer, type Budget, type Call, COST_PER_INSTANCE, taskFor } from './call.js';

/** A table as a batch, with an instance for each group of rows. One bad group never fails another. */
export function answerGroups(
  question: Question,
  request: object,
  table: Table,
  { answerAs: format, csvDecimal, csvUnit }: Call,
  budget: Budget,
): Answer {
  const remedy = 'Choose its rows with --where, or ask for text, CSV or JSON.';
  if (format === 'svg') throw invalid(`A drawing holds the answer for one group. ${remedy}`);
  const { views, list } = question;
  const output = new Output();
  const csv = format === 'csv' ? new GroupsAsCsv(output, csvDecimal) : undefined;
  const tally = sumOfTallies();
  let areFeasible = true;
  if (format === 'json') output.write(ENVELOPE.opening);

  for (const { name: id, entries, locate } of groupsOf(table.rows)) {
    budget.spend(COST_PER_INSTANCE);
    if (format === 'text') output.write(`${tally.size > 0 ? '\n' : ''}== ${printable(id || '(no group)')} ==\n`);
    let result: BatchResult;
    try {
      const start = performance.now();
      const task = taskFor(question, { ...request, [list.field]: entries }, format);
      budget.spend(task.cost);
      const solution = task.run();
      result = { id, solution, solveMs: millisecondsSince(start) };
      if (format === 'text')
        output.writeRows(rowsIn(solution), (target) => writeText(target, views.text(solution, task)));
      csv?.addRows(id, () => inUnit(views.csv?.rows(solution, task) as RowView, csvUnit));
      areFeasible &&= question.isFeasible?.(solution) !== false;
    } catch (error) {
      // A fault in the query, or an answer that grows too large, is the whole request's.
      const isOwn =
        error instanceof StickDivisionError &&
        (error.code === 'INFEASIBLE' || error.errors?.[0].pointer.startsWith(`/${list.field}`));
      if (!isOwn) throw error;
      result = { id, error: locate(error).toProblem() };
      const cause = result.error.errors?.[0].cause ?? result.error.detail;
      if (format === 'text') output.write(`${printable(cause)}\n`);
      csv?.addFailure(id, cause);
    }
    if (format === 'json' || format === 'ndjson') writeResult(output, format, tally.size, result);
    addToTally(tally, result);
  }

  csv?.finish();
  if (format === 'json') {
    output.write(`${ENVELOPE.closing(tally)},"table":`);
    writeValue(output, table.report);
  }
  const { size, solved, solveMs } = sumOfTallies([tally]);
  const verdict = solved === size && !areFeasible ? 'infeasible' : verdictOf(tally);
  const failures = `${formatCount(size - solved)} of ${counted(size, 'group')} failed. The column "error" says why.`;
  const notes = csv && solved < size ? [failures] : [];
  return { body: output.finish(), solveMs, size, table: table.report, verdict, notes };
}

const repeated = (text: string | undefined): ViewColumn => labelColumn(new LabelColumn({ at: () => text }));

/** The rows of all groups in one CSV, between the columns `group` and `error`. A group that failed has a single row. */
class GroupsAsCsv {
  /** The header's columns, left blank. They are known once a group has been solved; failures wait until then. */
  private blank: RowView['columns'] | undefined;
  private readonly failures: RowView['columns'][] = [];

  constructor(
    private readonly output: Output,
    private readonly mark: DecimalMark | undefined,
  ) {}

  addRows(group: string | undefined, rows: () => RowView): void {
    const withGroup = (view = rows()): RowView => {
      // Groups may differ in their units, so that column is always there.
      const unit = wordColumn(() => view.unit);
      return { ...view, columns: { group: repeated(group), ...view.columns, unit, error: repeated(undefined) } };
    };
    const view = withGroup();
    this.writeFailures(columnsIn(view).map(([heading]) => heading));
    this.output.writeRows(view.size, (target) =>
      writeCsvRows(target, target === this.output ? view : withGroup(), this.mark),
    );
  }

  addFailure(group: string | undefined, cause: string): void {
    this.failures.push({ group: repeated(group), error: repeated(cause) });
  }

  finish(): void {
    this.writeFailures(['group', 'error']);
    finishCsv(this.output);
  }

  private writeFailures(headings: readonly string[]): void {
    if (this.blank === undefined) {
      this.blank = Object.fromEntries(headings.map((heading) => [heading, repeated(undefined)]));
      writeCsvHeader(this.output, { size: 0, columns: this.blank }, this.mark);
    }
    for (const own of this.failures.splice(0))
      writeCsvRows(this.output, { size: 1, columns: { ...this.blank, ...own } }, this.mark);
  }
}
