import type { TProperties } from '@sinclair/typebox';
import { faultsOf, invalid, StickDivisionError } from '../base/errors.js';
import { auditShape } from './audit/header-row.js';
import { checkColumns } from './audit/no-column.js';
import type { Sampler } from './guess/sample.js';
import type { Layout, Subject } from './layout/layout.js';
import type { Options } from './layout/options.js';
import type { Doubt } from './layout/report.js';
import type { TableReport } from './layout/report-schema.js';
import { doubtOfMark } from './read/decimal-mark-finder.js';
import { RowReader } from './read/read-rows.js';
import { checkSize, type Rows } from './read/rows.js';
import type { Sheet } from './text/sheet.js';

export interface Table {
  /** The fields of the request that the table stands for. */
  readonly fields: Record<string, unknown>;
  readonly report: TableReport;
  readonly rows: Rows;
  /** Whether the request's list is one of groups, such as districts. */
  readonly isGrouped: boolean;
  /** Turns an error's pointers into rows and columns. */
  locate(error: StickDivisionError): StickDivisionError;
}

/** Reads every row once, takes out the totals, and audits what was left out. */
export function readTable(
  sheet: Sheet,
  layout: Layout,
  options: Options,
  spec: TableSpec,
  doubts: readonly Doubt[],
): Table {
  checkColumns(layout, options);
  if (layout.used.length && layout.used.end) throw invalid('Give a column of lengths or one of ends, but not both.');
  const reader = readRows(sheet, layout, options, spec);
  const { rows } = reader;
  for (const doubt of doubts) rows.report.ask(doubt);
  if (rows.entries.length === 0) {
    reader.faults.raise();
    checkSize(rows);
  }
  const { fields, entryOf } = spec.finish(reader);
  const report = rows.report.finish();
  return {
    fields,
    report,
    rows,
    isGrouped: entryOf !== undefined,
    locate: (error) => withWarnings(rows.locate(error, entryOf), report),
  };
}

/** A table that was misread may have no solution, so an error tells of the doubts too. */
function withWarnings(error: StickDivisionError, { warnings }: TableReport): StickDivisionError {
  if (warnings.length === 0 || error.code === 'INVALID_REQUEST') return error;
  const faults = [...faultsOf(error.toProblem()), ...warnings.map((warning) => ({ pointer: '', ...warning }))];
  return new StickDivisionError(error.code, error.message, faults);
}

/** Settles the decimal mark, by one policy for all tables. */
function readRows(sheet: Sheet, layout: Layout, options: Options, spec: TableSpec): RowReader {
  const first = RowReader.read(sheet, layout, options);
  const verdict = first.cells.watch.verdict(layout, layout.amounts[0].header.unit ?? options.unit);
  const reader = verdict?.reading === 'thousands' ? RowReader.read(sheet, layout, options, 'comma') : first;
  auditShape(reader, spec.auditBare);
  if (verdict !== undefined) reader.rows.report.ask(doubtOfMark(verdict, reader.rows.report));
  return reader;
}

/** What a question says about its tables. The reader does the rest. */
export interface TableSpec {
  readonly subject: Subject;
  /** The options that say how to read such a table. */
  readonly options: TProperties;
  /** What the table lists, where options can change that. */
  subjectFor?(options: Options): Subject;
  /** Proposes a layout, from the first rows and the options. */
  guess(sampler: Sampler, subject: Subject, options: Options): Layout;
  /** Its own doubts about a table without a header. */
  auditBare?(rows: Rows): void;
  /** Takes out the totals, audits the columns, and makes the fields of the request. */
  finish(reader: RowReader): Finished;
}

export interface Finished {
  readonly fields: Record<string, unknown>;
  /** Where the request's list is one of groups: the entry that the numbers in a pointer stand for. */
  entryOf?(indexes: number[]): number | undefined;
}
