import { figure } from '../../base/errors.js';
import { printLength, printMeasure, shortly } from '../../numbers/notation/print-length.js';
import { convert, isBytes, type Unit } from '../../numbers/notation/units.js';
import { isWhole, over, type Ratio, whole } from '../../numbers/ratio.js';
import type { AnswerRows } from '../../output/columns.js';
import type { Output } from '../../output/output.js';
import { writeColumns } from '../../output/text.js';
import { writeLength } from '../../output/write-number.js';
import { STICK_HEADS } from '../cut/views.js';
import { summaryOfSplit } from '../stock/summary.js';
import type { Result } from '../task.js';
import type { Split, SplitRow } from './schema.js';
import type { Shards } from './shards.js';
import type { SplitTask } from './span.js';

export function tellSplit(output: Output, split: Result<Split>, task: SplitTask): void {
  const { plan, shards, unit } = split;
  const { title, facts } = summaryOfSplit(split, task.step, printSize);
  output.write(`${title}\n${facts}\n`);
  if (cutsWholeNumbers(split, task))
    output.write(
      `The lengths are whole numbers, but some cuts fall at fractions. To avoid that, add --step 1${unit ?? ''}\n`,
    );
  if (plan !== undefined) tellParts(output, plan, unit);
  if (shards !== undefined) tellShards(output, shards as Shards, unit);
}

/**
 * Prints a size in bytes if its own unit would need rounding: a third of a GiB, cut at a whole byte, has thirty
 * decimals.
 */
function printSize(size: Ratio, unit: Unit | undefined): string {
  if (unit === undefined || !isBytes(unit) || !shortly(size).startsWith('≈')) return printMeasure(size, unit);
  return printMeasure(convert(size, unit, 'B'), 'B');
}

/** Offsets in a file are shown in bytes, even if the sizes are in MB, because that is what a program seeks to. */
function offsetsIn(unit: Unit | undefined): { note: string; of(offset: Ratio): Ratio } {
  if (unit === undefined || unit === 'B' || !isBytes(unit)) return { note: '', of: (offset) => offset };
  return { note: ' in bytes', of: (offset) => convert(offset, unit, 'B') };
}

function cutsWholeNumbers({ partLength, cuts, plan }: Result<Split>, { step, stock }: SplitTask): boolean {
  // The total's denominator is common to all lengths, so it is 1 only if they are all whole numbers.
  if (step !== undefined || cuts === 0 || stock.sticks.total.d !== 1n) return false;
  if (!isWhole(partLength)) return true;
  for (const { length, count, parts } of plan ?? [])
    if (count > 0 && parts > 1 && !isWhole(over(length, whole(parts)))) return true;
  return false;
}

function tellParts(output: Output, { columns, to }: AnswerRows<SplitRow>, unit: Unit | undefined): void {
  const shown = offsetsIn(unit);
  const writeOffsets = (entry: number): void => {
    const offsets = columns.offsets?.(entry);
    for (let index = 0; offsets !== undefined && index < offsets.length; index++) {
      if (index > 0) output.write(', ');
      writeLength(output, shown.of(offsets.at(index)), unit);
      output.rowsLeft--;
    }
  };
  writeColumns(output, {
    heads: { ...STICK_HEADS, 'parts each': 'number' },
    rows: to,
    cellsAt: (entry) => [
      columns.label?.at(entry) ?? '',
      figure(columns.count(entry)),
      printSize(columns.length(entry), unit),
      figure(columns.parts(entry)),
    ],
    tail: columns.offsets && { head: `offsets${shown.note}`, write: writeOffsets },
  });
}

/**
 * Writes a line for each range. A part's first line also has its number and length. An entry without a label is named
 * by its position.
 */
function tellShards(output: Output, { columns, ranges, partOf }: Shards, unit: Unit | undefined): void {
  const shown = offsetsIn(unit);
  writeColumns(output, {
    heads: {
      part: 'number',
      length: 'number',
      entry: 'text',
      [`start${shown.note}`]: 'number',
      [`end${shown.note}`]: 'number',
    },
    rows: ranges.to,
    cellsAt(range) {
      const part = partOf[range];
      const { entry, label = `#${entry + 1}`, start, end } = ranges.at(range);
      const lead =
        range > 0 && partOf[range - 1] === part ? ['', ''] : [figure(part + 1), printSize(columns.length(part), unit)];
      return [...lead, label, printLength(shown.of(start), unit), printLength(shown.of(end), unit)];
    },
  });
}
