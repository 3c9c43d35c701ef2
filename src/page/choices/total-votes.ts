import { invalidAt } from '../../base/errors.js';
import { fromQuantity } from '../../numbers/lowest-terms.js';
import { printLength } from '../../numbers/notation/print-length.js';
import { compare, excess, type Ratio } from '../../numbers/ratio.js';
import type { TableReport, Warning } from '../../tables/layout/report-schema.js';
import { isPoll, type Reading, type ReadWith } from '../common/reading.js';
import type { Made, Setting } from '../common/state.js';
import { numbersIn, queryOf, settingsIn, settingsOf, valuesFor, without } from './settings.js';

/** The service doubts that the sum of a list is the base of the threshold. */
export const isAboutTotal = ({ kind }: Warning): boolean => kind === 'percentages' || kind === 'over-100';

interface Total {
  /** In all or for each district. A poll needs none. */
  readonly totalVotes: string;
  /** The doubts about this total that no choice has settled. */
  readonly doubts: readonly Warning[];
}

/**
 * "Total votes" as the choices now make it: the parties' votes with those of the rows and columns that count towards the
 * threshold, or else what a row of totals states.
 */
export async function totalOf(choices: readonly Made[], reading: Reading, readWith: ReadWith): Promise<Total> {
  const making = choices.filter(({ makesTotal }) => makesTotal);
  const doubtsIn = ({ table }: Reading): Warning[] =>
    table?.warnings.filter((doubt) => isAboutTotal(doubt) && !making.some(({ kind }) => kind === doubt.kind)) ?? [];
  if (isPoll(reading)) return { totalVotes: '', doubts: doubtsIn(reading) };

  const counted = await readAlso(settingsIn(making.filter(({ kind }) => kind !== 'total')), reading, readWith);
  const stating = making.findLast(({ kind }) => kind === 'total');
  if (stating === undefined) return { totalVotes: asText(sumsOf(counted)), doubts: doubtsIn(counted) };

  const [ofParties, least] = [sumsOf(reading), sumsOf(counted)];
  const withRow = await readAlso(stating.settings.slice(0, 1), reading, readWith);
  const stated = sumsOf(withRow).map((sum, at) => excess(sum, ofParties[at]));
  const short = stated.findIndex((total, at) => compare(total, least[at]) < 0);
  if (short < 0) return { totalVotes: asText(stated), doubts: [] };
  const [total, votes] = [stated[short], least[short]].map((each) => printLength(each));
  throw invalidAt('/totalVotes', `The list gives ${total} as the total, but ${votes} votes count. Correct the list.`);
}

const sumsOf = ({ sums }: Reading): Ratio[] => sums.map((exact) => fromQuantity({ exact }));

const asText = (totals: readonly Ratio[]): string => totals.map((total) => printLength(total)).join();

/** The reading again, with these rows and columns as if they were parties. */
async function readAlso(leftOut: readonly Setting[], reading: Reading, readWith: ReadWith): Promise<Reading> {
  if (leftOut.length === 0 || reading.table === undefined) return reading;
  const all = await readWith(queryOf(countingToo(leftOut, reading.table)));
  const totalsIn = ({ table }: Reading): number => table?.warnings.filter(({ kind }) => kind === 'total').length ?? 0;
  if (all.sums.length === reading.sums.length && totalsIn(all) <= totalsIn(reading)) return all;
  throw invalidAt('/totalVotes', 'This cannot be worked out from the list. Type it in, or take the choice back.');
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
