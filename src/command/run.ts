import { counted, figure, StickDivisionError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { VERSION } from '../base/version.js';
import { closeWithTiming } from '../output/json.js';
import { printable } from '../output/text.js';
import { answer } from '../pipeline/answer.js';
import { Budget } from '../pipeline/budget.js';
import { millisecondsSince } from '../questions/task.js';
import { readingOf, skippedRowsIn } from '../tables/layout/notes.js';
import type { TableReport } from '../tables/layout/report-schema.js';
import { runBatch } from './batch.js';
import { Teller } from './error-printer.js';
import { readArguments, type Values } from './flags.js';
import { helpOf } from './help.js';
import { chunksOf, fileAmong, wholeOf } from './input.js';
import { OutputFile } from './output-file.js';
import { hideProgress, showProgress, startProgress } from './progress.js';
import { fromBytes, fromOperands, type Request } from './request.js';
import { isTerminal, type Print, print, say } from './terminal.js';
import type { Subcommand } from './usage.js';

/** Runs a subcommand, and returns its exit code. */
export async function run(subcommand: Subcommand, args: string[]): Promise<number> {
  let request: Request | undefined;
  let values: Values = {};
  let output: OutputFile | undefined;
  try {
    const wantsHelp = args.includes('--help') || args.includes('-h');
    if (wantsHelp || args.includes('--version') || args.includes('-V')) {
      await print([wantsHelp ? helpOf(subcommand) : `${VERSION}\n`]);
      return 0;
    }
    const given = readArguments(subcommand, args);
    ({ values } = given);
    if (given.operands.length === 0 && isTerminal(0)) {
      process.stderr.write(helpOf(subcommand));
      return 2;
    }
    const file = fileAmong(subcommand, given.operands);
    if (given.output !== undefined) output = new OutputFile(given.output, file);
    const write: Print = output?.write.bind(output) ?? print;
    const isTyped = file === '-' && isTerminal(0);
    if (isTerminal(2) && !isTyped && process.env.TERM !== 'dumb') await startProgress();
    showProgress('Reading the input');
    let code: number;
    if (subcommand === 'batch') code = await runBatch(chunksOf(file as string), values, write);
    else {
      request =
        file === undefined
          ? fromOperands(subcommand, given.operands, values)
          : fromBytes(subcommand, await wholeOf(chunksOf(file)), values);
      code = await answerOne(request, new Teller(subcommand, values, request), write);
    }
    output?.keep();
    return code;
  } catch (error) {
    if (!(error instanceof StickDivisionError)) {
      say(`The command failed: ${(error as Error).message}`);
      return 2;
    }
    new Teller(subcommand, values, request).tellError(error);
    return error.code === 'INFEASIBLE' ? 1 : 2;
  } finally {
    hideProgress();
    output?.discard();
  }
}

async function answerOne({ question, notes = [] }: Request, teller: Teller, write: Print): Promise<number> {
  notes.forEach(say);
  showProgress('Working out the answer');
  const start = performance.now();
  const { body, solveMs, size, table, isFeasible, hasFaults, inNoShard } = await answer(
    question,
    new Budget(Number.POSITIVE_INFINITY),
  );
  if (table !== undefined) tellOfTable(table, teller, question.operands ? 'argument' : 'row');
  const reading = table && question.answerAs === 'text' ? readingOf(table) : undefined;
  if (reading !== undefined) body.push(`\n${printable(reading)}\n`);
  if (question.answerAs === 'json') body.push(`${closeWithTiming(solveMs, millisecondsSince(start))}\n`);
  const isCut = ['solve', 'evaluate', 'split'].includes(question.operation) && size > LIMITS.entriesWithPlan;
  if (question.answerAs === 'text' && isCut)
    say(`The text shows no plan for more than ${figure(LIMITS.entriesWithPlan)} entries.`);
  if (inNoShard) say(`No part has the ${counted(inNoShard, 'file')} of size 0, since there is nothing to share out.`);
  hideProgress();
  await write(body);
  return hasFaults ? 2 : isFeasible ? 0 : 1;
}

function tellOfTable(table: TableReport, teller: Teller, noun: string): void {
  const { warnings, moreWarnings } = table;
  for (const rows of skippedRowsIn(table, noun)) say(`skipped ${rows}`);
  for (const warning of warnings) teller.tell({ pointer: '', ...warning }, 'warning: ');
  if (moreWarnings !== undefined) say(`and ${counted(moreWarnings, 'more warning')}`);
}
