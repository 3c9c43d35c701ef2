import type { TObject, TProperties } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { choice, field, flag, object, optional } from '../request/fields.js';
import type { TableSpec } from './table-spec.js';
import type { Role } from './text/roles.js';

export const textOption = (description: string) => optional(field<string>({ type: ['string'], description }));

/** Rows or columns. Each of several choices may give some, so the option may be repeated. */
const rangesOption = (description: string) =>
  optional(field<string>({ type: ['string'], description, isJoined: true }));

/** The option of each role's column. */
export function columnOptions(roles: readonly Role[]): TProperties {
  const describe = ({ contents }: Role, at: number): string =>
    `The column of ${contents}. Give its header or its position from 1${at === 0 ? '' : ', or `none`'}.`;
  return Object.fromEntries(roles.map((role, at) => [role.option, textOption(describe(role, at))]));
}

/** The options that every table takes. */
export const COMMON_OPTIONS = {
  where: optional(
    field<string[]>({
      type: ['array'],
      items: Type.String(),
      description:
        'Uses only the rows with this value, as in `Material:Oak`. Repeat it for more values of a column, or to match another column too.',
    }),
  ),
  strict: optional(flag('Refuses a table that would get a warning. The error has the same choices.')),
  header: textOption('The row of the header, from 1, or `none`.'),
  skipRows: rangesOption(
    'Rows to leave out, as in `3,5-6`, or `9-` for all from row 9. With `none`, totals and disabled rows count too. A choice may give a word, such as `sums`, for all the rows that raise one doubt.',
  ),
  keepRows: rangesOption('Rows that are entries even if they look like totals or notes, as in `3,5-6`.'),
  skipColumns: rangesOption('The positions of columns that hold no data, as in `2,4-9`. The others are still guessed.'),
  remarks: optional(
    choice(['drop'], 'Reads a number and drops the words after it, as in `3 rolls` or `2500 (planed)`.'),
  ),
  decimal: optional(choice(['comma', 'point'], 'The decimal mark, where the file does not show it.')),
  delimiter: optional(
    choice(
      ['comma', 'semicolon', 'tab', 'bar', 'space', 'none'],
      'What stands between cells. With `none`, the text is typed lines such as `Oak: 3 x 2400`.',
    ),
  ),
  sheet: textOption("A workbook's sheet: its name, or its position from 1."),
  hiddenRows: optional(choice(['keep', 'skip'], "Whether a workbook's hidden and filtered rows count.")),
  mergedNumbers: optional(
    choice(['first', 'each'], 'Whether a number in a merged cell belongs to the first row of that cell or to each.'),
  ),
};

/** The query beside a table: a request's fields, but for the list that the table stands for, and the table's options. */
export function tableQuery(fields: TProperties, list: string, { options }: TableSpec): TObject {
  const { [list]: _, ...others } = fields;
  const description = "Beside a table: the request's other fields, and how to read the table.";
  return object('Query', description, { ...others, ...options });
}
