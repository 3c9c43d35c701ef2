import { type Choice, OTHER_WAY, refusal, type StickDivisionError } from '../../base/errors.js';
import { listed, quote } from '../../base/text.js';
import { asRole, type Column, type Layout, nameOf } from '../layout/layout.js';
import { asRanges, DELIMITERS, type Options } from '../layout/options.js';
import { areMostlyNumbers, isNumber, isWholeNumber } from '../text/cells.js';
import { ROLES, type Role } from '../text/roles.js';

/** So many columns are offered in one doubt. */
export const MOST_OFFERED = 12;

/** The choices that read a table as a grid. */
export const AS_GRID: Choice[] = [
  { means: 'each row is a district or precinct, and each column a party', set: { layout: 'district-rows' } },
  { means: 'each row is a party, and each column a district or precinct', set: { layout: 'party-rows' } },
];

/** The options that fix a table's shape, so that a choice of columns does not move its header or its delimiter. */
export function shapeOptions({ header, above, dialect }: Layout, options: Options): Choice['set'] {
  const rowsAbove = above.map(({ number }) => number);
  return {
    ...(header === null && {
      header: 'none',
      ...(rowsAbove.length > 0 && options.adding('skipRows', asRanges(rowsAbove))),
    }),
    ...(dialect.delimiter === DELIMITERS.space && { delimiter: 'space' }),
  };
}

/** Refuses a layout that lacks a column which every such table needs. It offers each column that could be meant. */
export function checkColumns(layout: Layout, options: Options): void {
  const { subject, used, amounts, grid } = layout;
  if (amounts.length === 0) throw noAmounts(layout, options);
  const missing =
    subject.listing === 'districts' && !grid
      ? [ROLES.district, ROLES.name].find(({ field }) => !used[field])
      : undefined;
  if (missing === undefined) return;
  const taken = Object.values(used).filter(({ role }) => role !== ROLES.name);
  const free = layout.columns.filter(({ index }) => !taken.some((column) => column.index === index));
  const choices = free.slice(0, MOST_OFFERED).map((column) => asRole(column, missing, shapeOptions(layout, options)));
  const [plural, header] = missing === ROLES.name ? ['parties', 'Party'] : ['districts', 'District'];
  throw refusal({
    kind: 'no-column',
    cause: `No column holds the ${plural}. Head one ${quote(header)}.`,
    choices: layout.columns.length > 2 ? [...choices, ...AS_GRID] : [],
    overHttp: OTHER_WAY.oneElection.http,
  });
}

function noAmounts(layout: Layout, options: Options): StickDivisionError {
  const { subject, columns, header, data } = layout;
  const [role] = subject.roles;
  const numeric = columns
    .filter(({ values }) => areMostlyNumbers(values) && values.some(isNumber))
    .slice(0, MOST_OFFERED);
  const shape = shapeOptions(layout, options);
  const seen = header === null ? (data[0]?.cells.slice(0, 8).map(quote) ?? []) : columns.slice(0, 8).map(nameOf);
  const mayBeGrid = subject.listing === 'parties' && numeric.length > 1;
  // A header of years would be taken for data, were it not named.
  const fixed = numeric.some(({ name }) => isNumber(name)) ? { header: String(header) } : shape;
  const choices =
    header === null && subject.kind.isLength
      ? bareChoices(layout, numeric, shape)
      : numeric.map((column) => asRole(column, role, fixed));
  return refusal({
    kind: 'no-column',
    cause:
      header === null
        ? `No column holds the ${role.title}. The table seems to have no header: it starts with ${listed(seen, seen.length, 8)}.`
        : `No column holds the ${role.title}. The header seems to be ${listed(seen, columns.length, 8)}. Head one column ${quote(role.title)}.`,
    choices: [...choices, ...(mayBeGrid ? AS_GRID : [])],
    ...(mayBeGrid && { overHttp: OTHER_WAY.districts.http }),
  });
}

/** Without a header, each choice says what all the columns are. */
function bareChoices(
  { subject, columns, dialect }: Layout,
  numeric: readonly Column[],
  shape: Choice['set'],
): Choice[] {
  const also = (choice: Choice, column: Column | undefined, role: Role): Choice =>
    column === undefined
      ? choice
      : {
          means: `${choice.means} (${role.title} in ${nameOf(column)})`,
          set: { ...choice.set, [role.option]: column.handle },
        };
  const texts = columns.filter(({ values }) => values.length > 0 && !areMostlyNumbers(values));
  // A listing has its file names last, and an index or a BED file has its sequences first.
  const label = dialect.delimiter === ' ' ? texts.at(-1) : texts[0];
  const sizeOf = ({ values }: Column): number =>
    values.every(isWholeNumber) ? values.reduce((sum, cell) => sum + Number.parseFloat(cell), 0) : Number.MAX_VALUE;
  // Of two columns, a count is as a rule the smaller.
  const isPair = numeric.length === 2;
  const lengths = (isPair ? numeric.toSorted((a, b) => sizeOf(b) - sizeOf(a)) : numeric).flatMap((column) => {
    if (column.values.every((cell) => cell === '0')) return [];
    const other = isPair ? numeric.find((each) => each !== column) : undefined;
    const alone = also(asRole(column, ROLES.length, { ...shape, countColumn: 'none' }), label ?? other, ROLES.label);
    const counted = other?.values.every(isWholeNumber)
      ? also(also(asRole(column, ROLES.length, shape), other, ROLES.count), label, ROLES.label)
      : [];
    return (subject.listing === 'sizes' ? [alone, counted] : [counted, alone]).flat();
  });
  const intervals = numeric.flatMap((start) => {
    const end = numeric.find(({ index }) => index === start.index + 1);
    const isInterval =
      subject.kind.hasStart && end?.values.every((cell, at) => Number(cell) >= Number(start.values[at]));
    const name = label ?? numeric.find(({ index }) => index < start.index);
    return isInterval ? also(also(asRole(start, ROLES.start, shape), end, ROLES.end), name, ROLES.label) : [];
  });
  const typed =
    /^[ ,;]$/.test(dialect.delimiter) && texts.length <= 1
      ? [{ means: 'this is a list of lengths, and no table', set: { delimiter: 'none' } }]
      : [];
  return [...lengths, ...intervals, ...typed];
}
