import { formatShort, printMeasure } from '../../numbers/notation/print-length.js';
import { convert, isBytes, type Unit } from '../../numbers/notation/units.js';
import { excess, isWhole, ONE, over, type Ratio, whole, ZERO } from '../../numbers/ratio.js';
import { zeros } from '../../numbers/typed-arrays.js';
import { type AnswerRows, LabelColumn } from '../../output/columns.js';
import { amountColumn, columnsIn, countColumn, labelColumn, type RowView, wordColumn } from '../../output/row-view.js';
import { drawBars } from '../../output/svg.js';
import type { TextView } from '../../output/text.js';
import { LabelRanges } from '../../request/labels.js';
import type { Views } from '../question.js';
import { checkDrawnEntries, notesOnPlan, type PrintMeasure, planFor, withUnit } from '../stock/summary.js';
import type { Result } from '../task.js';
import { splitBars, summaryOfSplit } from './drawing.js';
import type { Boundaries } from './parts/boundaries.js';
import type { Split, SplitRow } from './schema.js';
import type { Shards } from './shards.js';
import { isSpanning } from './span-task.js';
import type { SplitTask } from './task.js';
import { inNoPart } from './wording.js';

/** Unless it is asked for a plan, a text lists the entries of its shards only up to this number. */
const FEW_ENTRIES = 40;

export const SPLIT_VIEWS: Views<SplitTask> = {
  fieldsFor(format, request) {
    if (format === 'text' && isSpanning(request)) return {};
    if (format === 'svg' && !isSpanning(request)) checkDrawnEntries(request.sticks);
    return planFor(format, request, format === 'csv' ? 'offsets' : 'plan');
  },
  text: splitText,
  csv: {
    description:
      'A row for each part: `label`, `start`, `end`, `length`, `count`, and `unit` if there is one. Where parts hold several entries, a row for each range: `part` (from 1), `label`, `start`, `end`, `length`, `unit`, and `entry` (from 0).',
    rows: ({ shards, plan, unit }, task) =>
      withEnds(shards ? shardRows(shards as Shards, unit) : partRows(plan as AnswerRows<SplitRow>, unit), task),
  },
  svg: { description: 'The parts, drawn to scale.', draw: (split, { step }) => drawBars(splitBars(split, step)) },
  lists({ spanning, stock }) {
    const found = spanning?.wholeParts();
    return found && { labels: stock.entries.labels, parts: found.parts, partOf: found.partOf, asked: spanning?.parts };
  },
  notes({ emptyEntries, plan, shards }, task, format) {
    const { labels } = task.stock.entries;
    const losesBytes =
      format !== 'text' && (plan ?? shards) && labels instanceof LabelRanges && labels.verbatim === 'any';
    return [
      task.spanning ? [] : notesOnPlan(task, format),
      task.spanning && format === 'csv' && emptyEntries !== undefined ? `${inNoPart(emptyEntries)}.` : [],
      losesBytes
        ? 'warning: Some names are not UTF-8, and have \ufffd for those bytes. Only --shard and --lists keep them.'
        : [],
    ].flat();
  },
};

/** A row for each part of one stick of each entry. An entry with the count 0 gets no rows. */
function partRows({ columns, to: entries }: AnswerRows<SplitRow>, unit: Unit | undefined): RowView {
  const firstRows = zeros(Uint32Array, entries + 1);
  for (let entry = 0; entry < entries; entry++)
    firstRows[entry + 1] = firstRows[entry] + (columns.count(entry) > 0 ? columns.parts(entry) : 0);
  const entryOf = zeros(Uint32Array, firstRows[entries]);
  for (let entry = 0; entry < entries; entry++) entryOf.fill(entry, firstRows[entry], firstRows[entry + 1]);

  // Rows are written in order, so a part starts at the very number at which the one before it ended.
  let current = -1;
  let offsets: Boundaries;
  let end = ZERO;
  const startOf = (row: number): Ratio => {
    if (entryOf[row] === current) return end;
    current = entryOf[row];
    offsets = columns.offsets?.(current) as Boundaries;
    return offsets.at(0);
  };
  return {
    size: entryOf.length,
    unit,
    columns: {
      label: labelColumn(new LabelColumn((columns.label as LabelColumn).labels, entryOf)),
      start: amountColumn(startOf),
      end: amountColumn((row) => (end = offsets.at(row - firstRows[current] + 1))),
      length: amountColumn((row) => offsets.partAt(row - firstRows[current])),
      count: countColumn((row) => columns.count(entryOf[row])),
      unit: wordColumn(() => unit),
    },
  };
}

/** A row for each range. Parts are numbered from 1, and entries from 0 as in JSON. */
const shardRows = ({ ranges, partOf, lengthOfRange }: Shards, unit: Unit | undefined): RowView => ({
  size: ranges.to,
  unit,
  columns: {
    part: countColumn((range) => partOf[range] + 1),
    label: labelColumn(ranges.columns.label),
    start: amountColumn(ranges.columns.start),
    end: amountColumn(ranges.columns.end),
    length: amountColumn(lengthOfRange),
    unit: wordColumn(() => unit),
    entry: countColumn(ranges.columns.entry),
  },
});

