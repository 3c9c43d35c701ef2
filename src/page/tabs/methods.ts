import { formatCount } from '../../base/text.js';
import { type Child, hintOf, make, numberColumns, tableOf } from '../common/elements.js';
import type { Reading } from '../common/reading.js';
import { ask, Refused, reasonOf } from '../common/request.js';
import type { FormValues } from '../common/state.js';
import type { Seating, Share } from './shares.js';

export const METHOD_NAMES: Readonly<FormValues> = {
  dhondt: 'D’Hondt',
  'sainte-lague': 'Sainte-Laguë',
  'huntington-hill': 'Huntington-Hill',
  adams: 'Adams',
  dean: 'Dean',
  danish: 'Danish',
  imperiali: 'Imperiali',
  hare: 'Hare quota',
  droop: 'Droop quota',
};

/** The input is sent again for each method, so a larger one is not compared. */
const MOST_BYTES = 1_000_000;

/** The seats of each party by every method, side by side. `shares` are those by the chosen method. */
export async function compareMethods(
  { questionOf }: Reading,
  fields: FormValues,
  shares: readonly Share[],
  signal: AbortSignal,
): Promise<HTMLElement[]> {
  if (questionOf(fields).body.length > MOST_BYTES) return [hintOf('Methods are compared for inputs of up to 1 MB.')];
  const notes: string[] = [];
  const seatsBy = async (method: string): Promise<readonly { seats: number }[]> => {
    if (method === fields.method) return shares;
    try {
      return (await ask<Seating>(questionOf({ ...fields, method, firstDivisor: '' }), signal)).parties;
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      notes.push(`${METHOD_NAMES[method]}: ${reasonOf(error.problem)}`);
      return [];
    }
  };
  const columns = await Promise.all(Object.keys(METHOD_NAMES).map(seatsBy));
  const cellOf = (seats: number | undefined, chosen: number): Child =>
    seats === undefined ? '–' : seats === chosen ? formatCount(seats) : make('mark', {}, formatCount(seats));
  const table = tableOf(
    { Party: 'text', ...numberColumns(Object.values(METHOD_NAMES)) },
    shares.map(({ name, seats }, party) => [name, ...columns.map((column) => cellOf(column[party]?.seats, seats))]),
    'Seats by each method',
  );
  table.id = 'methods';
  const differ = `A highlighted number differs from ${METHOD_NAMES[fields.method] ?? fields.method}.`;
  return [table, ...[...(table.querySelector('mark') ? [differ] : []), ...notes.sort()].map(hintOf)];
}
