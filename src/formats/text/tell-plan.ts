import { figure } from '../../errors.js';
import { markBelow, printLength, printMeasure, printOnTape } from '../../notation/print-length.js';
import { fromQuantity, type Quantity } from '../../numbers/quantity.js';
import type { Ratio } from '../../numbers/ratio.js';
import type { Instance } from '../../operations/instance.js';
import type { Result } from '../../operations/operation.js';
import type { Outcome } from '../../schemas/solve.js';
import type { Split } from '../../schemas/split.js';
import type { Output } from '../output.js';
import { summaryOfPlan, summaryOfSplit } from '../summary.js';
import { writeColumns } from './columns.js';

const STICK = { label: 'text', sticks: 'number', length: 'number' } as const;

/** The piece is given exactly, and all else as a tape reads. */
export function tellPlan(output: Output, outcome: Result<Outcome>, instance: Instance): void {
  const { plan, unit } = outcome;
  const mark = markBelow(fromQuantity(outcome.cutLength), unit);
  const onTape = mark === undefined ? '' : ` (${printMeasure(mark, unit)} on a tape)`;
  output.write(`${summaryOfPlan(outcome, instance, printMeasure).title}${onTape}\n`);
  output.write(`${summaryOfPlan(outcome, instance, printOnTape).facts}\n`);
  if (plan === undefined) return;
  const print = (length: Quantity): string => printOnTape(fromQuantity(length), unit);
  const rows = Array.from(plan, ({ label = '', count, length, pieces, cuts, leftover, kept }) => [
    label,
    figure(count),
    print(length),
    figure(pieces),
    figure(cuts),
    leftover.exact === '0' ? '0' : print(leftover),
    kept ? 'kept' : '',
  ]);
  const each = { 'pieces each': 'number', 'cuts each': 'number', leftover: 'number', '': 'text' } as const;
  writeColumns(output, { ...STICK, ...each }, rows);
}

export function tellSplit(output: Output, split: Result<Split>, step: Ratio | undefined): void {
  const { plan, unit } = split;
  const { title, facts } = summaryOfSplit(split, step, printMeasure);
  output.write(`${title}\n${facts}\n`);
  if (plan === undefined) return;
  const rows = Array.from(plan, ({ label = '', count, length, parts, offsets = [] }) => [
    label,
    figure(count),
    printMeasure(fromQuantity(length), unit),
    figure(parts),
    Array.from(offsets, (offset) => printLength(fromQuantity(offset), unit)).join(', '),
  ]);
  writeColumns(output, { ...STICK, 'parts each': 'number', offsets: 'text' }, rows);
}
