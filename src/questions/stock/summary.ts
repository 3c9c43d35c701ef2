import { LIMITS, overLimit } from '../../base/limits.js';
import { formatCount } from '../../base/text.js';
import type { Unit } from '../../numbers/notation/units.js';
import type { Ratio } from '../../numbers/ratio.js';
import { Entries } from '../../request/entries.js';
import { locate } from '../../request/faults.js';
import type { Format } from '../../request/media-types.js';
import type { Example } from '../question.js';
import type { Task } from '../task.js';

// What the views and the subcommands of cutting and splitting share.

/** The two lines that head a drawing or a text. */
export interface Summary {
  readonly title: string;
  readonly facts: string;
}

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
