import { formatCount } from '../../base/text.js';
import { printLength } from '../../numbers/notation/print-length.js';
import { ceil, excess, over, type Ratio, times, whole } from '../../numbers/ratio.js';

// What the text, the drawing and the page all say of a split.

/** `optimal`, or the most by which the longest part can exceed the best, rounded up to a hundredth of a percent. */
export function distanceFromBest(partLength: Ratio, lowerBound: Ratio): string {
  const gap = excess(partLength, lowerBound);
  if (gap.n === 0n) return 'optimal';
  const hundredths = ceil(over(times(gap, whole(10_000)), lowerBound));
  return `at most ${printLength({ n: hundredths, d: 100n })}% above the best possible`;
}

export const inNoPart = (emptyEntries: number): string =>
  `${formatCount(emptyEntries)} empty ${emptyEntries === 1 ? 'entry is' : 'entries are'} in no part`;
