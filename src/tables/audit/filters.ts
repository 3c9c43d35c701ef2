import type { Choice } from '../../base/errors.js';
import { listed, quote } from '../../base/text.js';
import { tidy } from '../layout/header.js';
import { type Column, MOST_OFFERED, nameOf } from '../layout/layout.js';
import type { Profile } from '../read/profile.js';
import type { Rows } from '../read/rows.js';

/** So many values of a column are offered. */
export const MOST_VALUES_OFFERED = 64;

/** A filter for each value of the columns that have few, such as the year in a table of several elections. */
export const filtersOf = (rows: Rows): Choice[] =>
  rows.profiles
    .filter(({ values }) => values.length > 1 && values.length <= Math.min(MOST_OFFERED, rows.entries.length / 2))
    .slice(0, 3)
    .flatMap((profile) => valuesOf(rows, profile).map((value) => onlyRowsWith(rows, profile, [value])));

/** The choice that keeps only the rows with these values. */
export function onlyRowsWith(
  { options }: Rows,
  { column }: { readonly column: Column },
  values: readonly string[],
): Choice {
  const shown = listed(
    values.map((value) => (value === '' ? 'nothing' : quote(value))),
    values.length,
    6,
    'or',
  );
  return {
    means: `you want only the rows with ${shown} under ${nameOf(column)}`,
    set: { where: [...options.where, ...values.map((value) => `${column.handle}:${value}`)] },
  };
}

/** The different values of a column as `where` tells them apart, and last the empty one if some row has none. */
export function valuesOf(rows: Rows, profile: Profile): string[] {
  const values = new Map(profile.spellings.toReversed().map((value) => [tidy(value), value]));
  return [...[...values.values()].reverse(), ...(profile.rows < rows.entries.length ? [''] : [])];
}
