import { invalid } from '../../../base/errors.js';
import { LIMITS } from '../../../base/limits.js';
import type { Entries, Extra, ListKind } from '../../../request/entries.js';
import { BOUNDS } from '../methods/seat-bounds.js';
import { Party } from './schema.js';

export const PARTIES: ListKind = {
  list: 'parties',
  amount: 'votes',
  label: 'name',
  labelCharacters: LIMITS.textCharacters,
  extras: [
    { name: 'exempt', holds: 'flag', absent: 0 },
    ...BOUNDS.map((name): Extra => ({ name, holds: 'whole', absent: -1 })),
  ],
  isLength: false,
  allowsZero: true,
  hasStart: false,
  most: LIMITS.parties,
  schema: Party,
};

/** Adds a fault for the first party with a percentage after counts, or the other way round. 0 may be either. */
export function checkOneKindOfVotes(entries: Entries): void {
  if (!entries.arePercentages || entries.length > entries.capacity) return;
  const { doubles } = entries.amounts;
  const first = doubles.findIndex((votes) => votes > 0);
  if (first < 0) return;
  const isPercentage = entries.isPercentage(first);
  const odd = doubles.findIndex((votes, party) => votes > 0 && entries.isPercentage(party) !== isPercentage);
  const [own, others] = isPercentage ? ['a count', 'percentages'] : ['a percentage', 'counts'];
  const detail = `These votes are ${own}, and the votes before them are ${others}. Percentages and counts do not mix: give all in one way.`;
  if (odd >= 0) entries.faults.add(`/${odd}/votes`, invalid(detail));
  // The only percentages here are "0%", so the list is one of counts.
  else if (!isPercentage) entries.units = undefined;
}
