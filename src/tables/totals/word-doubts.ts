import type { Choice } from '../../base/errors.js';
import { listed, quote } from '../../base/text.js';
import { fromQuantity, toQuantity } from '../../numbers/lowest-terms.js';
import { compare } from '../../numbers/ratio.js';
import { type Column, nameOf, type UsedColumn } from '../layout/layout.js';
import { asRanges } from '../layout/options.js';
import type { Rows } from '../read/rows.js';
import type { Finding, Lines } from './lines.js';

/** A doubt about some rows, or some columns of a grid, that may be no entries. */
export interface LineDoubt {
  readonly about: NonNullable<Finding['doubt']> | 'blank';
  /** Of the first line, if `hasMoreNames`. */
  readonly name: string;
  readonly hasMoreNames?: boolean;
  readonly noun: Lines['noun'];
  readonly areColumns: boolean;
  readonly isOut: boolean;
  readonly isFatal: boolean;
  readonly entries: number[];
}

/** The option `totalVotes` for the entries that count and some more, where that is of use. */
export type TotalVotesWith = (more: readonly number[]) => string | undefined;

const kindOf = ({ about }: LineDoubt): string =>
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
    const { these, isMany, choices, at } = doubt.areColumns ? inColumns(rows, doubt, doubts) : inRows(rows, doubt);
    const withVotes = doubt.noun === 'party' ? keepingVotes(rows, doubt, choices[0], totalVotesWith) : [];
    const cause = `${these} ${causeOf(doubt, isMany)}.`;
    rows.report.ask({ kind: kindOf(doubt), cause, choices: [...withVotes, ...choices], ...at, isFatal: doubt.isFatal });
  }
}

function inRows({ numbers, report }: Rows, doubt: LineDoubt): Place {
  const rows = [...new Set(doubt.entries.map((entry) => numbers[entry]))].sort((a, b) => a - b);
  const isMany = rows.length > 1;
  const are = kindOf(doubt) !== 'total' ? `no ${doubt.noun}` : isMany ? 'totals' : 'a total';
  return { these: report.rows(rows), isMany, choices: report.skipOrKeep(rows, are), at: { row: rows[0] } };
}

function inColumns(rows: Rows, doubt: LineDoubt, all: readonly LineDoubt[]): Place {
  const { layout, options, report } = rows;
  const columnsOf = (doubts: readonly LineDoubt[]): Set<UsedColumn> =>
    new Set(doubts.flatMap(({ entries }) => entries.map((entry) => rows.columnOf(entry))));
  const without = (doubts: readonly LineDoubt[]): Choice['set'] => {
    const dropped = columnsOf(doubts);
    return asVotesColumns(layout.amounts.filter((column) => !dropped.has(column)));
  };
  const columns = [...columnsOf([doubt])];
  if (doubt.isOut) for (const column of columns) report.ignored.set(column, 'doubted');
  const isMany = columns.length > 1;
  const these = `the column${isMany ? 's' : ''} ${listed(columns.map(nameOf))}`;
  const doubted = all.filter(({ areColumns }) => areColumns);
  // The option `votesColumns` ends all these doubts, so it must also leave out what the others left out.
  const leftOut = doubted.filter((other) => other.isOut && other !== doubt);
  const choices = [{ means: `${these} should be left out`, set: without([doubt, ...leftOut]) }];
  if (doubted.length > 1) choices.push({ means: 'every column in doubt should be left out', set: without(doubted) });
  if (doubt.about !== 'blank') {
    const set = doubt.about === 'wrong total' ? options.adding('skipRows', 'none') : without(leftOut);
    choices.push({ means: `${these} should be counted`, set });
  }
  return { these, isMany, choices, at: { column: columns[0].name } };
}

/** The choice to leave lines out, but to keep their votes in the total that a threshold is a share of. */
function keepingVotes(rows: Rows, doubt: LineDoubt, skip: Choice, totalVotesWith: TotalVotesWith): Choice[] {
  const choiceOf = (words: string, totalVotes: string | undefined): Choice[] =>
    totalVotes === undefined ? [] : [{ means: `${skip.means}, ${words}`, set: { ...skip.set, totalVotes } }];
  if (kindOf(doubt) !== 'total')
    return choiceOf('but its votes count towards the threshold', totalVotesWith(doubt.isOut ? doubt.entries : []));
  if (!rows.options.has('threshold')) return [];
  // Where small parties are not listed, a total that is more than the rest may be all the votes.
  const sum = totalVotesWith([]);
  if (sum === undefined || sum.includes(',')) return [];
  const stated = rows.entries.amounts.exact(doubt.entries[0]);
  const isMore = compare(stated, fromQuantity({ exact: sum })) > 0;
  return choiceOf('and the threshold is a share of it', isMore ? toQuantity(stated).exact : undefined);
}

function causeOf({ about, name, hasMoreNames, noun, isOut, isFatal }: LineDoubt, isMany: boolean): string {
  const [is, was, it] = isMany ? ['are', 'were', 'each'] : ['is', 'was', 'it'];
  const fate = isFatal ? '' : isOut ? `, and ${was} left out` : `, and ${was} counted`;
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
      return `${is} named ${named}, but ${is} not the sum of the others${fate}`;
    case 'early total':
      return `${is} the sum of those before it, but more rows follow${fate}`;
    case 'no entry':
      return isOut
        ? `${was} left out, since ${named} seems to be no ${noun}`
        : `${was} counted, but ${named} may be no ${noun}`;
    case 'blank':
      return `${was} left out, but in some countries blank votes, such as ${quote(name)}, count towards the threshold`;
  }
}

/** The option that names these columns of a grid. Unlike a list of rows it is never cut short, as that would drop votes. */
export function asVotesColumns(columns: readonly Column[]): Choice['set'] {
  const numbers = columns.map(({ index }) => index + 1).sort((a, b) => a - b);
  return { votesColumns: asRanges(numbers, Number.POSITIVE_INFINITY) };
}
