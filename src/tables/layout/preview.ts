import type { Problem } from '../../base/errors.js';
import type { DecimalMark } from '../../numbers/notation/decimal-mark.js';
import type { Unit } from '../../numbers/notation/units.js';
import type { TableReport } from './report-schema.js';

/** What the page shows of how a table was read. It is no part of the API, so it has types and no schema. */
export interface Preview {
  readonly sheets: string[];
  /** Known even where the table is refused, so that a person can give them roles. */
  readonly columns: PreviewColumn[];
  /** The first entries, and the number of all. */
  readonly entries: PreviewEntry[];
  readonly size: number;
  /** The units that the lengths are in, in order of first appearance. */
  readonly units: Unit[];
  /** The sum of the votes in each of the first districts, or in the one election. */
  readonly sums: string[];
  /** The decimal mark, where the list shows one or an option gives it. */
  readonly decimal?: DecimalMark | undefined;
  readonly table?: TableReport;
  readonly problem?: Problem;
}

export interface PreviewColumn {
  readonly name: string;
  /** What an option must say to choose it. */
  readonly handle: string;
  readonly values: readonly string[];
  /** The option of its role, if it has one. */
  readonly role?: string | undefined;
}

export interface PreviewEntry {
  readonly label?: string | undefined;
  /** A length or votes, as `p/q` or `p`. */
  readonly amount: string;
  readonly unit?: Unit | '%' | undefined;
  readonly count?: number | undefined;
  readonly district?: string | undefined;
}
