import type { Choice } from '../../../base/errors.js';
import type { DecimalMark } from '../../../numbers/notation/decimal-mark.js';
import type { ColumnAudit } from '../../../tables/audit/column-audit.js';
import { onlyRowsWith } from '../../../tables/audit/filters.js';
import type { Unused } from '../../../tables/audit/unused.js';
import { RANKS } from '../../../tables/layout/header.js';
import {
  asHeader,
  asNoData,
  asRole,
  type Column,
  filledIn,
  hasHeader,
  MOST_OFFERED,
  nameOf,
  namesOf,
  withoutRole,
} from '../../../tables/layout/layout.js';
import type { Rows } from '../../../tables/read/rows.js';
import { isDate, isYear, roughValueOf } from '../../../tables/text/cells.js';
import { ROLES } from '../../../tables/text/roles.js';
import { CODES, hasWord } from '../../../tables/text/words.js';
import { asVotesColumns } from '../../../tables/totals/word-doubts.js';
import { doubtParties } from './ballots.js';
import { namesSeats } from './layouts.js';

/** The doubts about a grid of votes: which of its columns are parties, and whether its rows may be added up. */
export function auditGrid(audit: ColumnAudit, isOneElection: boolean, mark: DecimalMark | undefined): void {
  const { layout, options, report } = audit.rows;
  const counted = layout.amounts.filter((column) => !report.ignored.has(column));
  if (options.votesColumns === undefined) doubtUnusedVotes(audit, counted);
  if (layout.rowsAre === 'district') {
    doubtKey(audit);
    if (isOneElection) doubtSameHeaders(audit.rows, counted);
    doubtSeries(audit.rows, doubtParties(audit, counted, mark) && isOneElection);
  } else if (isOneElection) doubtYears(audit.rows, counted);
}

function doubtUnusedVotes(audit: ColumnAudit, counted: readonly Column[]): void {
  const { amounts, rowsAre } = audit.rows.layout;
  const noun = rowsAre === 'party' ? 'district' : 'party';
  const leftOut = audit.unused.filter((column) => mayBeVotes(audit.rows, column));
  if (leftOut.length > 0) {
    const sets = [
      ...leftOut.slice(0, MOST_OFFERED).map((column) => [column]),
      ...(leftOut.length > 1 ? [leftOut] : []),
    ];
    const also = (more: readonly Column[]): Choice => {
      const { means, set } = asVotesColumns([...counted, ...more]);
      return { means: `${namesOf(more, 'and')} should be counted too, and ${means}`, set };
    };
    const cause = `No votes were read from ${namesOf(leftOut, 'or')}, which may be a ${noun}.`;
    audit.ask(leftOut, {
      kind: 'unused-votes',
      cause,
      choices: [...sets.map(also), asNoData(leftOut, audit.rows.options, `no ${noun}`)],
    });
  }
  // In `Liste 1;Voix 1;Liste 2;Voix 2`, the names are in the cells and not in the header.
  const beforeVotes = new Set(amounts.map(({ index }) => index - 1));
  const texts = audit.unused.filter(
    ({ holds, index, values }) => holds === 'text' && beforeVotes.has(index) && !values.every(isDate),
  );
  if (!texts.some(({ index }) => index > amounts[0].index)) return;
  const cause = `Each column of votes was read as one ${noun}, named by its header, but ${namesOf(texts, 'and')} may hold the names. If so, give each district and party a row of its own.`;
  audit.ask(texts, { kind: 'unused-votes', cause, choices: [asNoData(texts, audit.rows.options)] });
}

function mayBeVotes({ layout: { used, amounts } }: Rows, { holds, header, reason, profile, index }: Unused): boolean {
  const isExplained = reason === 'numbering' || reason === 'derived' || namesSeats(header);
  const isConstant = profile.values.length === 1 && profile.filled > 1;
  const isBeforeNames = index < (used.name ?? used.district ?? amounts[0]).index;
  // "Ward ID" is a code, but among the parties "ID" is one of them.
  const isCode = hasWord(header, CODES) && (header.words.length > 1 || index < amounts[0].index);
  return holds === 'wholes' && !(isExplained || isConstant || isBeforeNames || isCode);
}

