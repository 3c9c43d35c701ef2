import { quote } from '../../base/errors.js';
import { type Position, positionOf } from './references.js';
import { damaged } from './refusals.js';
import { isShownText } from './strings.js';
import { type Subtotal, subtotalIn } from './subtotals.js';
import { type Attributes, extended, isTrue, type Visitor } from './xml.js';

/** A cell that has a value or a formula (ECMA-376, 18.3.1.4). */
export interface StoredCell extends Position {
  /** `n` number, `s` index of a shared string, `str` or `inlineStr` text, `b` boolean, `e` error, `d` ISO date. */
  readonly type: string;
  /**
   * The cell's own style. Styles of rows and columns apply only to cells that the file does not list, which have no
   * value.
   */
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
      const { row, column } = positionOf(r);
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
