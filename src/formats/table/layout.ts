import type { Unit } from '../../notation/units.js';
import type { Warning } from '../../schemas/table-report.js';
import type { DecimalMark } from './decimal-mark.js';
import type { Dialect } from './records.js';
import type { Role } from './roles.js';

/** A table in UTF-8, with its delimiter and decimal mark where its source knows them. */
export interface Sheet {
  readonly text: Buffer;
  readonly delimiter?: string;
  readonly mark?: DecimalMark | undefined;
}

export interface Column {
  readonly role: Role;
  readonly index: number;
  /** Its header, or else its letter. */
  readonly name: string;
  /** False where the guess could be wrong, so that nothing in the column may refuse the table. */
  readonly isSure: boolean;
}

/** All that is guessed about a table before its rows are read. */
export interface Layout {
  readonly dialect: Dialect;
  readonly header: number | null;
  /** The number of rows before the data. */
  readonly after: number;
  readonly width: number;
  /** The first holds the amounts. */
  readonly columns: readonly Column[];
  readonly ignored: readonly string[];
  /** The column that names the rows, if any does, whether or not it is the label. */
  readonly names: number | undefined;
  /** The unit that the header gives to bare lengths, or its note that is no known unit. */
  readonly unit: Unit | undefined;
  readonly unknownUnit: string | undefined;
  readonly warnings: readonly Warning[];
}
