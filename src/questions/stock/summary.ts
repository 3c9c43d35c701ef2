import { LIMITS, overLimit } from '../../base/limits.js';
import { formatCount } from '../../base/text.js';
import { formatShort, printMeasure } from '../../numbers/notation/print-length.js';
import type { Unit } from '../../numbers/notation/units.js';
import { nearestDouble, type Ratio } from '../../numbers/ratio.js';
import { type BarView, WIDEST_BAR } from '../../output/svg.js';
import { Entries } from '../../request/entries.js';
import { locate } from '../../request/faults.js';
import type { Format } from '../../request/media-types.js';
import type { Example } from '../question.js';
import type { Task } from '../task.js';

// What the views and the subcommands of cutting and splitting share.

/** The two lines that head a drawing or a text. */
export type Summary = Pick<BarView, 'title' | 'facts'>;

export type PrintMeasure = (length: Ratio, unit: Unit | undefined) => string;

/** CSV and drawings show the plan, so they imply its field. Text has it too, unless it is declined or too long. */
export function planFor(format: Format, request: Readonly<Record<string, unknown>>, field = 'plan'): object {
  const { sticks, [field]: given } = request;
  if (format === 'text')
    return { plan: given ?? !(sticks instanceof Entries && sticks.length > LIMITS.entriesWithPlan) };
  return { [field]: given === false ? true : (given ?? true) };
}

export const notesOnPlan = ({ size }: Task<object>, format: Format): string[] =>
  format === 'text' && size > LIMITS.entriesWithPlan
    ? [`The text shows no plan for more than ${formatCount(LIMITS.entriesWithPlan)} entries.`]
    : [];

/** Refuses a drawing with a bar for each of too many entries, before anything is solved. */
export function checkDrawnEntries(sticks: unknown): void {
  if (!(sticks instanceof Entries)) return;
  const drawn = sticks.length - (sticks.extra('count')?.filter((count) => count === 0).length ?? 0);
  if (drawn <= LIMITS.entriesInDrawing) return;
  const remedy = 'Give equal lengths as one entry with a count, or get the plan as CSV.';
  throw locate('/sticks', overLimit('The number of entries in a drawing', drawn, LIMITS.entriesInDrawing, remedy));
}

/** Merges the rows that differ only in their count, so that they share a bar. Rows with the count 0 are dropped. */
export function kindsOf<Row extends { count: number }>(plan: Iterable<Row>, keyOf: (row: Row) => unknown[]): Row[] {
  const kinds = new Map<string, Row>();
  for (const row of plan) {
    if (row.count === 0) continue;
    const key = JSON.stringify(keyOf(row));
    kinds.set(key, { ...row, count: row.count + (kinds.get(key)?.count ?? 0) });
  }
  return [...kinds.values()];
}

/** The pixels for a unit of length at which the longest of these rows fills the page. */
export const scaleFor = (rows: readonly { readonly length: Ratio }[]): number =>
  WIDEST_BAR / Math.max(...rows.map(({ length }) => nearestDouble(length)));

export const withUnit: PrintMeasure = (length, unit) => printMeasure(length, unit, formatShort);

/** A length for the inside of a bar, where there is no room for its unit. Feet keep their marks, as in `3' 4"`. */
export const withoutUnit: PrintMeasure = (length, unit) => (unit === 'ft' ? withUnit : formatShort)(length, unit);

export const LENGTHS_AS_INPUT = {
  operand: 'LENGTH',
  input: 'Lengths are written as 2400, 2.4m, 85-1/2in or 3x2400. A file may be JSON, CSV, TSV or an .xlsx workbook.',
};

export const STOCK_COLUMNS = 'A table with a column of lengths, and optionally columns of counts and labels.';

/** The paper's running example, with further fields of a request. */
export function exampleWith(fields: object): Example {
  const sticks = [
    { length: 8, label: 'oak' },
    { length: 7, label: 'ash' },
    { length: 6, label: 'elm' },
    { length: 1, count: 13, label: 'offcut' },
  ];
  const rows = sticks.map(({ length, count = 1, label }) => [length, count, label]);
  return { json: { sticks, ...fields }, rows: [['length', 'count', 'label'], ...rows] };
}
