import type { Unit } from '../../notation/units.js';
import type { Warning } from '../../schemas/table-report.js';
import type { DecimalMark } from './decimal-mark.js';
import type { Dialect } from './records.js';
import type { Role } from './roles.js';

/** Cells that are merged into one. Rows count from 1 and columns from 0; only the first cell holds the value. */
export interface Merge {
  readonly firstRow: number;
  readonly lastRow: number;
  readonly firstColumn: number;
  readonly lastColumn: number;
}

/**
 * What a workbook knows beyond its sheet's text. That text is CSV with commas and a line for each row. A text cell is
 * always in quotes. A numeric cell never is, and has a decimal point whatever mark the text cells use.
 */
export interface SheetFacts {
  /** Both in rising order, and only rows that hold something. */
  readonly hiddenRows: readonly number[];
  readonly subtotalRows: readonly number[];
  /** Those that cover more than one row. */
  readonly merges: readonly Merge[];
}

/** Stands, without quotes, for a formula whose result was never stored. */
export const NOT_CALCULATED = '#NOT CALCULATED';

/** A table in UTF-8, with its delimiter and decimal mark where its source knows them. */
export interface Sheet {
  readonly text: Buffer;
  readonly delimiter?: string;
  readonly mark?: DecimalMark | undefined;
  readonly facts?: SheetFacts;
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
