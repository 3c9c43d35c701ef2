import { counted, figure, quote } from '../../base/errors.js';
import { ROLES, type RoleName } from '../text/roles.js';

/** Why a row of a table is skipped: the code in an answer, and its words for people. */
export const SKIP_REASONS = {
  total: 'a total',
  note: 'a note',
  empty: 'empty or 0',
  disabled: 'not enabled',
  asked: 'as asked',
  filtered: 'filtered out',
  hidden: 'hidden in the workbook',
  folder: 'a folder whose contents are listed',
} as const;

export type SkipReason = keyof typeof SKIP_REASONS;

/** The parts of an answer's `table` that these notes are written from. */
interface Notes {
  sheet?: string;
  header: number | null;
  columns: Record<string, string>;
  votesColumns?: string[];
  filters?: string[];
  ignored: string[];
  moreIgnored?: number;
  skipped: { row: number; reason: SkipReason }[];
  moreSkipped?: number;
}

/** `a, b and c`. A long list ends in `and 7 more`. */
export function listed(items: readonly (string | number)[], all = items.length, most = 6, last = 'and'): string {
  const shown = all > most ? [...items.slice(0, most - 1), `${figure(all - most + 1)} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${last} ${shown.at(-1)}` : shown.join('');
}

/** One line on which column is what, and which were not used. Typed lines have no columns, and get none. */
export function readingOf({
  sheet,
  header,
  columns,
  votesColumns,
  filters,
  ignored,
  moreIgnored = 0,
}: Notes): string | undefined {
  // Without a header a column goes by its letter, and choices count it from 1.
  const nameOf = (name: string): string =>
    header === null
      ? `column ${[...name].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0)}`
      : quote(name);
  const roles = Object.entries(columns).map(([field, name]) => `${nameOf(name)} as ${ROLES[field as RoleName].title}`);
  if (votesColumns !== undefined) roles.push(`${listed(votesColumns.map(nameOf))} as votes`);
  if (roles.length === 0) return undefined;
  return [
    `Read ${sheet === undefined ? '' : `from the sheet ${quote(sheet)}: `}${roles.join(', ')}.`,
    filters && `Rows chosen by ${listed(filters.map(quote))}.`,
    ignored.length > 0 && `Not used: ${listed(ignored.map(nameOf), ignored.length + moreIgnored, 12)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A phrase for each reason, as in "rows 3 and 5: a total". */
export function skippedRowsIn({ skipped, moreSkipped }: Notes, noun = 'row'): string[] {
  const phrases = Object.entries(SKIP_REASONS).flatMap(([reason, words]) => {
    const rows = skipped.filter((each) => each.reason === reason).map(({ row }) => row);
    return rows.length === 0 ? [] : [`${noun}${rows.length > 1 ? 's' : ''} ${rows.join(', ')}: ${words}`];
  });
  return moreSkipped === undefined ? phrases : [...phrases, counted(moreSkipped, `more ${noun}`)];
}
