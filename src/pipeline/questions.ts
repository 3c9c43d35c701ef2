import { counted, figure, overLimit } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { refusal } from '../base/remedy.js';
import type { Output } from '../output/output.js';
import { divideCake } from '../questions/cake/divide-cake.js';
import { drawPlan } from '../questions/cut/drawing.js';
import { evaluate } from '../questions/cut/evaluate.js';
import type { Instance } from '../questions/cut/instance.js';
import type { Outcome } from '../questions/cut/schema.js';
import { type CuttingTask, solve } from '../questions/cut/solve.js';
import { tellPlan } from '../questions/cut/views.js';
import { apportion } from '../questions/seats/apportion.js';
import { apportionDistricts } from '../questions/seats/districts.js';
import { tellCake, tellDistricts, tellSeats } from '../questions/seats/views.js';
import { drawSplit } from '../questions/split/drawing.js';
import type { Shards } from '../questions/split/shards.js';
import { split } from '../questions/split/split.js';
import { tellSplit } from '../questions/split/views.js';
import type { Task } from '../questions/task.js';
import { Entries } from '../request/entries.js';
import { locate } from '../request/faults.js';
import { DISTRICTS_IN_COLUMNS, inColumns, type Lists } from '../request/json/read-json.js';
import { PARTIES, SIZES, STICKS } from '../request/kinds.js';
import type { Format } from '../request/media-types.js';
import { typeOf } from '../request/values.js';
import type { TableReport } from '../tables/layout/report-schema.js';
import { DISTRICT_TABLE, PARTY_TABLE, SIZE_TABLE, STICK_TABLE } from '../tables/layout/subjects.js';
import { ApportionQuery, DistrictsQuery, EvaluateQuery, SolveQuery, SplitQuery } from '../tables/query-schema.js';
import { type TableSteps, tableSteps } from './table-request.js';
import { writeDistricts, writeParts, writePlan, writeSeats, writeShards } from './write-csv.js';

type AnyTask = Task<object>;

/** A task that has run, and the format that its answer is wanted in. */
interface Done<Checked extends AnyTask> {
  readonly format: Format;
  readonly result: ReturnType<Checked['run']>;
  readonly task: Checked;
  readonly report: TableReport | undefined;
}

/** How one operation reads its lists and tables, checks a request, and writes its answer. */
interface Steps<Checked extends AnyTask> {
  readonly lists?: Lists;
  readonly table?: TableSteps;
  check(request: unknown, answerAs: Format): Checked;
  /** For an answer that is not JSON. */
  write(output: Output, done: Done<Checked>): void;
}

const steps = <Checked extends AnyTask>(own: Steps<Checked>): Steps<AnyTask> => own;

/** CSV and drawings show the plan, so they imply `plan`. Text has it too, unless the user declines it or it is too long. */
function withPlanFor(answerAs: Format, request: unknown, flag = 'plan'): unknown {
  if (answerAs === 'json' || answerAs === 'ndjson' || typeOf(request) !== 'object') return request;
  const { sticks, span, whole, [flag]: given } = request as Record<string, unknown>;
  if (answerAs === 'text')
    return {
      ...(request as object),
      plan: given ?? !(sticks instanceof Entries && sticks.length > LIMITS.entriesWithPlan),
    };
  if (answerAs === 'svg' && sticks instanceof Entries && span !== true && whole !== true) checkDrawingSize(sticks);
  return { ...(request as object), [flag]: given === false ? true : (given ?? true) };
}

function checkDrawingSize(sticks: Entries): void {
  const drawn = sticks.length - (sticks.extra('count')?.filter((count) => count === 0).length ?? 0);
  if (drawn <= LIMITS.entriesInDrawing) return;
  const remedy = 'Give equal lengths as one entry with a count, or get the plan as CSV.';
  throw locate('/sticks', overLimit('The number of entries in a drawing', drawn, LIMITS.entriesInDrawing, remedy));
}

function checkDrawnParts(parts: number): void {
  if (parts <= LIMITS.entriesInDrawing) return;
  throw overLimit(
    'The number of parts in a drawing',
    parts,
    LIMITS.entriesInDrawing,
    'Ask for fewer, or get them as CSV.',
  );
}

function noPlan(pieces: number, { k, wantsAll }: Instance): Error {
  const gives = wantsAll ? 'no piece' : `${figure(pieces)} of the ${figure(k)} pieces`;
  const cause = `This length gives ${gives}, so there is no plan. Try a shorter one.`;
  const choices = pieces > 0 ? [{ means: `${counted(pieces, 'piece')} will do`, set: { k: String(pieces) } }] : [];
  return refusal({ kind: 'too-few-pieces', cause, choices }, 'INFEASIBLE');
}

function writeOutcome(output: Output, { format, result, task, report }: Done<CuttingTask<Outcome>>): void {
  if (format === 'svg') output.write(drawPlan(result, task.instance, report));
  else if (format === 'text') tellPlan(output, result, task.instance);
  else writePlan(output, result);
}

export const STEPS = {
  solve: steps<CuttingTask<Outcome>>({
    lists: inColumns(STICKS),
    table: tableSteps(STICK_TABLE, SolveQuery),
    check: (request, answerAs) => solve(withPlanFor(answerAs, request)),
    write: writeOutcome,
  }),
  evaluate: steps({
    lists: inColumns(STICKS),
    table: tableSteps(STICK_TABLE, EvaluateQuery),
    check: (request, answerAs) => evaluate(withPlanFor(answerAs, request)),
    write(output, { result, task, format, report }) {
      if (result.feasible)
        return writeOutcome(output, { format, result, report, task: { ...task, run: () => result } });
      throw noPlan(result.maximalPieces, task.instance);
    },
  }),
  split: steps({
    lists: inColumns(SIZES),
    table: tableSteps(SIZE_TABLE, SplitQuery),
    check: (request, answerAs) => split(withPlanFor(answerAs, request, answerAs === 'csv' ? 'offsets' : 'plan')),
    write(output, { result, task, format, report }) {
      if (format === 'svg' && result.shards) checkDrawnParts(result.parts);
      if (format === 'svg') output.write(drawSplit(result, task.step, report));
      else if (format === 'text') tellSplit(output, result, task);
      else if (result.shards) writeShards(output, result.shards as Shards, result.unit);
      else writeParts(output, result);
    },
  }),
  apportion: steps({
    lists: inColumns(PARTIES),
    table: tableSteps(PARTY_TABLE, ApportionQuery),
    check: apportion,
    write: (output, { result, task, format }) =>
      (format === 'text' ? tellSeats : writeSeats)(output, result, task.entries),
  }),
  'apportion/districts': steps({
    lists: DISTRICTS_IN_COLUMNS,
    table: tableSteps(DISTRICT_TABLE, DistrictsQuery),
    check: apportionDistricts,
    write: (output, { result, task, format }) =>
      (format === 'text' ? tellDistricts : writeDistricts)(output, result, task.entries),
  }),
  cake: steps({ check: divideCake, write: (output, { result }) => tellCake(output, result) }),
};

export type OperationName = keyof typeof STEPS;
