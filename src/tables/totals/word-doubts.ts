import type { Choice } from '../../base/errors.js';
import type { RemedyKind } from '../../base/kinds.js';
import { listed, quote } from '../../base/text.js';
import { fromQuantity, toQuantity } from '../../numbers/lowest-terms.js';
import { compare } from '../../numbers/ratio.js';
import { asNoData, type Column, MOST_OFFERED, nameOf, positionsOf, type UsedColumn } from '../layout/layout.js';
import { asRanges, type RowGroup } from '../layout/options.js';
import type { Rows } from '../read/rows.js';
import type { Finding, Lines } from './lines.js';

/** A doubt about some rows, or some columns of a grid, that may be no entries. */
export interface LineDoubt {
  readonly about: NonNullable<Finding['doubt']> | 'blank';
  /** Of the first line, if `hasMoreNames`. */
  readonly name: string;
  hasMoreNames?: boolean;
  readonly noun: Lines['noun'];
  readonly areColumns: boolean;
  readonly isOut: boolean;
  readonly isFatal: boolean;
  readonly entries: number[];
  /** For sums: the entries that they add up. */
  readonly parts: number[];
}

/** The word of `skipRows` and `keepRows` for all rows with a doubt. */
export const GROUPS: Partial<Record<LineDoubt['about'], RowGroup>> = {
  sum: 'sums',
  'wrong total': 'totals',
  'no entry': 'notes',
};

/** The option `totalVotes` for the entries that count and some more, where that is of use. */
export type TotalVotesWith = (more: readonly number[]) => string | undefined;

const kindOf = ({ about }: LineDoubt): RemedyKind =>
  about === 'no entry' ? 'not-an-entry' : about === 'blank' ? 'blank-votes' : 'total';

/** Where the lines of a doubt are, and the choices to leave them out (first) or to count them. */
interface Place {
  readonly these: string;
  readonly isMany: boolean;
  readonly choices: Choice[];
  readonly at: { row: number } | { column: string };
}

export function askAbout(rows: Rows, doubts: readonly LineDoubt[], totalVotesWith: TotalVotesWith): void {
  for (const doubt of doubts) {
    const { these, isMany, choices, at } = doubt.areColumns
      ? inColumns(rows, doubt, doubts)
      : inRows(rows, doubt, doubts);
    const withVotes = doubt.noun === 'party' ? keepingVotes(rows, doubt, choices[0], totalVotesWith) : [];
    const [kind, cause] = [kindOf(doubt), `${these} ${causeOf(doubt, isMany)}.`];
    const waits = withVotes.length > 0 && kind !== 'total' && rows.options.has('threshold');
    rows.report.ask({ kind, cause, choices: [...withVotes, ...choices], ...at, isFatal: doubt.isFatal, waits });
  }
}

function inRows({ numbers, report, options }: Rows, doubt: LineDoubt, all: readonly LineDoubt[]): Place {
  const rowsOf = (entries: number[]): number[] =>
    [...new Set(entries.map((entry) => numbers[entry]))].sort((a, b) => a - b);
  const [rows, parts] = [doubt.entries, doubt.parts].map(rowsOf);
  const isMany = rows.length > 1;
  const are = kindOf(doubt) !== 'total' ? `no ${doubt.noun}` : isMany ? 'totals' : 'a total';
  // The word of a group would also settle other doubts of that group, so it serves only where there is none.
  const isAlone = all.every((other) => other === doubt || other.about !== doubt.about);
  const choices = report.skipOrKeep(rows, are, isAlone ? GROUPS[doubt.about] : undefined);
  const means = `${report.rows(parts)} only break${parts.length > 1 ? '' : 's'} down ${report.rows(rows)}, as candidates do a list`;
  if (parts.length > 0) choices.push({ means, set: options.adding('skipRows', parts, 'parts') });
  return { these: report.rows(rows), isMany, choices, at: { row: rows[0] } };
}

