import { figure, overLimit, StickDivisionError } from '../errors.js';
import { drawPlan } from '../formats/drawing.js';
import { toUtf8 } from '../formats/encoding.js';
import { readJson } from '../formats/json/read-json.js';
import { openObject } from '../formats/json/write-json.js';
import type { Format, Upload } from '../formats/media-types.js';
import {
  readApportionTable,
  readEvaluateTable,
  readSolveTable,
  type TableReader,
} from '../formats/table/read-table.js';
import { writePlan, writeSeats } from '../formats/table/write-table.js';
import { LIMITS } from '../limits.js';
import { apportion } from '../operations/apportion.js';
import { divideCake } from '../operations/cake.js';
import { evaluate } from '../operations/evaluate.js';
import { locate } from '../operations/faults.js';
import type { Instance } from '../operations/instance.js';
import { millisecondsSince, type Task, type Untimed } from '../operations/operation.js';
import { solve } from '../operations/solve.js';
import type { Apportionment } from '../schemas/apportion.js';
import type { Evaluation } from '../schemas/evaluate.js';
import type { Outcome } from '../schemas/solve.js';
import { LazyList, typeOf } from '../schemas/values.js';
import type { Budget } from './budget.js';

export interface Question extends Upload {
  readonly operation: 'solve' | 'evaluate' | 'apportion' | 'cake';
  readonly query: string;
  readonly answerAs: Format;
}

export interface Answer {
  /** JSON is left open for its timing. */
  readonly body: string | Uint8Array;
  readonly solveMs: number;
  readonly size: number;
  readonly strategy: string | undefined;
}

/** What sets one route's work apart from another's. */
interface Steps<Result, Checked extends Task<Result>> {
  readonly readTable?: TableReader;
  check(request: unknown, answerAs: Format): Checked;
  /** For an answer that is not JSON. */
  write?(result: Untimed<Result>, task: Checked, format: Format): string;
}

const TABLE_COST_PER_BYTE = 1;

/** The whole way of a request: bytes, request, instance, answer. */
function answerer<Result, Checked extends Task<Result>>({ readTable, check, write }: Steps<Result, Checked>) {
  return (question: Question, budget: Budget): Answer => {
    const { format, answerAs } = question;
    if (format !== 'json') budget.spend(question.bytes.length * TABLE_COST_PER_BYTE);
    const { request, table } =
      format !== 'json' && readTable
        ? readTable(question, question.query)
        : { request: readJson(toUtf8(question)), table: undefined };
    try {
      const start = performance.now();
      const task = check(request, answerAs);
      budget.spend(answerAs === 'json' ? task.cost : 5 * task.cost);
      const result = task.run();
      const solveMs = millisecondsSince(start);
      const body = answerAs !== 'json' && write ? write(result, task, answerAs) : openObject(result as object);
      return { body, solveMs, size: task.size, strategy: task.strategy };
    } catch (error) {
      throw table ? table.locate(error) : error;
    }
  };
}

/** A table or a drawing is the plan, so it need not be asked for. */
function withPlanFor(answerAs: Format, request: unknown): unknown {
  if (answerAs === 'json' || typeOf(request) !== 'object') return request;
  const { sticks, plan } = request as Record<string, unknown>;
  if (answerAs === 'svg' && sticks instanceof LazyList && sticks.length > LIMITS.entriesInDrawing) {
    const remedy = 'Give equal sticks as one entry with a count, or ask for text/csv.';
    throw locate(
      '/sticks',
      overLimit('The number of entries in a drawing', sticks.length, LIMITS.entriesInDrawing, remedy),
    );
  }
  return { ...(request as object), plan: plan === false ? true : (plan ?? true) };
}

const writeOutcome = (outcome: Outcome, { instance }: { instance: Instance }, format: Format): string =>
  format === 'svg' ? drawPlan(outcome, instance.k, instance.kerf) : writePlan(outcome);

function writeEvaluation(evaluation: Untimed<Evaluation>, task: { instance: Instance }, format: Format): string {
  if (evaluation.feasible) return writeOutcome(evaluation, task, format);
  const cause = `This length gives ${figure(evaluation.maximalPieces)} of the ${figure(task.instance.k)} pieces, so there is no plan.`;
  throw new StickDivisionError('INFEASIBLE', `${cause} Shorten cutLength or lower k.`);
}

const ANSWERERS = {
  solve: answerer<Outcome, ReturnType<typeof solve>>({
    readTable: readSolveTable,
    check: (request, answerAs) => solve(withPlanFor(answerAs, request)),
    write: writeOutcome,
  }),
  evaluate: answerer<Evaluation, ReturnType<typeof evaluate>>({
    readTable: readEvaluateTable,
    check: (request, answerAs) => evaluate(withPlanFor(answerAs, request)),
    write: writeEvaluation,
  }),
  apportion: answerer<Apportionment, ReturnType<typeof apportion>>({
    readTable: readApportionTable,
    check: apportion,
    write: (result, { votes }) => writeSeats(result, votes),
  }),
  cake: answerer({ check: divideCake }),
};

export const answer = (question: Question, budget: Budget): Answer => ANSWERERS[question.operation](question, budget);