/** A first column of numbers was taken for the districts. Unless they rise like codes, it may be a party. */
function doubtKey(audit: ColumnAudit): void {
  const { layout, options } = audit.rows;
  const key = layout.used.district;
  if (
    key?.rank !== RANKS.cells ||
    !key.isNumeric ||
    !hasHeader(key) ||
    options.votesColumns ||
    hasWord(key.header, CODES)
  )
    return;
  const steps = key.values.slice(1).map((cell, above) => roughValueOf(cell) - roughValueOf(key.values[above]));
  if (
    key.values.every(isYear) ||
    (steps.length > 0 && steps.every((step) => step === 1 || (step > 0 && steps.length > 2)))
  )
    return;
  const cause = `${nameOf(key)} was read as the districts, but may be a party.`;
  const choices = [withoutRole(layout, options, ROLES.district, [key]), asRole(key, ROLES.district)];
  audit.rows.report.ask({ kind: 'district-column', cause, choices, column: key.name.slice(0, 200) });
}

const ADD_UP: Choice = { means: 'they should all be added up', set: { repeats: 'add' } };

/** Columns with one header are added up. But they may be first and second votes, with their parties in the row above. */
function doubtSameHeaders({ layout, options, report }: Rows, counted: readonly Column[]): void {
  const names = new Set<string>();
  const repeated = counted.find(({ name }) => names.has(name) || !names.add(name));
  if (repeated === undefined || options.has('repeats')) return;
  const headers = layout.above
    .filter((row) => filledIn(row) > 1)
    .slice(-3)
    .map(({ number }) => asHeader(number));
  const cause = `Several columns are headed ${nameOf(repeated)}, and were added up as one party.`;
  report.ask({ kind: headers.length > 0 ? 'header' : 'repeated-name', cause, choices: [...headers, ADD_UP] });
}

/** A date, a year, or a month as in `2015-09` or `Sep 2015`. */
const isTime = (cell: string): boolean =>
  isDate(cell) || isYear(cell) || /^(19|20)\d\d[-/ ](\d\d?|\p{L}{3,4})$|^\p{L}{3}[-/ ](19|20)\d\d$/u.test(cell);

/** Rows that are keyed by time, or that each add up to about 100, are polls or elections, and seldom meant to be added up. */
function doubtSeries(rows: Rows, areShares: boolean): void {
  const { layout, options, report, numbers, entries } = rows;
  const [first, last] = [0, entries.length - 1];
  const key = layout.used.district;
  const isKeyedByTime = key !== undefined && key.rank !== RANKS.known && key.values.every(isTime);
  if (options.has('repeats') || numbers[first] === numbers[last] || !(isKeyedByTime || areShares)) return;
  const times = layout.columns.filter(({ values }) => values.length > 0 && values.every(isTime));
  const time = times.find(({ values }) => values.every(isDate)) ?? (isKeyedByTime ? key : times[0]);
  const timeOf = (entry: number): string => (time ? rows.revisit(entry).text(time.index) : '');
  // Only dates that start with their year can be put in order. Otherwise the latest is the last row or the first.
  let latest = /^\d{4}(-\d\d|$)/.test(timeOf(last)) ? last : undefined;
  for (let entry = 0; latest !== undefined && entry < last; entry++)
    if (numbers[entry] !== numbers[entry - 1] && timeOf(entry) > timeOf(latest)) latest = entry;
  const only = (entry: number): Choice => {
    const row = numbers[entry];
    const isUnique = time?.values.filter((cell) => cell === timeOf(entry)).length === 1 && options.where.length === 0;
    if (time && isUnique) return onlyRowsWith(rows, { column: time }, [timeOf(entry)]);
    const others = [row > numbers[first] && `${numbers[first]}-${row - 1}`, row < numbers[last] && `${row + 1}-`];
    return { means: `only row ${row} counts`, set: options.adding('skipRows', others.filter(Boolean).join()) };
  };
  const choices = [...(latest === undefined ? [last, first] : [latest]).map(only), ADD_UP];
  // Percentages are added up only on request.
  const isFatal = entries.arePercentages && areShares;
  const cause = `Each row may be a poll or an election of its own${isFatal ? '' : ', but all rows were counted together'}.`;
  report.ask({ kind: 'series', cause, choices, isFatal });
}

/** The same for columns that are headed by years or dates. */
function doubtYears({ options, report }: Rows, counted: readonly Column[]): void {
  if (options.has('repeats') || counted.length < 2 || !counted.every(({ name }) => isTime(name))) return;
  const cause = 'Each column may be a poll or an election of its own, but all columns were counted together.';
  report.ask({
    kind: 'series',
    cause,
    choices: [
      ...counted
        .slice(-MOST_OFFERED)
        .reverse()
        .map((column) => asVotesColumns([column])),
      ADD_UP,
    ],
  });
}
