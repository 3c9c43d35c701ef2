import type { TObject } from '@sinclair/typebox';
import { refusal } from '../base/remedy.js';
import { locate } from '../request/faults.js';
import { readQuery } from '../request/query.js';
import { shapeOf } from '../request/shape.js';
import { Options } from '../tables/layout/options.js';
import type { Subject } from '../tables/layout/subjects.js';
import { TableOpener, type TableUpload } from '../tables/open-table.js';
import { isTableOption } from '../tables/query-schema.js';
import type { Table } from '../tables/read-table.js';
import { isZip } from '../tables/text/table-text.js';
import type { Budget } from './budget.js';

/** A request as it was read, and the table that it came from, if it did. */
export interface ReadRequest {
  readonly request: unknown;
  readonly table?: Table;
}

/** What an operation's table lists, and the query that goes with it. */
export interface TableSteps {
  readonly subject: Subject;
  readQuery(search: string): Record<string, unknown>;
}

export function queryReader(query: TObject): TableSteps['readQuery'] {
  const checkShape = shapeOf(query);
  return (search) => checkShape(readQuery(search, query));
}

export const tableSteps = (subject: Subject, query: TObject): TableSteps => ({
  subject,
  readQuery: queryReader(query),
});

/** A small table is all sample, and guessing looks at every cell under every delimiter. */
const COST_PER_BYTE = 2;

/** A table and its query, as the request that JSON would have made of them. */
export function readTableRequest(
  upload: TableUpload & { readonly query: string; readonly byGroup?: boolean },
  steps: TableSteps,
  budget: Budget,
): ReadRequest | Promise<ReadRequest> {
  const { bytes, query: search } = upload;
  budget.spend(isZip(bytes) ? Number.POSITIVE_INFINITY : (bytes.length + search.length) * COST_PER_BYTE);
  const query = steps.readQuery(search);
  if (!upload.byGroup && (query.groupColumn ?? 'none') !== 'none') throw locate('/groupColumn', onlyForBatches(steps));
  const requestOf = (table: Table): ReadRequest => {
    const fields = Object.entries({ ...query, ...table.fields }).filter(
      ([name, value]) => !isTableOption(name) && value !== undefined,
    );
    return { request: Object.fromEntries(fields), table };
  };
  const table = new TableOpener(steps.subject, new Options(query)).open(upload);
  return table instanceof Promise ? table.then(requestOf) : requestOf(table);
}

const onlyForBatches = ({ subject }: TableSteps): Error =>
  refusal({
    kind: 'group-column',
    cause: 'This route gives one answer for all rows.',
    choices: [{ means: 'that is what you want', set: { groupColumn: 'none' } }],
    overHttp: `For an answer for each group, send the table to /${subject.listing === 'sizes' ? 'split' : 'solve'}/batch.`,
  });
