import type { Choice } from '../../base/errors.js';
import { nameOf } from '../layout/layout.js';
import type { Oddity, RowReader } from '../read/read-rows.js';

/** Asks about the rows that the loop has noted. What stands beneath the row `footer` is a note, and needs no question. */
export function auditOddRows({ rows, oddRows }: RowReader, footer = Number.POSITIVE_INFINITY): void {
  const { report, options, layout } = rows;
  const [amounts] = layout.amounts;
  const { count } = layout.used;
  const ask = (
    oddity: Oddity,
    kind: string,
    cause: (has: string, was: string) => string,
    choices: (rows: number[]) => Choice[],
  ): void => {
    const found =
      oddRows.get(oddity)?.filter((row) => row < footer && !(oddity === 'dash' && options.keeps(row))) ?? [];
    // One row of numbers without a length is as a rule the sum of a column of prices.
    if (found.length < (oddity === 'numbers alone' ? 2 : 1)) return;
    const words = found.length > 1 ? cause('have', 'were') : cause('has', 'was');
    report.ask({ kind, cause: `${report.rows(found)} ${words}.`, choices: choices(found), row: found[0] });
  };
  const leaveOut = (found: number[]): Choice[] => [{ means: 'that is right', set: options.adding('skipRows', found) }];
  const either = (option: string, choices: Record<string, string>) => (): Choice[] =>
    Object.entries(choices).map(([value, means]) => ({ means, set: { [option]: value } }));
  const lack = `no ${amounts.role.title}`;

  if (!options.has('hiddenRows')) {
    const choices = either('hiddenRows', { skip: 'only the visible rows count', keep: 'hidden rows count too' });
    ask('hidden', 'hidden-rows', (_, was) => `${was} counted, though hidden or filtered out in the workbook`, choices);
  }
  ask(
    'merged',
    'merged-cell',
    (has, was) => `${has} a number in a cell that is merged with the row above, and ${was} read without it`,
    either('mergedNumbers', {
      each: 'the number holds for each of the rows',
      first: 'it holds for the first row only',
    }),
  );
  ask(
    'comment',
    'comment',
    (_, was) => `${was} counted, but the "#" may mark a comment`,
    (found) => report.skipOrKeep(found, 'commented out'),
  );
  ask(
    'dash',
    'empty-count',
    (has, was) => `${has} no number under ${count && nameOf(count)}, and ${was} counted once`,
    (found) => report.skipOrKeep(found, 'not in stock'),
  );
  ask('count alone', 'empty-row', (has, was) => `${has} a count and ${lack}, and ${was} left out`, leaveOut);
  ask('numbers alone', 'empty-row', (has, was) => `${has} numbers but ${lack}, and ${was} left out`, leaveOut);
  ask(
    'cut short',
    'empty-row',
    (has, was) => `${has === 'has' ? 'ends' : 'end'} before ${nameOf(amounts)}, and ${was} left out`,
    leaveOut,
  );
}
