import { isDigit } from '../../base/ascii.js';
import type { Choice } from '../../base/errors.js';
import type { RemedyKind } from '../../base/kinds.js';
import { type Column, nameOf } from '../layout/layout.js';
import type { RowGroup } from '../layout/options.js';
import { isNothing, looksLikeNumber } from '../text/cells.js';
import type { Records } from '../text/records.js';
import type { CellReader } from './cell-reader.js';
import type { Rows } from './rows.js';

/** What the loop over the rows notes about one, to be asked about afterwards. */
export type Oddity =
  | 'hidden'
  | 'merged'
  | 'comment'
  | 'no count'
  | 'count alone'
  | 'cut short'
  | 'numbers alone'
  | 'stray number'
  | 'heading';

const MOST_KEPT = 10_000;

/** Why a row without a length or votes may still matter. */
export function oddityOfEmptyRow(
  records: Records,
  { layout, profiles, entries }: Rows,
  cells: CellReader,
): Oddity | undefined {
  const { bytes, starts, ends, filled } = records;
  const [amounts] = layout.amounts;
  const { count } = layout.used;
  if (count !== undefined && !cells.isEmpty(count) && records.text(count.index) !== '0') return 'count alone';
  // Its number may have slipped into the cell before, for want of a delimiter.
  if (records.cells <= amounts.index && isDigit(bytes[ends[filled - 1] - 1])) return 'cut short';
  if (!cells.isEmpty(amounts)) return undefined;
  const withNumbers = profiles
    .slice(0, 20)
    .map(({ column }) => column)
    .filter(
      ({ index }) =>
        index > 0 && index < filled && /^[\d.,]*$/.test(records.text(index)) && /[1-9]/.test(records.text(index)),
    );
  const isAlone = ({ index }: Column): boolean =>
    layout.data.every((row) => !row.cells[amounts.index] || !looksLikeNumber(row.cells[index]));
  if (withNumbers.some((column) => Math.abs(column.index - amounts.index) === 1 && isAlone(column)))
    return 'stray number';
  if (!layout.subject.kind.isLength) return undefined;
  if (withNumbers.length > 0) return 'numbers alone';
  const isLone = starts.subarray(0, filled - 1).every((start, cell) => start === ends[cell]);
  return isLone &&
    entries.length > 0 &&
    !isNothing(records.text(filled - 1)) &&
    !looksLikeNumber(records.text(filled - 1))
    ? 'heading'
    : undefined;
}

/** The rows that were noted, by their oddity. Of very many, the first are kept and the rest are counted. */
export class OddRows {
  private readonly found = new Map<Oddity, { rows: number[]; more: number }>();

  add(oddity: Oddity, row: number): void {
    const own = this.found.get(oddity) ?? { rows: [], more: 0 };
    this.found.set(oddity, own);
    if (own.rows.length < MOST_KEPT) own.rows.push(row);
    else own.more++;
  }

  /** What stands beneath the row `footer` is a note, and needs no question. */
  ask({ report, options, layout, numbers, entries }: Rows, footer = Number.POSITIVE_INFINITY): void {
    const [amounts] = layout.amounts;
    const lack = `no ${amounts.role.title}`;
    const ask = (
      oddity: Oddity,
      kind: RemedyKind,
      cause: Cause,
      choices: (rows: number[]) => Choice[],
      matters = (_row: number) => true,
    ) => {
      const { rows = [], more = 0 } = this.found.get(oddity) ?? {};
      const found = rows.filter((row) => row < footer && matters(row));
      // One row of numbers without a length is as a rule the sum of a column of prices.
      if (found.length < (oddity === 'numbers alone' ? 2 : 1)) return;
      const words = found.length > 1 ? cause('have', 'were') : cause('has', 'was');
      report.ask({
        kind,
        cause: `${report.rows(found, found.length + more)} ${words}.`,
        choices: choices(found),
        row: found[0],
      });
    };
    const either = (option: string, choices: Record<string, string>) => (): Choice[] =>
      Object.entries(choices).map(([value, means]) => ({ means, set: { [option]: value } }));

    if (!options.has('hiddenRows')) {
      const choices = either('hiddenRows', { skip: 'only the visible rows count', keep: 'hidden rows count too' });
      ask(
        'hidden',
        'hidden-rows',
        (_, was) => `${was} counted, though hidden or filtered out in the workbook`,
        choices,
      );
    }
    const shared = either('mergedNumbers', {
      each: 'the number holds for each of the rows',
      first: 'it holds for the first row only',
    });
    const merged: Cause = (has, was) =>
      `${has} a number in a cell that is merged with the row above, and ${was} read without it`;
    ask('merged', 'merged-cell', merged, shared);
    const skipOrKeep = (oddity: Oddity, kind: RemedyKind, cause: Cause, are: string, group: RowGroup): void =>
      ask(
        oddity,
        kind,
        cause,
        (rows) => report.skipOrKeep(rows, are, group),
        (row) => !options.keeps(row, group),
      );
    skipOrKeep(
      'comment',
      'comment',
      (_, was) => `${was} counted, but the "#" may mark a comment`,
      'commented out',
      'comments',
    );
    const uncounted: Cause = (has, was) =>
      `${has} no number under ${nameOf(layout.used.count ?? amounts)}, and ${was} counted once`;
    skipOrKeep('no count', 'empty-count', uncounted, 'not in stock', 'uncounted');

    if (options.skipsAll('empty')) return;
    const leftOut = (oddity: Oddity, cause: (has: string) => string): void =>
      ask(
        oddity,
        'empty-row',
        (has, was) => `${cause(has)}, and ${was} left out`,
        (rows) => [{ means: 'that is right', set: options.adding('skipRows', rows, 'empty') }],
      );
    leftOut('count alone', (has) => `${has} a count and ${lack}`);
    leftOut('numbers alone', (has) => `${has} numbers but ${lack}`);
    leftOut('stray number', (has) => `${has} ${lack}, but a number in the next column`);
    leftOut('cut short', (has) => `${has === 'has' ? 'ends' : 'end'} before ${nameOf(amounts)}`);
    const sections = (rows: number[]): Choice[] => [
      { means: 'all rows are one list', set: options.adding('skipRows', rows, 'empty') },
      { means: `only the rows above row ${rows[0]} count`, set: options.adding('skipRows', `${rows[0]}-`) },
      {
        means: `only the rows beneath row ${rows[0]} count`,
        set: options.adding('skipRows', `${layout.after + 1}-${rows[0]}`),
      },
    ];
    const heading: Cause = (has) =>
      `${has} only words, and may head another list. The rows on both sides were read as one`;
    ask('heading', 'heading', heading, sections, (row) => row < numbers[entries.length - 1]);
  }
}

/** The words after "row 3" or "rows 3 and 4", given the verbs that agree with them. */
type Cause = (has: string, was: string) => string;
