import { skippedRowsIn } from '../advice.js';
import { answer } from '../answering/answer.js';
import { Budget } from '../answering/budget.js';
import { counted, faultsOf, figure, StickDivisionError } from '../errors.js';
import { closeWithTiming } from '../formats/json/write-json.js';
import { LIMITS } from '../limits.js';
import { millisecondsSince } from '../operations/operation.js';
import type { TableReport } from '../schemas/table-report.js';
import { runBatch } from './batch.js';
import { readArguments, type Values } from './flags.js';
import { helpOf } from './help.js';
import { chunksOf, fileAmong, wholeOf } from './input.js';
import { fromBytes, fromOperands, type Request } from './request.js';
import { reword, rewordFault } from './reword.js';
import { isTerminal, print, say } from './terminal.js';
import type { Subcommand } from './usage.js';

/** Runs a subcommand, and returns its exit code. */
export async function run(subcommand: Subcommand, args: string[]): Promise<number> {
  let request: Request | undefined;
  let values: Values = {};
  try {
    if (args.includes('--help') || args.includes('-h')) {
      await print([helpOf(subcommand)]);
      return 0;
    }
    const given = readArguments(subcommand, args);
    ({ values } = given);
    if (given.operands.length === 0 && isTerminal(0)) {
      process.stderr.write(helpOf(subcommand));
      return 2;
    }
    const file = fileAmong(given.operands, subcommand !== 'batch');
    if (subcommand === 'batch') return await runBatch(chunksOf(file as string), values);
    request =
      file === undefined
        ? fromOperands(subcommand, given.operands, values)
        : fromBytes(subcommand, await wholeOf(chunksOf(file)), values);
    return await answerOne(request, subcommand);
  } catch (error) {
    if (!(error instanceof StickDivisionError)) {
      say(`The command failed: ${(error as Error).message}`);
      return 2;
    }
    if (request?.hint !== undefined && error.errors === undefined) say(request.hint);
    const isFromFile = (field: string): boolean => request?.hasFields === true && !(field in values);
    for (const fault of faultsOf(error.toProblem()))
      say(rewordFault(fault, subcommand, isFromFile, request?.placeOf ?? (() => undefined)));
    return error.code === 'INFEASIBLE' ? 1 : 2;
  }
}

async function answerOne({ question, warnings }: Request, subcommand: Subcommand): Promise<number> {
  const warn = (detail: string): void => say(`warning: ${reword(detail, subcommand)}`);
  warnings.forEach(warn);
  const start = performance.now();
  const { body, solveMs, size, table, isFeasible } = await answer(question, new Budget(Number.POSITIVE_INFINITY));
  if (table !== undefined) tellOfTable(table, warn);
  if (question.answerAs === 'json') body.push(`${closeWithTiming(solveMs, millisecondsSince(start))}\n`);
  const isCut = ['solve', 'evaluate', 'split'].includes(subcommand) && size > LIMITS.entriesWithPlan;
  if (question.answerAs === 'text' && isCut)
    say(`By default, text has no plan for more than ${figure(LIMITS.entriesWithPlan)} entries.`);
  await print(body);
  return isFeasible ? 0 : 1;
}

function tellOfTable(table: TableReport, warn: (detail: string) => void): void {
  const { warnings, moreWarnings } = table;
  for (const rows of skippedRowsIn(table)) say(`skipped ${rows}`);
  for (const { detail } of warnings) warn(detail);
  if (moreWarnings !== undefined) say(`and ${counted(moreWarnings, 'more warning')}`);
}
