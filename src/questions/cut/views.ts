import { figure } from '../../base/errors.js';
import { printMeasure, printOnTape } from '../../numbers/notation/print-length.js';
import type { Output } from '../../output/output.js';
import { writeColumns } from '../../output/text.js';
import { summaryOfPlan } from '../stock/summary.js';
import type { Result } from '../task.js';
import type { Instance } from './instance.js';
import type { Outcome } from './schema.js';

export const STICK_HEADS = { label: 'text', sticks: 'number', length: 'number' } as const;

/**
 * Writes the plan as text. The piece's length is printed in full, and other lengths are rounded to the marks of a tape
 * measure.
 */
export function tellPlan(output: Output, outcome: Result<Outcome>, instance: Instance): void {
  const { plan, unit } = outcome;
  const { title, facts } = summaryOfPlan(outcome, instance, printOnTape, printMeasure);
  output.write(`${title}\n${facts}\n`);
  if (plan === undefined) return;
  writeColumns(output, {
    heads: { ...STICK_HEADS, 'pieces each': 'number', 'cuts each': 'number', leftover: 'number', '': 'text' },
    rows: plan.to,
    cellsAt(row) {
      const { label = '', count, length, pieces, cuts, leftover, kept } = plan.at(row);
      const left = leftover.n === 0n ? '0' : printOnTape(leftover, unit);
      return [label, figure(count), printOnTape(length, unit), figure(pieces), figure(cuts), left, kept ? 'kept' : ''];
    },
  });
}
