import { refusal } from '../base/errors.js';
import type { CsvOptions } from '../output/csv.js';
import type { Part } from '../output/output.js';
import type { Question } from '../questions/question.js';
import type { Task } from '../questions/task.js';
import { isZip } from '../request/content.js';
import { toUtf8 } from '../request/encoding.js';
import { locate } from '../request/faults.js';
import { asJsonObject, readJson } from '../request/json/read-json.js';
import type { Format } from '../request/media-types.js';
import { checkRepeats, readQuery, valuesInQuery } from '../request/query.js';
import { checkShape } from '../request/shape.js';
import { typeOf } from '../request/values.js';
import { Options } from '../tables/layout/options.js';
import type { TableReport } from '../tables/layout/report-schema.js';
import { type Table, TableOpener, type TableUpload } from '../tables/open-table.js';
import { isTableOption, QUESTIONS, questionAt } from './questions.js';

/** A request as it came. Plain data, so that it can go to another thread. */
export interface Call extends TableUpload, CsvOptions {
  /** The path of its question. */
  readonly path: string;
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
  readonly strategy?: string | undefined;
  readonly table: TableReport | undefined;
  readonly verdict: Verdict;
  /** What the command says beside the answer. */
  readonly notes: readonly string[];
}

/** How a request ended, from which the command's exit code follows. A batch has the verdict of its worst instance. */
export type Verdict = 'solved' | 'infeasible' | 'invalid';

/** Thrown to give up work that turns out too costly for the thread that it is on. */
export const TOO_COSTLY = new Error('Too costly to run inline');

/** The estimated microseconds that a request may still spend on this thread. */
export class Budget {
  constructor(private left: number) {}

  spend(cost: number): void {
    if (cost > this.left) throw TOO_COSTLY;
    if (Number.isFinite(cost)) this.left -= cost;
  }
}

/** The microseconds for a byte of a small table, in which guessing looks at every cell under every delimiter. */
const COST_PER_BYTE = 2;
/** The microseconds that it takes to read an instance of a batch, and to word its error if it has one. */
export const COST_PER_INSTANCE = 20;

/** A request as it was read, and the table that it came from, if it did. */
export interface ReadRequest {
  readonly request: unknown;
  readonly table?: Table;
}

/** Is given the reader of a table, so that it can show the reading even if the table is then refused. */
export interface Onlooker {
  opener: TableOpener | undefined;
  /** Is given the task once it has run. */
  seeTask?(task: Task<object>): void;
}

/** Reads the bytes of a call into the request that they stand for. It returns a promise only for a workbook. */
export function readRequest(call: Call, budget: Budget, onlooker?: Onlooker): ReadRequest | Promise<ReadRequest> {
  const { list, table: reading, path } = questionAt(call.path);
  const { bytes, query: search, isFile } = call;
  if (call.format === 'json' || reading === undefined) {
    const request = readJson(isFile ? asJsonObject(call, list.field) : toUtf8(call), list);
    if (!isFile) checkRepeats(search, request);
    const overrides = isFile && reading ? valuesInQuery(search, reading.query) : call.overrides;
    return { request: overrides && typeOf(request) === 'object' ? { ...(request as object), ...overrides } : request };
  }
  budget.spend(isZip(bytes) ? Number.POSITIVE_INFINITY : (bytes.length + search.length) * COST_PER_BYTE);
  const query = readQuery(search, reading.query);
  if (!call.byGroup && (query.groupColumn ?? 'none') !== 'none') throw locate('/groupColumn', onlyForBatches(path));
  const requestOf = (table: Table): ReadRequest => {
    const fields = Object.entries({ ...query, ...table.fields }).filter(
      ([name, value]) => !isTableOption(name) && value !== undefined,
    );
    return { request: Object.fromEntries(fields), table };
  };
  const opener = new TableOpener(reading.spec, new Options(query));
  if (onlooker !== undefined) onlooker.opener = opener;
  const table = opener.open(call);
  return table instanceof Promise ? table.then(requestOf) : requestOf(table);
}

/** Refuses `groupColumn` on a route for one answer, and names the first batch route that reads the same list. */
function onlyForBatches(path: string): Error {
  const other = QUESTIONS.find(({ batch, list }) => batch && list === questionAt(path).list);
  return refusal({
    kind: 'group-column',
    cause: 'This route gives one answer for all rows.',
    choices: [{ means: 'that is what you want', set: { groupColumn: 'none' } }],
    ...(other && { overHttp: `For an answer for each group, send the table to /${other.path}/batch.` }),
  });
}

/** Checks a request, with the fields set that the format of its answer needs. */
export function taskFor({ request: schema, check, views }: Question, request: unknown, format: Format): Task<object> {
  const isView = (format === 'csv' || format === 'svg' || format === 'text') && typeOf(request) === 'object';
  const fields = isView && views.fieldsFor?.(format, request as Record<string, unknown>);
  return check(checkShape(schema, fields ? { ...(request as object), ...fields } : request));
}
