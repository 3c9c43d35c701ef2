import type { Static } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { SKIPPED } from '../advice.js';
import { LIMITS } from '../limits.js';
import { choice, closed, count } from './fields.js';

export type SkipReason = keyof typeof SKIPPED;
const SKIP_REASONS = Object.keys(SKIPPED) as SkipReason[];

const row = Type.Integer({ minimum: 1, description: 'As a spreadsheet numbers it.' });
const maxItems = LIMITS.itemsInReport;
const more = (what: string) => Type.Optional(count(`How many ${what} are not listed.`));

const Warning = Type.Object(
  {
    detail: Type.String({ description: 'What was read, what else it could mean, and the option that settles it.' }),
    row: Type.Optional(row),
    column: Type.Optional(Type.String({ description: 'Its header or letter.' })),
  },
  closed('Warning', 'Another reading of the table would change the answer.'),
);
export type Warning = Static<typeof Warning>;

const Skipped = Type.Object(
  { row, reason: choice(SKIP_REASONS, '`empty` has no length or votes, and `asked` is by `skipRows`.') },
  closed('Skipped', 'A row that is no entry.'),
);

export const TableReport = Type.Object(
  {
    sheet: Type.Optional(Type.String({ description: "A workbook's sheet that was read." })),
    header: Type.Union([row, Type.Null()], { description: "The header's row, or null." }),
    columns: Type.Unsafe<Record<string, string>>({
      type: 'object',
      additionalProperties: { type: 'string' },
      description: 'For each field, the header or letter of its column.',
    }),
    ignored: Type.Array(Type.String(), { maxItems, description: 'The other columns.' }),
    skipped: Type.Array(Skipped, { maxItems }),
    warnings: Type.Array(Warning, { maxItems }),
    moreIgnored: more('ignored columns'),
    moreSkipped: more('skipped rows'),
    moreWarnings: more('warnings'),
  },
  closed('TableReport', 'How the table was read. Only the answer to a table has it.'),
);
export type TableReport = Static<typeof TableReport>;

export const table = Type.Optional(TableReport);

export const warningsIn = ({ warnings, moreWarnings = 0 }: TableReport): number => warnings.length + moreWarnings;
