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
  /** The row and the column of each formula that gives 0 in a column where all do, from the top down. */
  readonly zeroFormulas: Int32Array;
}

/** Stands, without quotes, for a formula whose result was never stored. */
export const NOT_CALCULATED = '#NOT CALCULATED';

/** A table in UTF-8, from a file of text, a workbook or the command's arguments. */
export interface Sheet {
  readonly text: Buffer;
  readonly facts?: SheetFacts;
  /** The command's arguments, which are typed lines whatever they look like. */
  readonly operands?: readonly string[];
}
