import type { RowReader } from '../read/read-rows.js';
import type { Rows } from '../read/rows.js';
import { auditHeaderRow } from './header-row.js';
import { doubtCommaAfterName, doubtOneNumber, doubtSeveralNumbers } from './number-or-cells.js';

/** The audit of what no loop over the rows can see: where the data starts, and where one cell ends. */
export function auditShape(reader: RowReader, auditBare?: (rows: Rows) => void): void {
  const { rows } = reader;
  const { layout, options, sheet } = rows;
  const isHeaderOpen = options.header === undefined && layout.dialect.lines === undefined;
  if (isHeaderOpen) auditHeaderRow(rows);
  if (layout.header !== null) return;
  if (isHeaderOpen) auditBare?.(rows);
  if (options.delimiter !== undefined || sheet.facts !== undefined) return;
  if (options.decimal === undefined) doubtOneNumber(reader);
  doubtSeveralNumbers(rows);
  doubtCommaAfterName(rows);
}
