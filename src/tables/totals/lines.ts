import { lcm } from '../../numbers/gcd.js';
import { lowestTerms } from '../../numbers/lowest-terms.js';
import type { Summable } from '../../numbers/numbers.js';
import { over, type Ratio } from '../../numbers/ratio.js';
import { indexesWhere, picked } from '../../numbers/typed-arrays.js';
import type { Naming } from '../text/total-names.js';

/**
 * A list in which to look for totals. A line is a row of sticks or parties, or else a whole party or district with its
 * votes added up, and so perhaps a column of a grid.
 */
export interface Lines {
  readonly amounts: Summable;
  readonly counts?: Float64Array | undefined;
  readonly noun: 'stick' | 'party' | 'district';
  /** Whether rows were filtered out, so that a total may be more than the lines that are left. */
  readonly isPartial: boolean;
  /** The sum of the rows that the user left out, which a total may include. */
  readonly skipped?: Ratio;
  /** Among many lists some line is a sum by chance, so there only names are looked at. */
  readonly isOneOfMany?: boolean;
  /** The lines whose names suggest something, in any order. */
  readonly namings: ReadonlyMap<number, Naming>;
  nameAt(line: number): string;
  /** Whether a line has the name of a file, such as `all.csv`, whose words say nothing of sums. */
  isFile?(line: number): boolean;
  /** Whether the user says that this line counts. */
  isKept(line: number): boolean;
}

/** What was found about some lines. They are left out if there is a `reason`, and asked about if there is a `doubt`. */
export interface Finding {
  readonly lines: readonly number[];
  readonly reason?: 'total' | 'note' | undefined;
  readonly doubt?: 'sum' | 'near sum' | 'wrong total' | 'early total' | 'no entry' | undefined;
  /** For lines that are sums: the lines that they add up. */
  readonly parts?: readonly number[];
  /** Whether chance or a harmless slip is out of the question. */
  readonly isFatal?: boolean;
}

/** Amounts added up exactly, as they stand and times their counts. */
export interface Sum {
  readonly plain: Ratio;
  readonly counted: Ratio;
  readonly lines: number;
}

/** Of the lines from `from` to before `to` that are not set aside. */
export function sumOfLines({ amounts, counts }: Lines, isAside: Uint8Array, from: number, to: number): Sum {
  const indexes = indexesWhere(from, to, (line) => isAside[line] === 0);
  const own = amounts.pick(indexes);
  const plain = own.total();
  return { plain, counted: counts === undefined ? plain : own.total(picked(counts, indexes)), lines: indexes.length };
}

/**
 * How many times the common divisor of the first lines goes into this one, up to about a million. Among multiples of
 * 100, a line of 2400 has 24 steps. The more steps, the less likely a sum is to match by chance.
 */
export function stepsIn({ amounts }: Lines, line: number): number {
  const amount = amounts.exact(line);
  if (amount.n === 0n) return 1;
  let steps = 1n;
  for (let other = 0; other < Math.min(amounts.doubles.length, 20) && steps < 1e6; other++)
    steps = lcm(steps, lowestTerms(over(amounts.exact(other), amount)).d);
  return Math.min(Number(steps), 1e15);
}
