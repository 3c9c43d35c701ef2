import { quote } from '../../base/text.js';
import { cellPositionOf, cornersOf, type Position } from './references.js';
import { damaged } from './refusals.js';
import { isShownText } from './strings.js';
import { type Attributes, extended, isTrue, type Visitor } from './xml.js';

/** A cell that has a value or a formula (ECMA-376, 18.3.1.4). */
export interface StoredCell extends Position {
  /** `n` number, `s` index of a shared string, `str` or `inlineStr` text, `b` boolean, `e` error, `d` ISO date. */
  readonly type: string;
  /** The cell's own style. Those of rows and columns apply only to unlisted cells, which have no value. */
  readonly style: number;
  readonly isInHiddenRow: boolean;
  value: string | undefined;
  hasFormula: boolean;
  subtotal: Subtotal | undefined;
}

/** Collects what a worksheet's XML holds. Its reader takes the cells and merges away after each chunk. */
export class StoredCells implements Visitor {
  readonly cells: StoredCell[] = [];
  readonly mergedRanges: string[] = [];
  asksForRecalculation = false;
  private row = 0;
  private column = -1;
  private isRowHidden = false;
  private cell: StoredCell | undefined;
  private inline = '';
  private sharedFormula: string | undefined;
  /** A formula that was filled across is written out in its first cell only. */
  private readonly sharedSubtotals = new Map<string, Subtotal>();

  open(name: string, parent: string, attributes: () => Attributes): boolean {
    if (this.cell !== undefined) {
      if (name === 'f') this.sharedFormula = attributes().si;
      return name === 'v' || name === 'f' || isShownText(name, parent);
    }
    if (name === 'c' && parent === 'row') this.openCell(attributes());
    else if (name === 'row' && parent === 'sheetData') this.openRow(attributes());
    else if (name === 'mergeCell') this.mergedRanges.push(attributes().ref ?? '');
    else if (name === 'sheetCalcPr') this.asksForRecalculation = isTrue(attributes().fullCalcOnLoad);
    return false;
  }

  close(name: string, text: string): void {
    const { cell } = this;
    if (cell === undefined) return;
    if (name === 'c') {
      if (cell.value !== undefined || cell.hasFormula) this.cells.push(cell);
      this.cell = undefined;
    } else if (name === 'v') cell.value ??= text;
    else if (name === 'is' || name === 't') this.closeInline(cell, name, text);
    else if (name === 'f') this.closeFormula(cell, text);
  }

  private openRow({ r, hidden, ht }: Attributes): void {
    this.row = r === undefined ? this.row + 1 : Number(r);
    this.column = -1;
    this.isRowHidden = isTrue(hidden) || ht === '0';
  }

  /** Without a reference, a cell follows the one before it. */
  private openCell({ r, t = 'n', s }: Attributes): void {
    if (r === undefined) this.column++;
    else {
      const { row, column } = cellPositionOf(r);
      if (!(column >= 0)) throw damaged(`a cell has the reference ${quote(r)}`);
      this.row = row || this.row;
      this.column = column;
    }
    this.cell = {
      row: this.row,
      column: this.column,
      type: t,
      style: s === undefined ? 0 : Number(s),
      isInHiddenRow: this.isRowHidden,
      value: undefined,
      hasFormula: false,
      subtotal: undefined,
    };
  }

  private closeInline(cell: StoredCell, name: string, text: string): void {
    if (name === 'is') cell.value = this.inline;
    this.inline = name === 'is' ? '' : extended(this.inline, text);
  }

  private closeFormula(cell: StoredCell, formula: string): void {
    const { sharedFormula, sharedSubtotals } = this;
    cell.hasFormula = true;
    cell.subtotal = subtotalIn(formula, cell);
    if (sharedFormula === undefined) return;
    if (formula === '') cell.subtotal = sharedSubtotals.get(sharedFormula);
    else if (cell.subtotal !== undefined) sharedSubtotals.set(sharedFormula, cell.subtotal);
  }
}

/** A `sure` subtotal makes its row a total. A `likely` one does so only if no number was typed into that row. */
export type Subtotal = 'sure' | 'likely';

const CALL = 'SUBTOTAL(';
const RANGE = /^\$?[A-Z]{1,3}(?:\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|:\$?[A-Z]{1,3})$/i;
const COUNTING = ['2', '3', '102', '103'];

/**
 * Whether a formula makes its row a total: it is a SUBTOTAL of other rows in its own column. The function also numbers
 * the rows of a filtered list, as `SUBTOTAL(3,B$2:B7)` in A7, and gives figures beside the table. Those rows are data.
 */
function subtotalIn(formula: string, { row, column }: Position): Subtotal | undefined {
  const start = formula.toUpperCase().indexOf(CALL);
  if (start < 0) return undefined;
  const [functionNumber, range] = formula
    .slice(start + CALL.length)
    .split(/[,)]/, 2)
    .map((argument) => argument.trim());
  if (range === undefined || /!|@|#This Row/i.test(range)) return undefined;
  // A name, such as Stock[Length], does not show where its cells are.
  if (!RANGE.test(range)) return 'likely';
  const [first, last] = cornersOf(range);
  if (column < first.column || column > last.column || (first.row <= row && row <= last.row)) return undefined;
  return COUNTING.includes(functionNumber) ? 'likely' : 'sure';
}
