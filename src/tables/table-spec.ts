import type { TProperties } from '@sinclair/typebox';
import type { Sampler } from './guess/sample.js';
import type { Layout, Subject } from './layout/layout.js';
import type { Options } from './layout/options.js';
import type { RowReader } from './read/read-rows.js';
import type { Rows } from './read/rows.js';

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
