import type { TProperties } from '@sinclair/typebox';
import type { Proposer } from './guess/compete.js';
import type { Doubt } from './layout/doubts.js';
import type { Layout, Subject } from './layout/layout.js';
import type { Options } from './layout/options.js';
import type { RowReader } from './read/read-rows.js';
import type { Rows } from './read/rows.js';

/** What a question says about its tables. The reader does the rest. */
export interface TableSpec extends Proposer {
  readonly subject: Subject;
  /** The options that say how to read such a table. */
  readonly options: TProperties;
  /** What the table lists, where options can change that. */
  subjectFor?(options: Options): Subject;
  /** What else to offer where no column holds the amounts, or where most cells of that column cannot be read. */
  otherLayouts?(layout: Layout): Partial<Doubt>;
  /** The refusal of a layout that lacks another column which this question needs. */
  doubtOfLayout?(layout: Layout, options: Options): Doubt | undefined;
  /** Takes out the totals, audits the rows and columns, and makes the fields of the request. */
  finish(reader: RowReader): Finished;
  /** For a table with the option `literal`: makes the fields of the request, with nothing to audit. */
  finishLiteral?(rows: Rows): Finished;
}

export interface Finished {
  readonly fields: Record<string, unknown>;
  /** Where the request's list is one of groups: the entry that the numbers in a pointer stand for. */
  entryOf?(indexes: number[]): number | undefined;
}
