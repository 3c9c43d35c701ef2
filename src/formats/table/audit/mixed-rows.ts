import { type Choice, quote } from '../../../errors.js';
import { fold } from '../../../notation/fold.js';
import { listed } from '../../../table-notes.js';
import { flagOf } from '../cells.js';
import { nameOf } from '../columns.js';
import { tidy } from '../header.js';
import type { Profile } from '../read/profile.js';
import type { Rows } from '../read/rows.js';
import { DERIVED, GONE, hasWord, MATERIALS, PER, SIZE_WORDS, STATUS } from '../words.js';
import { type ColumnAudit, MOST_OFFERED, type Unused } from './column-audit.js';

// Columns which show that not all rows belong together. The choices are filters.

/** So many values of a column are offered. */
const MOST_VALUES = 64;

/** A filter for each value of the columns that have few, such as the year in a table of several elections. */
export const filtersOf = (rows: Rows): Choice[] =>
  rows.profiles
    .filter(
      ({ isComplete, values }) =>
        isComplete && values.length > 1 && values.length <= Math.min(MOST_OFFERED, rows.entries.length / 2),
    )
    .slice(0, 3)
    .flatMap((profile) => valuesOf(rows, profile).map((value) => only(rows, profile, [value])));

/** The choice that keeps only the rows with these values. */
function only({ options }: Rows, { column }: Profile, values: readonly string[]): Choice {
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
function valuesOf(rows: Rows, profile: Profile): string[] {
  const values = new Map(profile.spellings.toReversed().map((value) => [tidy(value), value]));
  return [...[...values.values()].reverse(), ...(profile.rows < rows.entries.length ? [''] : [])];
}

export function doubtGoneRows(audit: ColumnAudit): void {
  if (!audit.isOpen('enabled')) return;
  const { enabled } = audit.rows.layout.used;
  for (const column of audit.unused.filter(({ holds }) => holds !== 'nothing').slice(0, 10 * MOST_OFFERED)) {
    const { header, profile, holds, reason } = column;
    const values = valuesOf(audit.rows, column.profile);
    const marksGone = hasWord(header, GONE) && !header.isShare && !hasWord(header, DERIVED);
    const isYesOrNo = holds === 'flags' && reason === undefined && !marksGone;
    const isGone = (value: string): boolean =>
      marksGone
        ? profile.values.includes(value) && flagOf(value) !== false
        : GONE.has(fold(value)) || (isYesOrNo && flagOf(value) === false);
    if (!values.some(isGone) && !(hasWord(header, STATUS) && values.length > 1)) continue;
    const left = values.filter((value) => !isGone(value));
    const each = profile.isComplete && !marksGone ? values.slice(0, MOST_VALUES).map((value) => [value]) : [];
    const lists =
      left.length > 0 && left.length < values.length && !(left.length === 1 && each.length > 0)
        ? [left, ...each]
        : each;
    audit.ask('gone-rows', [column], `Every row was counted, but ${nameOf(column)} may mark some as gone.`, [
      ...lists.map((list) => only(audit.rows, column.profile, list)),
      { means: `${nameOf(column)} does not matter`, set: { enabledColumn: enabled?.handle ?? 'none' } },
    ]);
  }
}

export function doubtMaterials(audit: ColumnAudit): void {
  if (!audit.isOpen('group')) return;
  const isMaterial = ({ header, profile }: Unused): boolean =>
    (hasWord(header, MATERIALS) && !hasWord(header, DERIVED) && !hasWord(header, PER)) ||
    (hasWord(header, SIZE_WORDS) && profile.values.every((cell) => /\d ?[x×] ?\d|^#\d/i.test(cell)));
  for (const column of audit.unused.filter(isMaterial).slice(0, MOST_OFFERED)) {
    const values = valuesOf(audit.rows, column.profile);
    const named = [...new Set(column.profile.values.map(tidy))].length;
    if (named < 2) continue;
    const cause = `All rows were cut into one set of pieces, but ${nameOf(column)} has ${listed(values.filter(Boolean).map(quote))}.`;
    const choices = values.slice(0, MOST_VALUES).map((value) => only(audit.rows, column.profile, [value]));
    audit.ask(
      'mixed-materials',
      [column],
      cause,
      [...choices, { means: 'they can be mixed', set: { groupColumn: 'none' } }],
      {
        overHttp: `For an answer for each, send the table to /solve/batch with groupColumn=${column.handle}.`,
      },
    );
  }
}
