import type { DecimalMark } from '../../../numbers/notation/decimal-mark.js';
import type { ColumnAudit } from '../../../tables/audit/column-audit.js';
import { Sampler } from '../../../tables/guess/sample.js';
import { asNoData, type Column, MOST_OFFERED, nameOf, namesOf } from '../../../tables/layout/layout.js';
import type { Rows } from '../../../tables/read/rows.js';
import { roughValueOf } from '../../../tables/text/cells.js';
import { namingOf } from '../../../tables/text/total-names.js';
import { asVotesColumns } from '../../../tables/totals/word-doubts.js';

// Finds the rows or columns that are about the ballots, such as the electorate or the valid votes, by their numbers and
// their place. It looks at the first rows of the table, in doubles, which decide only whether to ask.

/** A row of a list or a column of a grid, with its number in each district. */
interface Line {
  readonly values: readonly number[];
  readonly total: number;
}

/** Neighbouring lines, and the line that they add up to. */
interface Run<Own extends Line> {
  readonly run: Own[];
  readonly sum: Own;
}

const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

function lineOf(cells: readonly (string | undefined)[], mark: DecimalMark | undefined): Line {
  const values = cells.map((cell) => roughValueOf(cell ?? '', mark) || 0);
  return { values, total: sumOf(values) };
}

/** The sum of these lines in each district. */
const sumsOf = (lines: readonly Line[]): number[] =>
  lines[0].values.map((_, at) => sumOf(lines.map(({ values }) => values[at])));

/** The longest run of neighbouring lines that adds up to another line in every district, and holds no such sum itself. */
function runThatAddsUp<Own extends Line>(lines: readonly Own[]): Run<Own> | undefined {
  const found = lines.flatMap((sum) =>
    lines.flatMap((_, from) => {
      let [to, total] = [from, 0];
      while (to < lines.length && lines[to] !== sum && total + lines[to].total <= sum.total * (1 + 1e-12))
        total += lines[to++].total;
      // Among few districts and small numbers, some run adds up by chance.
      const isTelling = sum.total ** Math.min(sum.values.length, 2) > 20 * lines.length ** 2;
      const run = total >= sum.total * (1 - 1e-12) && isTelling ? lines.slice(from, to) : [];
      const isSum =
        run.filter((line) => line.total > 0).length > 1 &&
        sumsOf(run).every((own, at) => Math.abs(own - sum.values[at]) <= 1e-9 * own);
      return isSum ? { run, sum } : [];
    }),
  );
  const [best] = found
    .filter(({ run }) => !found.some(({ sum }) => run.includes(sum)))
    .sort((a, b) => b.run.length - a.run.length);
  // What is left of the ballots beside the parties is small. Beside the sum of a coalition there are large parties.
  const rest = lines.filter((line) => !best?.run.includes(line) && line.total < (best?.sum.total ?? 0));
  return best && 4 * sumOf(rest.map(({ total }) => total)) < best.sum.total ? best : undefined;
}

/**
 * The runs, longest first, after or before a line that is, in every district, their sum or a little more, as the valid votes are where
 * small parties are not listed. Only `counted` lines add up, but any line may be the bound.
 */
function runsUnderBound<Own extends Line>(lines: readonly Own[], counted: readonly Own[]): Run<Own>[] {
  const largest = Math.max(...lines.map(({ total }) => total));
  // The fewer the districts, the closer it must be to show anything.
  const slack = [1, 1.02, 1.1, 1.35][Math.min(lines[0].values.length, 3)];
  const runs = lines.flatMap((sum, at) =>
    4 * sum.total < largest
      ? []
      : [lines.slice(at + 1), lines.slice(0, at)].map((side) => ({
          run: side.filter((line) => counted.includes(line)),
          sum,
        })),
  );
  return runs
    .filter(({ run }) => run.filter(({ total }) => total > 0).length > 2)
    .filter(({ run, sum }) => sumsOf(run).every((own, at) => own <= sum.values[at] && sum.values[at] <= slack * own))
    .sort((a, b) => b.run.length - a.run.length);
}