function inColumns(rows: Rows, doubt: LineDoubt, all: readonly LineDoubt[]): Place {
  const { layout, options, report } = rows;
  const columnsIn = (doubts: readonly LineDoubt[]): UsedColumn[] => [
    ...new Set(doubts.flatMap(({ entries }) => entries.map((entry) => rows.columnOf(entry)))),
  ];
  const columns = columnsIn([doubt]);
  if (doubt.isOut) for (const column of columns) report.ignored.set(column, 'doubted');
  const doubted = all.filter(({ areColumns }) => areColumns);
  const choices = [asNoData(columns, options, 'to be left out')];
  if (doubted.length > 1) choices.push(asNoData(columnsIn(doubted), options, 'to be left out'));
  const leftOut = columnsIn(doubted.filter((other) => other.isOut && other !== doubt));
  const counted = layout.amounts.filter(
    (column) => columns.includes(column) || !(leftOut.includes(column) || report.ignored.has(column)),
  );
  if (doubt.about === 'wrong total')
    choices.push({ means: 'all should be counted, totals too', set: options.adding('skipRows', 'none') });
  else if (doubt.about !== 'blank') choices.push(asVotesColumns(counted));
  const these = `the column${columns.length > 1 ? 's' : ''} ${listed(columns.map(nameOf))}`;
  return { these, isMany: columns.length > 1, choices, at: { column: columns[0].name } };
}

/** The choice that these columns of a grid, and no others, hold votes. It ends all doubts about columns, so it names them all. */
export function asVotesColumns(columns: readonly Column[]): Choice {
  const names = columns.toSorted((a, b) => a.index - b.index).map(nameOf);
  return {
    means: `the votes are in ${listed(names, names.length, MOST_OFFERED)}`,
    set: { votesColumns: asRanges(positionsOf(columns)) },
  };
}

/** The choice to leave lines out, but to keep their votes in the total that a threshold is a share of. */
function keepingVotes(rows: Rows, doubt: LineDoubt, skip: Choice, totalVotesWith: TotalVotesWith): Choice[] {
  const choiceOf = (words: string, totalVotes: string | undefined): Choice[] =>
    totalVotes === undefined ? [] : [{ means: `${skip.means}, ${words}`, set: { ...skip.set, totalVotes } }];
  if (kindOf(doubt) !== 'total')
    return choiceOf('but the votes count towards the threshold', totalVotesWith(doubt.isOut ? doubt.entries : []));
  if (!rows.options.has('threshold')) return [];
  // Where small parties are not listed, a total that is more than the rest may be all the votes.
  const sum = totalVotesWith([]);
  if (sum === undefined || sum.includes(',')) return [];
  const stated = rows.entries.amounts.exact(doubt.entries[0]);
  const isMore = compare(stated, fromQuantity({ exact: sum })) > 0;
  return choiceOf('and the threshold is a share of it', isMore ? toQuantity(stated).exact : undefined);
}

function causeOf({ about, name, hasMoreNames, noun, areColumns, isOut, isFatal }: LineDoubt, isMany: boolean): string {
  const [is, was, it] = isMany ? ['are', 'were', 'each'] : ['is', 'was', 'it'];
  const outcome = isFatal ? '' : isOut ? `, and ${was} left out` : `, and ${was} counted`;
  const named = name === '' ? 'a line without a name' : `${quote(name)}${hasMoreNames ? ' or the like' : ''}`;
  switch (about) {
    case 'sum':
      if (isFatal) return `${is} exactly the sum of the others, so it may be a total`;
      return isOut
        ? `${was} left out, since ${it} is the sum of the others`
        : `${was} counted, but ${it} is the sum of others and may be a total`;
    case 'near sum':
      return `${was} counted, but ${it} is about the sum of the others and may be a total`;
    case 'wrong total':
      return `${is} named ${areColumns ? 'like a total' : named}, but ${is} not the sum of the others${outcome}`;
    case 'early total':
      return `${is} the sum of those before it, but more rows follow${outcome}`;
    case 'no entry':
      return isOut
        ? `${was} left out, since ${named} seems to be no ${noun}`
        : `${was} counted, but ${named} may be no ${noun}`;
    case 'blank':
      return `${was} left out, but in some countries blank votes, such as ${quote(name)}, count towards the threshold`;
  }
}
