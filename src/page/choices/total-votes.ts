import { invalidAt } from '../../base/errors.js';
import { fromQuantity, toQuantity } from '../../numbers/lowest-terms.js';
import { excess } from '../../numbers/ratio.js';
import type { TableReport } from '../../tables/layout/report-schema.js';
import { isPoll, type Reading, type ReadWith } from '../common/reading.js';
import type { Made, Setting } from '../common/state.js';
import { numbersIn, queryOf, settingsIn, settingsOf, valuesFor, without } from './settings.js';

/**
 * "Total votes" as the choices now make it, in all or for each district: the parties' votes with those of the rows and
 * columns that count towards the threshold, or else what a row of totals states. A poll needs none.
 */
export async function totalVotesOf(choices: readonly Made[], reading: Reading, readWith: ReadWith): Promise<string> {
  const { table, sums } = reading;
  if (table === undefined || isPoll(reading)) return '';
  const making = choices.filter(({ makesTotal }) => makesTotal);
  const stated = making.findLast(({ kind }) => kind === 'total');
  const leftOut = stated ? stated.settings.slice(0, 1) : settingsIn(making);
  if (leftOut.length === 0) return sums.join();

  const all = await readWith(queryOf(countingToo(leftOut, table)));
  const doubtsIn = (own: Reading): number => own.table?.warnings.filter(({ kind }) => kind === 'total').length ?? 0;
  if (all.sums.length !== sums.length || doubtsIn(all) > doubtsIn(reading))
    throw invalidAt('/totalVotes', 'This cannot be worked out from the list. Type it in, or take the choice back.');
  const more = (exact: string, at: number): string =>
    toQuantity(excess(fromQuantity({ exact }), fromQuantity({ exact: sums[at] }))).exact;
  return (stated ? all.sums.map(more) : all.sums).join();
}

/** The settings that repeat a reading, but count these rows and columns too. */
function countingToo(leftOut: readonly Setting[], { options, skipped, moreSkipped }: TableReport): Setting[] {
  const [rows, columns] = [valuesFor('skipRows', leftOut), valuesFor('skipColumns', leftOut)];
  const own = settingsOf({
    ...options,
    ...(columns.length > 0 && { votesColumns: [options.votesColumns, ...columns].join() }),
  });
  const settings = [...without(own, leftOut), ...settingsOf({ keepRows: rows })];
  if (moreSkipped || valuesFor('skipRows', own).some((part) => /^[a-z]/.test(part))) return settings;
  // With more rows counted, another could look like a total. So where all skipped rows are known, none is guessed.
  const counted = rows.flatMap(numbersIn);
  const others = skipped.filter(({ row }) => !counted.includes(row)).map(({ row }) => String(row));
  return [...settings, ...settingsOf({ skipRows: ['none', ...others] })];
}
