import { StickDivisionError } from '../base/errors.js';
import { rowsIn } from '../output/columns.js';
import { writeOpen } from '../output/json.js';
import { Output, type Part } from '../output/output.js';
import { millisecondsSince } from '../questions/task.js';
import { toUtf8 } from '../request/encoding.js';
import { Entries } from '../request/entries.js';
import { type Lists, readJson } from '../request/json/read-json.js';
import type { Format } from '../request/media-types.js';
import { checkRepeats } from '../request/query.js';
import { typeOf } from '../request/values.js';
import type { TableReport } from '../tables/layout/report-schema.js';
import type { TableUpload } from '../tables/open-table.js';
import type { Budget } from './budget.js';
import { answerGroups } from './groups.js';
import { type OperationName, STEPS } from './questions.js';
import { type ReadRequest, readTableRequest } from './table-request.js';

/** A request as it came. Plain data, so that it can go to another thread. */
export interface Question extends TableUpload {
  readonly operation: OperationName;
  readonly query: string;
  readonly answerAs: Format;
  /** Fields that replace those of a JSON request. */
  readonly overrides?: object;
  /** Whether a table is a batch, with an instance for each group of its rows. */
  readonly byGroup?: boolean;
}

export interface Answer {
  /** JSON lacks its closing brace, so that the caller can add the timing. */
  readonly body: Part[];
  readonly solveMs: number;
  readonly size: number;
  readonly strategy: string | undefined;
  readonly table: TableReport | undefined;
  /** False for a length that was evaluated and is too long, and where some group has no answer. */
  readonly isFeasible: boolean;
  /** How many sticks are empty and so stand in no shard. */
  readonly inNoShard?: number;
  /** Whether some group was refused for its input. */
  readonly hasFaults?: boolean;
}

/** The whole way of a request: bytes, columns, task, answer, bytes. It returns a promise only for a workbook. */
export function answer(question: Question, budget: Budget): Answer | Promise<Answer> {
  const { lists, table } = STEPS[question.operation];
  const reading =
    question.format === 'json' || table === undefined
      ? readJsonRequest(question, lists)
      : readTableRequest(question, table, budget);
  return reading instanceof Promise
    ? reading.then((read) => work(question, read, budget))
    : work(question, reading, budget);
}

function readJsonRequest(question: Question, lists: Lists | undefined): ReadRequest {
  const request = readJson(toUtf8(question), lists);
  checkRepeats(question.query, request);
  const { overrides } = question;
  return {
    request:
      overrides !== undefined && typeOf(request) === 'object' ? { ...(request as object), ...overrides } : request,
  };
}

function work(question: Question, { request, table }: ReadRequest, budget: Budget): Answer {
  if (question.byGroup && table !== undefined) return answerGroups(question, request as object, table, budget);
  const { operation, answerAs } = question;
  try {
    const start = performance.now();
    const task = STEPS[operation].check(request, answerAs);
    budget.spend(answerAs === 'json' ? task.cost : 5 * task.cost);
    const result = task.run();
    const solveMs = millisecondsSince(start);
    const output = new Output();
    const report = table?.report;
    output.writeRows(rowsIn(result), (target) => {
      if (answerAs === 'json') writeOpen(target, report === undefined ? result : { ...result, table: report });
      else STEPS[operation].write(target, { format: answerAs, result, task, report });
    });
    const isFeasible = !('feasible' in result) || result.feasible === true;
    const { sticks } = request as { sticks?: unknown };
    const inNoShard =
      'shards' in result && result.shards && sticks instanceof Entries
        ? sticks.amounts.doubles.filter((length) => length === 0).length
        : 0;
    return {
      body: output.finish(),
      solveMs,
      size: task.size,
      strategy: task.strategy,
      table: report,
      isFeasible,
      inNoShard,
    };
  } catch (error) {
    throw table !== undefined && error instanceof StickDivisionError ? table.locate(error) : error;
  }
}
