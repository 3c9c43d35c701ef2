import { StickDivisionError } from '../base/errors.js';
import { VERSION } from '../base/package.js';
import { counted } from '../base/text.js';
import { closeWithTiming } from '../output/json.js';
import { printable } from '../output/text.js';
import { answer } from '../pipeline/answer.js';
import { Budget, type Verdict } from '../pipeline/call.js';
import { millisecondsSince } from '../questions/task.js';
import { readingOf, skippedRowsIn } from '../tables/layout/notes.js';
import { runBatch } from './batch.js';
import { ErrorPrinter } from './error-printer.js';
import { readArguments } from './flags.js';
import { helpOf } from './help.js';
import { areFolders, chunksOf, fileAmong, wholeOf } from './input.js';
import { ListRequest } from './list-request.js';
import { OutputFile } from './output-file.js';
import { hideProgress, showProgress, startProgress } from './progress.js';
import { type CommandCall, fromBytes, fromFolders, fromOperands } from './request.js';
import type { Subcommand } from './subcommands.js';
import { isTerminal, type Print, print, say } from './terminal.js';

export { subcommandNamed } from './subcommands.js';

const EXIT_CODES: Record<Verdict, number> = { solved: 0, infeasible: 1, invalid: 2 };

/** Runs a subcommand, and returns its exit code. */
export async function run(subcommand: Subcommand, args: string[]): Promise<number> {
  const { question } = subcommand;
  let printer = new ErrorPrinter(subcommand, {}, undefined);
  let output: OutputFile | undefined;
  try {
    const wantsHelp = args.includes('--help') || args.includes('-h');
    if (wantsHelp || args.includes('--version') || args.includes('-V')) {
      await print([wantsHelp ? helpOf(subcommand) : `${VERSION}\n`]);
      return 0;
    }
    const given = readArguments(subcommand, args);
    const { values } = given;
    if (given.operands.length === 0 && isTerminal(0)) {
      process.stderr.write(helpOf(subcommand));
      return 2;
    }
    const isOfFolders = areFolders(subcommand, given.operands);
    const file = isOfFolders ? undefined : fileAmong(subcommand, given.operands);
    const lists = 'shard' in values || 'lists' in values ? new ListRequest(subcommand, values, file) : undefined;
    if (given.output !== undefined) output = new OutputFile(given.output, file);
    const write: Print = output?.write.bind(output) ?? print;
    const isTyped = file === '-' && isTerminal(0);
    if (isTerminal(2) && !isTyped && process.env.TERM !== 'dumb') await startProgress();
    showProgress('Reading the input');
    let verdict: Verdict;
    if (question === undefined) verdict = await runBatch(chunksOf(file as string), values, write);
    else {
      const call =
        file === undefined
          ? (isOfFolders ? fromFolders : fromOperands)(question, given.operands, values)
          : fromBytes(question, await wholeOf(chunksOf(file)), values);
      printer = new ErrorPrinter(subcommand, values, call);
      verdict = await answerOne(call, printer, write, lists);
    }
    output?.close();
    output?.keep();
    return EXIT_CODES[verdict];
  } catch (error) {
    if (!(error instanceof StickDivisionError)) {
      say(`The command failed: ${(error as Error).message}`);
      return 2;
    }
    printer.printError(error);
    return error.code === 'INFEASIBLE' ? 1 : 2;
  } finally {
    hideProgress();
    output?.discard();
  }
}

async function answerOne(
  call: CommandCall,
  printer: ErrorPrinter,
  write: Print,
  lists?: ListRequest,
): Promise<Verdict> {
  call.notes?.forEach(say);
  showProgress('Working out the answer');
  if (lists !== undefined) printer.seeTask = (task) => lists.read(task, call, printer.opener?.layout);
  const start = performance.now();
  const { body, solveMs, table, verdict, notes } = await answer(call, new Budget(Number.POSITIVE_INFINITY), printer);
  if (table !== undefined) {
    for (const rows of skippedRowsIn(table, call.operands ? 'argument' : 'row')) say(`skipped ${rows}`);
    for (const warning of table.warnings) printer.print({ pointer: '', ...warning }, 'warning: ');
    if (table.moreWarnings !== undefined) say(`and ${counted(table.moreWarnings, 'more warning')}`);
    printer.printReading(table.warnings);
  }
  const reading = table && call.answerAs === 'text' ? readingOf(table) : undefined;
  if (reading !== undefined) body.push(`\n${printable(reading)}\n`);
  if (call.answerAs === 'json') body.push(`${closeWithTiming(solveMs, millisecondsSince(start))}\n`);
  notes.forEach(say);
  const names = lists?.deliver();
  hideProgress();
  await write(names ?? body);
  return verdict;
}
