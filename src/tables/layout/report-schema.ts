import type { Static } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { LIMITS } from '../../base/limits.js';
import { count } from '../../output/answer-fields.js';
import { choice, object } from '../../request/fields.js';
import { remedyFields } from '../../request/problem-schema.js';
import { SKIP_REASONS, type SkipReason } from './notes.js';

/** Why an unused column needs no warning. `doubted` is for one that has a warning. */
export const IGNORE_REASONS = [
  'empty',
  'constant',
  'numbering',
  'text',
  'other',
  'derived',
  'total',
  'note',
  'spare',
  'doubted',
  'asked',
] as const;
export type IgnoreReason = (typeof IGNORE_REASONS)[number];

export const LAYOUTS = ['long', 'party-rows', 'district-rows'] as const;

const row = Type.Integer({ minimum: 1, description: 'As a spreadsheet numbers it.' });
const maxItems = LIMITS.itemsInReport;
const more = (what: string) => Type.Optional(count(`How many ${what} are not listed.`));

const Warning = object('Warning', 'Another reading of the table would change the answer.', {
  detail: Type.String({ description: 'The cause and the choices, in words.' }),
  ...remedyFields,
  row: Type.Optional(row),
  column: Type.Optional(Type.String({ description: 'Its header or letter.' })),
});
export type Warning = Static<typeof Warning>;

const Skipped = object('Skipped', 'A row that is no entry.', {
  row,
  reason: choice(
    Object.keys(SKIP_REASONS) as SkipReason[],
    'An `empty` row has no length or votes. `asked` is by `skipRows`, and `filtered` by `where`.',
  ),
});

export const TableReport = object('TableReport', 'How the table was read. Only the answer to a table has it.', {
  sheet: Type.Optional(Type.String({ description: "A workbook's sheet that was read." })),
  header: Type.Union([row, Type.Null()], { description: "The header's row, or null." }),
  columns: Type.Unsafe<Record<string, string>>({
    type: 'object',
    additionalProperties: { type: 'string' },
    description: 'For each field, the header or letter of its column.',
  }),
  layout: Type.Optional(choice(LAYOUTS, 'What a row is, in a table with districts.')),
  votesColumns: Type.Optional(
    Type.Array(Type.String(), { maxItems, description: 'The columns of votes, in a table that has several.' }),
  ),
  filters: Type.Optional(Type.Array(Type.String(), { description: 'The values of `where` that chose the rows.' })),
  ignored: Type.Array(Type.String(), { maxItems, description: 'The other columns.' }),
  whyIgnored: Type.Array(choice(IGNORE_REASONS, 'The manual explains each reason.'), {
    maxItems,
    description: 'For each column in `ignored`, in the same order, why it was not used.',
  }),
  skipped: Type.Array(Skipped, { maxItems }),
  warnings: Type.Array(Warning, { maxItems }),
  options: Type.Unsafe<Record<string, string | string[]>>({
    type: 'object',
    additionalProperties: { type: ['string', 'array'], items: { type: 'string' } },
    description: 'The query options that repeat this reading. Send them to have later tables read in the same way.',
  }),
  moreIgnored: more('ignored columns'),
  moreSkipped: more('skipped rows'),
  moreWarnings: more('warnings'),
});
export type TableReport = Static<typeof TableReport>;

export const table = Type.Optional(TableReport);

export const warningsIn = ({ warnings, moreWarnings = 0 }: TableReport): number => warnings.length + moreWarnings;
