import { columnIndex, counted, listed, quote } from '../../base/text.js';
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
  const nameOf = (name: string): string => (header === null ? `column ${columnIndex(name) + 1}` : quote(name));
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
