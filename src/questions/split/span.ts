import { invalid } from '../../base/errors.js';
import { formatCount } from '../../base/text.js';
import { nearestDouble } from '../../numbers/nearest-double.js';
import { over, type Ratio } from '../../numbers/ratio.js';
import { at, locate } from '../../request/faults.js';
import { withoutEmpty } from '../../solver/sticks.js';
import type { Strategy } from '../../solver/strategies.js';
import type { CheckedStock } from '../stock/stock.js';
import { haveOrdinaryTerms, type Result, type Task } from '../task.js';
import type { Goal } from './parts/cover.js';
import { checkSpanParts, cutsInside, partition } from './parts/partition.js';
import type { Split } from './schema.js';
import { shardsOf } from './shards.js';

/** A drawing or a text needs the sticks and the step as well as the answer. */
export type SplitTask = Task<Split> & { readonly stock: CheckedStock; readonly step: Ratio | undefined };

interface SpanFields {
  readonly step: Ratio | undefined;
  readonly isWhole: boolean;
  readonly hasPlan: boolean;
  readonly strategy: Strategy;
}

/** A split whose parts may hold several sticks. */
export function spanTask(stock: CheckedStock, goal: Goal, { step, isWhole, hasPlan, strategy }: SpanFields): SplitTask {
  const { entries, starts, unit } = stock;
  if ('cuts' in goal) {
    const detail =
      'Parts that span entries cannot be limited by their cuts. Give the number of parts, or their greatest length.';
    throw locate('/cuts', invalid(detail));
  }
  if ('parts' in goal) at('/parts', checkSpanParts, goal.parts);
  checkSingle(entries.extra('count'));
  const sticks = withoutEmpty(stock.sticks);
  const allStarts = starts && at('/sticks', (list) => list.total(sticks.counts), starts);
  const maxLength = 'maxLength' in goal ? goal.maxLength : undefined;
  // Any two neighbouring parts are longer than maxLength together.
  const mostParts = 'parts' in goal ? goal.parts : 2 * nearestDouble(over(sticks.total, goal.maxLength)) + 1;
  return {
    stock,
    step: isWhole ? undefined : step,
    size: entries.length,
    strategy,
    cost: haveOrdinaryTerms(entries.amounts, sticks.total, allStarts, maxLength, step)
      ? 20 + entries.length * (hasPlan ? 5 : 0.5) + 50 * mostParts
      : Number.POSITIVE_INFINITY,
    run() {
      const found = partition({
        sticks,
        goal,
        step: isWhole ? 'whole' : step,
        otherDenominator: allStarts?.d ?? 1n,
        unit,
      });
      const answer = {
        partLength: found.longest,
        parts: found.parts,
        cuts: isWhole ? 0 : cutsInside(found),
      } as Result<Split>;
      if (unit !== undefined) answer.unit = unit;
      if (hasPlan) answer.shards = shardsOf(stock, found);
      answer.strategy = strategy;
      return answer;
    },
  };
}

function checkSingle(counts: Float64Array | undefined): void {
  const entry = counts?.findIndex((count) => count > 1) ?? -1;
  if (counts === undefined || entry < 0) return;
  const cause = `The count is ${formatCount(counts[entry])}, but where parts span entries, each entry has one place in the order.`;
  throw locate(`/sticks/${entry}/count`, invalid(`${cause} List it once for each time that it occurs.`));
}
