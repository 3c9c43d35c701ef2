import { LIMITS } from '../../base/limits.js';
import type { Merge, Sheet } from '../text/sheet.js';
import { cornersOf } from './references.js';
import { damaged, Meter, mostInHeap, tooLarge, unpackedBytes } from './refusals.js';
import type { StoredCell } from './stored-cells.js';
import { TextStore } from './strings.js';
import { UnderMerges } from './under-merges.js';

/** The limits on reading a sheet. Bytes are not enough: a few can stand for a long string, or 16,000 empty cells. */
export interface Meters {
  readonly bytes: Meter;
  readonly characters: Meter;
  readonly cells: Meter;
}

export const metersFor = (mostBytes: number): Meters => ({
  bytes: unpackedBytes(mostBytes),
  characters: new Meter("The number of characters in the sheet's cells", Math.min(mostBytes, LIMITS.inputBytes)),
  cells: new Meter('The number of cells from column A to the last value of each row', LIMITS.workbookCells),
});

/** Lines are moved out of the heap once they have this many characters. */
const MOST_WAITING = 2 ** 14;

/** The shortest XML for a merge. As many hidden rows, subtotals and merges are allowed as fit in `mostInHeap`. */
const LEAST_BYTES_FOR_FACT = '<mergeCell ref="A1:A2"/>'.length;

const emptyLine = () => ({ cells: [] as string[], size: 0, isTotal: false, mayBeTotal: false, hasTypedNumber: false });

/** Builds a sheet's CSV, a line for each row, and notes what CSV cannot hold: hidden rows, subtotals and merges. */
export class SheetText {
  /** The number of rows that hold anything, and the last of them. */
  filledRows = 0;
  row = 0;
  private width = 0;
  private readonly store = new TextStore();
  private waiting = '';
  private readonly hiddenRows: number[] = [];
  private readonly subtotalRows: number[] = [];
  /** These lists stay in the heap, where one that is far too long would abort the process. */
  private readonly facts = new Meter(
    'The number of hidden rows, subtotals and merges',
    Math.floor(mostInHeap() / LEAST_BYTES_FOR_FACT),
  );
  private readonly merges: Merge[] = [];
  private readonly mergedCells = new Meter('The number of merged cells', LIMITS.workbookCells);
  private readonly underMerges = new UnderMerges();
  private line = emptyLine();

  constructor(private readonly meters: Meters) {}

  /** Rows must come in order. The cells of a row may come in any. */
  add(cell: StoredCell, csv: string): void {
    if (cell.row !== this.row || this.filledRows === 0) this.startRow(cell);
    const { line, meters } = this;
    if (cell.column >= LIMITS.columns)
      throw tooLarge(`The number of columns in row ${this.row}`, cell.column + 1, LIMITS.columns);
    if (cell.column < line.cells.length && line.cells[cell.column] !== '')
      throw damaged(`two cells of row ${this.row} have the same place`);
    line.size += csv.length;
    if (line.size > LIMITS.rowBytes)
      throw tooLarge(`The number of bytes in row ${this.row}`, line.size, LIMITS.rowBytes);
    meters.characters.add(csv.length);
    meters.cells.add(Math.max(cell.column + 1 - line.cells.length, 0));
    while (line.cells.length < cell.column) line.cells.push('');
    line.cells[cell.column] = csv;
    line.isTotal ||= cell.subtotal === 'sure';
    line.mayBeTotal ||= cell.subtotal === 'likely';
    line.hasTypedNumber ||= cell.type === 'n' && !cell.hasFormula;
  }

  /**
   * Notes a merge. A worksheet lists its merges after its cells, so the range can be cut to the
   * rows and columns that hold anything, and `A1:XFD1048576` costs no more than the sheet.
   */
  merge(range: string): void {
    const [{ row: firstRow, column: firstColumn }, last] = cornersOf(range);
    const lastRow = Math.min(last.row, this.row);
    const lastColumn = Math.min(last.column, Math.max(this.width, this.line.cells.length) - 1);
    if (!(firstRow >= 1 && firstColumn >= 0 && firstColumn <= lastColumn)) return;
    if (firstRow === lastRow) this.underMerges.addFlat(firstRow, firstColumn, lastColumn);
    if (!(firstRow < lastRow)) return;
    // Only merges of two rows or more get here, so this is the fewest cells that it covers.
    this.mergedCells.add(2 * (lastColumn - firstColumn + 1));
    this.facts.add(1);
    this.merges.push({ firstRow, lastRow, firstColumn, lastColumn });
  }

  finish(zeroFormulas: Int32Array = new Int32Array(0)): Sheet {
    this.endRow();
    this.store.append(this.waiting);
    const { hiddenRows, subtotalRows } = this;
    const [text, merges] = [this.store.bytes(), withoutOverlaps(this.merges)];
    this.underMerges.clear(text, merges);
    return { text, facts: { hiddenRows, subtotalRows, merges, zeroFormulas } };
  }

  private startRow({ row, isInHiddenRow }: StoredCell): void {
    if (!(row > this.row && row % 1 === 0)) throw damaged(`the rows of a sheet are out of order after row ${this.row}`);
    this.endRow();
    this.meters.cells.add(row - this.row - 1);
    this.waiting += '\n'.repeat(row - Math.max(this.row, 1));
    this.row = row;
    this.filledRows++;
    if (isInHiddenRow) this.note(this.hiddenRows);
    this.line = emptyLine();
  }

  private note(rows: number[]): void {
    this.facts.add(1);
    rows.push(this.row);
  }

  private endRow(): void {
    const { cells, isTotal, mayBeTotal, hasTypedNumber } = this.line;
    if (isTotal || (mayBeTotal && !hasTypedNumber)) this.note(this.subtotalRows);
    this.width = Math.max(this.width, cells.length);
    this.waiting += cells.join(',');
    if (this.waiting.length < MOST_WAITING) return;
    this.store.append(this.waiting);
    this.waiting = '';
  }
}

/** The merges, from the top row down. A cell can be in only one, so a merge that overlaps an earlier one is dropped. */
function withoutOverlaps(merges: Merge[]): Merge[] {
  if (merges.length === 0) return [];
  const mergedUntil = new Int32Array(LIMITS.columns);
  merges.sort((a, b) => a.firstRow - b.firstRow || a.firstColumn - b.firstColumn);
  return merges.filter(({ firstRow, lastRow, firstColumn, lastColumn }) => {
    for (let column = firstColumn; column <= lastColumn; column++) if (mergedUntil[column] >= firstRow) return false;
    mergedUntil.fill(lastRow, firstColumn, lastColumn + 1);
    return true;
  });
}
