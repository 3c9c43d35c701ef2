import { cornersOf, type Position } from './references.js';

/** A `sure` subtotal makes its row a total. A `likely` one does so only if no number was typed into that row. */
export type Subtotal = 'sure' | 'likely';

const CALL = 'SUBTOTAL(';
const RANGE = /^\$?[A-Z]{1,3}(?:\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|:\$?[A-Z]{1,3})$/i;
const COUNTING = ['2', '3', '102', '103'];

/**
 * Whether a formula makes its row a total: it is a SUBTOTAL of other rows in its own column. The function also numbers
 * the rows of a filtered list, as `SUBTOTAL(3,B$2:B7)` in A7, and gives figures beside the table. Those rows are data.
 */
export function subtotalIn(formula: string, { row, column }: Position): Subtotal | undefined {
  const start = formula.toUpperCase().indexOf(CALL);
  if (start < 0) return undefined;
  const [operation, range] = formula
    .slice(start + CALL.length)
    .split(/[,)]/, 2)
    .map((argument) => argument.trim());
  if (range === undefined || /!|@|#This Row/i.test(range)) return undefined;
  // A name, such as Stock[Length], does not show where its cells are.
  if (!RANGE.test(range)) return 'likely';
  const [first, last] = cornersOf(range);
  if (column < first.column || column > last.column || (first.row <= row && row <= last.row)) return undefined;
  return COUNTING.includes(operation) ? 'likely' : 'sure';
}
