import type { Choice } from '../../base/errors.js';
import type { Column } from '../layout/layout.js';
import { asRanges } from '../layout/options.js';

/** The option that names these columns of a grid. Unlike a list of rows it is never cut short, as that would drop votes. */
export function asVotesColumns(columns: readonly Column[]): Choice['set'] {
  const numbers = columns.map(({ index }) => index + 1).sort((a, b) => a - b);
  return { votesColumns: asRanges(numbers, Number.POSITIVE_INFINITY) };
}
