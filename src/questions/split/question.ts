import { invalid } from '../../base/errors.js';
import { choice, optional } from '../../request/fields.js';
import { inColumns } from '../../request/json/read-json.js';
import { tableQuery } from '../../tables/query-schema.js';
import { question } from '../question.js';
import { exampleWith, LENGTHS_AS_INPUT, STOCK_COLUMNS } from '../stock/summary.js';
import { stockTable } from '../stock/table/spec.js';
import { SIZES, Split, SplitRequest } from './schema.js';
import { GOALS, splitTask } from './split.js';
import { SPLIT_VIEWS } from './views.js';

const SIZE_TABLE = stockTable('sizes', SIZES, {
  sizes: optional(
    choice(['rounded'], 'Accepts sizes as `du -h` rounds them: 1.5M is 1.5 MiB, and a bare number is bytes.'),
  ),
});
const SUMMARY = 'Split files or other lengths into parts, with the largest as small as possible';

export const SPLIT = question({
  path: 'split',
  operationId: 'split',
  summary: SUMMARY,
  description: 'By default, no part spans two entries. Give exactly one of `parts`, `cuts` and `maxLength`.',
  request: SplitRequest,
  answer: Split,
  example: exampleWith({ parts: 20 }),
  list: inColumns(SIZES),
  check: splitTask,
  table: {
    spec: SIZE_TABLE,
    query: tableQuery(SplitRequest.properties, 'sticks', SIZE_TABLE),
    description: STOCK_COLUMNS,
  },
  views: SPLIT_VIEWS,
  batch: {
    titlePrefix: 'Split',
    ownFields: GOALS,
    example: {
      json: {
        instances: [
          { id: 'logs', sticks: ['3 GiB', '700 MiB'], parts: 8, unit: 'B' },
          { id: 'images', sticks: ['5 GB'], parts: 8, unit: 'B' },
        ],
      },
      rows: [
        ['folder', 'size'],
        ['logs', '3 GiB'],
        ['logs', '700 MiB'],
        ['images', '5 GB'],
      ],
      query: 'parts=8&unit=B&groupColumn=folder',
    },
  },
  command: {
    summary: SUMMARY,
    ...LENGTHS_AS_INPUT,
    examples: ['split 3 6 7 11 --parts 8 --step 1', 'split sizes.tsv --parts 64 --step 4096 --format csv'],
    shortFlags: { parts: 'k' },
    refuseFiles: (isFolder) =>
      invalid(
        `split reads a list of sizes, and not the files themselves. Make that list with du -b, as in: ${isFolder ? 'find FOLDER -type f -exec du -b {} +' : 'du -b FILE...'} | stick-division split --parts 8 --whole`,
      ),
    advise: ({ kind }) => ({ cause: kind === 'missing-goal' && 'Give one of --parts, --cuts and --max-length.' }),
  },
});