/** The longest run whose shares add up to about 100 in every row. */
function runOfShares<Own extends Line>(lines: readonly Own[]): Own[] | undefined {
  const isShare = ({ values }: Line): boolean => values.every((value) => value <= 100);
  const starts = lines.flatMap((line, at) => (isShare(line) && (at === 0 || !isShare(lines[at - 1])) ? at : []));
  const runs = starts.map((from) =>
    lines.slice(
      from,
      [...lines, undefined].findIndex((line, at) => at > from && !(line && isShare(line))),
    ),
  );
  // Votes are whole, so decimals show shares even where parties are missing or the undecided are listed too.
  const isAbout100 = (run: Own[]): boolean => {
    const [least, most] = run.every(({ values }) => values.every(Number.isInteger)) ? [85, 105] : [60, 130];
    return sumsOf(run).every((sum) => sum > least && sum < most);
  };
  return runs.sort((a, b) => b.length - a.length).find((run) => run.length > 1 && isAbout100(run));
}

/**
 * The sets of largest lines of which even the least is, in every district, at least the sum of all smaller ones; the
 * largest set first. Unlike two large parties, the population, the roll and the voters keep their order everywhere.
 */
function dominating<Own extends Line>(lines: readonly Own[]): Own[][] {
  const sorted = lines.toSorted((a, b) => b.total - a.total);
  const sets: Own[][] = [];
  for (let size = 1; size <= Math.min(sorted.length - 2, 8); size++) {
    const [least, above] = [sorted[size - 1], sorted[size - 2]];
    if (above?.values.some((value, at) => value < least.values[at])) break;
    const others = sumsOf(sorted.slice(size));
    const ratio = least.total / sumOf(others);
    // An electorate is a few times the votes, and a single district shows little. With many, any steady lead is asked about.
    const isOneLikely = others.length > 2 || (ratio < 10 && (others.length > 1 || ratio > 1.25));
    // Among many parties, the last but two often has more than the last two.
    const areLikely = others.length > 1 && ratio < 10 && (sorted.length - size > 2 || size === 2 || ratio < 1.15);
    const isLikely = size === 1 ? isOneLikely : areLikely;
    const isAbove = isLikely && others.every((sum, at) => least.values[at] >= sum);
    if (isAbove) sets.unshift(sorted.slice(0, size));
  }
  return sets;
}

/** So many rows and columns are looked at. */
const [MOST_ROWS, MOST_COLUMNS] = [40, 200];

