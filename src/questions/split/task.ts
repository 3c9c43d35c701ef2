import type { Ratio } from '../../numbers/ratio.js';
import { countOf, type Sticks } from '../../solver/sticks.js';
import type { CheckedStock } from '../stock/stock.js';
import type { Result, Task } from '../task.js';
import type { WholeParts } from './parts/partition.js';
import type { Split } from './schema.js';
import type { Shards } from './shards.js';

/** A drawing or a text needs the sticks and the step as well as the answer. */
export type SplitTask = Task<Split> & {
  readonly stock: CheckedStock;
  readonly step: Ratio | undefined;
  /** Whether CSV and text give the last place of a range as its end. */
  readonly isInclusive?: boolean;
  /** Where parts span entries. */
  readonly spanning?: {
    readonly isWhole: boolean;
    /** As the request limits them, if it does. */
    readonly parts: number | undefined;
    /** Whether the request declines a plan, and does not merely leave it out. */
    readonly declinesPlan: boolean;
    /** Also where the answer does not list them. */
    shards(): Shards;
    wholeParts(): WholeParts | undefined;
  };
};

/** Adds `emptyEntries` to an answer. `filled` are the sticks without those entries. */
export function countEmpty(answer: Result<Split>, { sticks }: CheckedStock, filled: Sticks): void {
  if (filled.size === sticks.size) return;
  const { doubles } = sticks.lengths;
  answer.emptyEntries = 0;
  for (let entry = 0; entry < doubles.length; entry++)
    if (doubles[entry] === 0 && countOf(sticks, entry) > 0) answer.emptyEntries++;
}
