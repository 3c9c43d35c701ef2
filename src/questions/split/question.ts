import { choice, flag, optional } from '../../request/fields.js';
import { inColumns } from '../../request/json/read-json.js';
import { tableQuery } from '../../tables/query-schema.js';
import { question } from '../question.js';
import { exampleWith, LENGTHS_AS_INPUT, STOCK_COLUMNS } from '../stock/summary.js';
import { stockTable } from '../stock/table/spec.js';
import { readDurations } from './durations.js';
import { SIZES, Split, SplitRequest } from './schema.js';
import { staysWhole } from './span-task.js';
import { GOALS, splitTask } from './split.js';
import { SPLIT_VIEWS } from './views.js';

const SIZE_TABLE = stockTable('sizes', SIZES, {
  sizes: optional(
    choice(['rounded'], 'Accepts sizes as `du -h` rounds them: 1.5M is 1.5 MiB, and a bare number is bytes.'),
  ),
  literal: optional(flag('Each line is a number, a tab and a name. Nothing is guessed, trimmed, unquoted or skipped.')),
  repeats: optional(
    choice(
      ['add', 'keep'],
      'Whether the rows of one name are added up, such as the tests of a file, or each is an entry.',
    ),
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
    operand: 'FOLDER... | LENGTH',
    input: `A folder stands for all files within it. ${LENGTHS_AS_INPUT.input} It may also be a JSON object of names and durations.`,
    examples: [
      'split data --parts 8 --reorder --lists shard-',
      'split .test_durations --parts 4 --reorder --shard 1',
      'split 3 6 7 11 --parts 8 --step 1',
      'split sizes.tsv --parts 64 --step 4096 --format csv',
    ],
    shortFlags: { parts: 'k' },
    readObject: readDurations,
    folders: { kind: SIZES, staysWhole },
    advise: ({ kind, choices }) => ({
      cause: kind === 'missing-goal' && 'Give one of --parts, --cuts and --max-length.',
      after:
        kind === 'too-few-parts' &&
        Boolean(choices?.some(({ set }) => set.whole)) &&
        'If their order does not matter either: --reorder',
    }),
  },
});
