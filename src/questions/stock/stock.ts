import { invalid } from '../../base/errors.js';
import { checkLimit, LIMITS } from '../../base/limits.js';
import type { Unit } from '../../numbers/notation/units.js';
import type { Summable } from '../../numbers/numbers.js';
import { sumOf } from '../../numbers/typed-arrays.js';
import type { Entries, ListKind } from '../../request/entries.js';
import { at, type Faults } from '../../request/faults.js';
import { entriesOf } from '../../request/from-values.js';
import { checkLength } from '../../request/read-values.js';
import type { Sticks } from '../../solver/sticks.js';
import { UnitConverter } from './unit-converter.js';

/** The field `sticks` after checking: its lengths are exact, within the limits and in one unit. */
export interface CheckedStock {
  readonly sticks: Sticks;
  readonly entries: Entries;
  readonly unit: Unit | undefined;
  /** Where each entry begins. Absent where all begin at 0. */
  readonly starts?: Summable | undefined;
}

/**
 * Reads the sticks, and their labels where there is to be a plan. The caller then reads its other lengths with
 * `converter`, and `finish` throws all faults together.
 */
export function readStock(
  request: { readonly sticks: ArrayLike<unknown>; readonly unit?: Unit | null | undefined },
  kind: ListKind,
  mostInPlan: number | undefined,
  faults: Faults,
): { converter: UnitConverter; finish(): CheckedStock } {
  at('/sticks', (sticks) => checkSize(sticks, mostInPlan), request.sticks);
  const entries = entriesOf(request.sticks, kind, mostInPlan !== undefined);
  faults.adopt('/sticks', entries.faults);
  const converter = new UnitConverter(request.unit ?? undefined, faults);
  const lengths = converter.readEntries(entries);
  const starts = entries.starts && converter.readEntries(entries.starts, '/start');
  return {
    converter,
    finish() {
      converter.finish();
      const sticks = at('/sticks', (counts) => toSticks(lengths, counts), entries.extra('count'));
      return { sticks, entries, starts, unit: converter.unit };
    },
  };
}

function checkSize(sticks: ArrayLike<unknown>, mostInPlan: number | undefined): void {
  const advice = 'equal lengths as one entry with a count.';
  if (mostInPlan === undefined) checkLength(sticks, 'entries', LIMITS.entries, `Give ${advice}`);
  else checkLength(sticks, 'entries with a plan', mostInPlan, `Do without the plan, or give ${advice}`);
}

function toSticks(lengths: Summable, counts: Float64Array | undefined): Sticks {
  const size = counts === undefined ? lengths.doubles.length : sumOf(counts);
  if (size === 0) throw invalid('Every count is 0. Give at least one entry a count above 0.');
  checkLimit('The sum of all counts', size, LIMITS.wholeNumber, 'Lower the counts.');
  return { lengths, counts, size, total: lengths.total(counts) };
}

export function checkCount(count: number): number {
  const remedy = 'Make them longer, or give fewer entries.';
  return checkLimit('A number of pieces or parts in the answer', count, LIMITS.countInAnswer, remedy);
}