/** Asks which of the `counted` columns of a grid are its parties. Returns whether each row is a set of shares. */
export function doubtParties(audit: ColumnAudit, counted: readonly Column[], mark: DecimalMark | undefined): boolean {
  const { layout, options, numbers, entries } = audit.rows;
  const isRead = new Set(numbers.subarray(0, Math.min(entries.length, MOST_ROWS * counted.length)));
  const data = layout.data.filter(({ number }) => isRead.has(number)).slice(0, MOST_ROWS);
  // Columns that were left out are still evidence.
  const numeric = layout.columns.filter(
    ({ index, isNumeric }) =>
      layout.amounts.some((own) => own.index === index) || (isNumeric && options.skippedColumns.has(index + 1)),
  );
  const all = numeric.slice(0, MOST_COLUMNS).map((column) => ({
    column,
    ...lineOf(
      data.map(({ cells }) => cells[column.index]),
      mark,
    ),
  }));
  const lines = all.filter(({ column }) => counted.some(({ index }) => index === column.index));
  if (data.length === 0 || lines.length < 2) return false;
  const shares = runOfShares(lines);
  if (options.votesColumns !== undefined || numeric.length > MOST_COLUMNS) return shares?.length === lines.length;
  const exact = runThatAddsUp(all);
  const runs: Partial<Run<(typeof all)[0]>>[] = shares
    ? [{ run: shares }]
    : exact
      ? [exact]
      : runsUnderBound(all, lines);
  const outside = ({ run }: (typeof runs)[0]) => lines.filter((line) => !run?.includes(line) && line.total > 0);
  // An exact sum has had its question, as a total.
  const isOpen = (set: typeof lines): boolean => set.some((line) => line !== exact?.sum);
  const { run, sum } = runs.find((each) => isOpen(outside(each))) ?? {};
  const sets = (runs.length > 0 ? runs.map(outside) : dominating(lines)).filter(isOpen);
  if (sets.length === 0) return shares !== undefined;
  const columnsIn = (set: typeof lines): Column[] => set.map(({ column }) => column).sort((a, b) => a.index - b.index);
  const suspects = columnsIn(sets[0]);
  const sign = run
    ? `${namesOf(columnsIn(run.filter((line) => lines.includes(line))), 'and')} add up to ${exact && sum ? '' : 'about '}${sum ? nameOf(sum.column) : 100} by themselves`
    : `${suspects.length > 1 ? 'each is' : 'it is'} at least the sum of the smaller columns in every row`;
  const singles = suspects.length > 1 ? suspects.slice(0, MOST_OFFERED).map((column) => [column]) : [];
  const choices = [...sets.map(columnsIn), ...singles].map((columns) =>
    asNoData(columns, options, columns.length > 1 ? 'no parties' : 'no party'),
  );
  const cause = `${namesOf(suspects, 'and')} got seats as ${suspects.length > 1 ? 'parties' : 'a party'}, but ${sign}.`;
  const unique = [...new Map(choices.map((choice) => [choice.means, choice])).values()];
  audit.rows.report.ask({
    kind: 'not-an-entry',
    cause,
    choices: [...unique, asVotesColumns(counted)],
    column: suspects[0].name.slice(0, 200),
  });
  return shares !== undefined;
}

/** The rows that may be no parties, since they stand outside a run that adds up, or beyond a row about the ballots. */
export function rowsAboutBallots(
  { sheet, layout, options, numbers, entries }: Rows,
  mark: DecimalMark | undefined,
): Set<number> {
  const { rows } = new Sampler(sheet, options).take(layout.dialect, undefined, true);
  const { name } = layout.used;
  if (name === undefined || layout.dialect.lines || (rows.at(-1)?.number ?? 0) < numbers[entries.length - 1])
    return new Set();
  const lines = rows
    .filter(({ number }) => number > layout.after)
    .map(({ cells, number }) => ({
      number,
      naming: namingOf(cells[name.index] ?? '', true),
      ...lineOf(
        layout.amounts.slice(0, MOST_ROWS).map(({ index }) => cells[index]),
        mark,
      ),
    }))
    .filter(({ total }) => total > 0);
  const found = runThatAddsUp(lines);
  const isMost = found !== undefined && found.run.length > 2 && 2 * found.run.length >= lines.length;
  const turnout = lines.flatMap(({ naming }, at) => (naming === 'turnout' ? at : []));
  // Rows about the ballots stand together, before or after the parties.
  const partiesIn = (some: typeof lines): number => some.filter(({ naming }) => naming === 'named').length;
  const isFew = (some: typeof lines): boolean => partiesIn(some) <= 3 && 2 * partiesIn(some) < partiesIn(lines);
  const after = turnout.map((at) => lines.slice(at)).find(isFew) ?? [];
  const leading = turnout.map((at) => lines.slice(0, at)).findLast(isFew) ?? [];
  const votes = sumOf(lines.slice(leading.length).map(({ naming, total }) => (naming === 'named' ? total : 0)));
  const before = leading.filter(({ total }) => total >= votes);
  const suspects = isMost
    ? lines.filter((line) => !found.run.includes(line) && line !== found.sum)
    : [...before, ...after];
  return new Set(suspects.filter(({ naming }) => naming === 'named').map(({ number }) => number));
}
