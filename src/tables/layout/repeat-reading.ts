import type { Dialect } from '../text/records.js';
import type { Role } from '../text/roles.js';
import { type Column, columnsNamed, type Layout, layoutNameOf, positionsOf } from './layout.js';
import { asRanges, DELIMITERS } from './options.js';

/** The query options that give this layout again, whatever the guess would say. */
export function optionsOf(layout: Layout, votes = layout.amounts): Record<string, string | string[]> {
  const { dialect, header, used, columns, subject, rowsAre } = layout;
  const own: Record<string, string | undefined> = { delimiter: delimiterName(dialect) };
  if (dialect.lines === undefined) own.header = String(header ?? 'none');
  if (dialect.lines === undefined && !dialect.isList) {
    own.layout = layoutNameOf(layout);
    const taken = new Set([...Object.values(used), ...layout.amounts].map(({ index }) => index));
    const free = columns.filter(({ index, values }) => !taken.has(index) && values.length > 0);
    const canSayNone = columnsNamed('none', columns).length === 0;
    for (const role of subject.roles) {
      // `none` is given only where it says something: where a column is left that could have the role.
      const isVacant = canSayNone && role !== subject.roles[0] && free.some((column) => mayHold(role, column));
      own[role.option] = used[role.field]?.handle ?? (isVacant ? 'none' : undefined);
    }
    if (rowsAre) own.votesColumns = asRanges(positionsOf(votes));
    if (rowsAre === 'district' && canSayNone) own.districtColumn ??= 'none';
  }
  return Object.fromEntries(Object.entries(own).filter((entry): entry is [string, string] => entry[1] !== undefined));
}

/** The value of the option `delimiter`, if the dialect has one. */
export const delimiterName = ({ delimiter, lines }: Dialect): string | undefined =>
  lines ? 'none' : Object.entries(DELIMITERS).find(([, each]) => each === delimiter)?.[0];

const mayHold = ({ holds }: Role, { isNumeric }: Column): boolean =>
  holds === 'flags' || isNumeric === (holds === 'amounts' || holds === 'wholes');
