import { asFieldValue, formatShort } from '../../../numbers/notation/print-length.js';
import { compare } from '../../../numbers/ratio.js';
import type { Rows } from '../../../tables/read/rows.js';

/** Asks about a poll above 105% that rounding cannot explain. Rounding adds at most half a point for each party. */
export function doubtOver100({ entries, options, report }: Rows): void {
  if (!entries.arePercentages || options.has('totalVotes') || options.get('repeats') === 'add') return;
  const sum = entries.amounts.total();
  if (compare(sum, { n: BigInt(200 + Math.max(10, entries.length)), d: 2n }) <= 0) return;
  report.ask({
    kind: 'over-100',
    cause: `The percentages add up to ${formatShort(sum)}%, which is far more than 100%. Look for a wrong or repeated number.`,
    choices: [
      {
        means: 'the numbers are right, and their sum is all the votes',
        set: { totalVotes: `${asFieldValue(sum, undefined)}%` },
      },
    ],
  });
}