/** An inclusive end is 1 less than an exclusive one. */
function withEnds(view: RowView, { isInclusive }: SplitTask): RowView {
  const [heading, ends] = columnsIn(view).find(([name]) => name.startsWith('end')) ?? [];
  if (!isInclusive || heading === undefined || ends?.holds !== 'amounts') return view;
  return {
    ...view,
    columns: { ...view.columns, [heading]: amountColumn((row) => excess(ends.at(row) as Ratio, ONE)) },
  };
}

function splitText(split: Result<Split>, task: SplitTask): TextView {
  const { plan, unit } = split;
  const { title, facts } = summaryOfSplit(split, task.step, task.spanning?.isWhole ? printSum : printSize);
  return [
    title,
    facts,
    cutsWholeNumbers(split, task) &&
      `The lengths are whole numbers, but some cuts fall at fractions. To avoid that, add --step 1${unit ?? ''}`,
    // A list of offsets cannot show inclusive ends, so each part then has a line.
    plan &&
      (task.isInclusive && plan.columns.offsets ? withEnds(partRows(plan, unit), task) : entriesInText(plan, unit)),
    ...shardsInText(split, task),
  ];
}

/** Prints a size in bytes if its own unit would need rounding: a third of a GiB, cut at a byte, has thirty decimals. */
function printSize(size: Ratio, unit: Unit | undefined): string {
  if (unit === undefined || !isBytes(unit) || !formatShort(size).startsWith('≈')) return printMeasure(size, unit);
  return printMeasure(convert(size, unit, 'B'), 'B');
}

/** A sum of measured times may have twenty decimals, so it is rounded. */
const printSum: PrintMeasure = (sum, unit) => (unit !== undefined && isBytes(unit) ? printSize : withUnit)(sum, unit);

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

function entriesInText({ columns, to: size }: AnswerRows<SplitRow>, unit: Unit | undefined): RowView {
  const shown = offsetsIn(unit);
  function* offsetsOf(entry: number): Iterable<Ratio> {
    for (const offset of columns.offsets?.(entry) ?? []) yield shown.of(offset);
  }
  return {
    size,
    unit,
    columns: {
      label: labelColumn(columns.label),
      sticks: countColumn(columns.count),
      length: amountColumn(columns.length, { print: (length) => printSize(length, unit) }),
      'parts each': countColumn(columns.parts),
      [`offsets${shown.note}`]: columns.offsets && { holds: 'lists', at: offsetsOf },
    },
  };
}

/** A line for each shard, and one for each range if they are few or asked for. */
function shardsInText({ shards: listed, unit }: Result<Split>, task: SplitTask): RowView[] {
  const { spanning } = task;
  if (spanning === undefined || (spanning.declinesPlan && listed === undefined)) return [];
  const shards = (listed as Shards | undefined) ?? spanning.shards();
  const { columns, firstRanges, partOf, nameOf, lengthOfRange } = shards;
  const print = (length: Ratio): string => (spanning.isWhole ? printSum : printSize)(length, unit);
  const parts = {
    part: countColumn((part) => part + 1),
    length: amountColumn(columns.length, { print }),
    files: countColumn((part) => firstRanges[part + 1] - firstRanges[part]),
  };
  const overview = { size: shards.to, columns: parts };
  if (listed === undefined && task.size > FEW_ENTRIES) return [overview];
  if (!spanning.isWhole || task.stock.starts) {
    const ranges = withEnds(rangesInText(shards, unit), task);
    return spanning.isWhole ? [overview, ranges] : [ranges];
  }
  const files = {
    part: countColumn((range) => partOf[range] + 1),
    length: amountColumn(lengthOfRange, { print }),
    file: labelColumn(new LabelColumn({ at: nameOf })),
  };
  return [overview, { size: partOf.length, columns: files }];
}

/** A line for each range. A part's first line also has its number and length. */
function rangesInText({ columns, ranges, partOf, nameOf }: Shards, unit: Unit | undefined): RowView {
  const shown = offsetsIn(unit);
  const isFirst = (range: number): boolean => partOf[range - 1] !== partOf[range];
  const print = (length: Ratio): string => printSize(length, unit);
  return {
    size: ranges.to,
    unit,
    columns: {
      part: countColumn((range) => (isFirst(range) ? partOf[range] + 1 : undefined)),
      length: amountColumn((range) => (isFirst(range) ? columns.length(partOf[range]) : undefined), { print }),
      entry: labelColumn(new LabelColumn({ at: nameOf })),
      [`start${shown.note}`]: amountColumn((range) => shown.of(ranges.columns.start(range))),
      [`end${shown.note}`]: amountColumn((range) => shown.of(ranges.columns.end(range))),
    },
  };
}
