import type { Entries } from '../../../intake/entries.js';
import type { Report } from '../report.js';

/** A table of results, whatever its layout: an entry for each party in each district, in the order of the file. */
export interface Results {
  readonly entries: Entries;
  readonly districtOf: Uint32Array;
  readonly districts: readonly string[];
  /** By district. Below 0 or absent where the table gives none. */
  readonly seats: ArrayLike<number>;
  readonly report: Report;
  /** The cell of an entry's field. */
  placeOf(entry: number, field?: string): { row: number; column: string };
  /** Reports an entry as no party, or its whole district as none. */
  leaveOut(entry: number, what: 'party' | 'district', reason: 'total' | 'note'): void;
}
