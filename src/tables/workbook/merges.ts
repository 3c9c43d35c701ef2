import { LIMITS } from '../../base/limits.js';
import type { Merge } from '../text/sheet.js';
import { cornersOf } from './references.js';
import { Meter } from './refusals.js';

/** The merged cells of a sheet that cover several of its rows. */
export class Merges {
  private readonly found: Merge[] = [];
  private readonly meter = new Meter('The number of merged cells', LIMITS.workbookCells);

  constructor(private readonly facts: Meter) {}

  /** The range is cut to the rows and columns that hold anything, so `A1:XFD1048576` costs no more than the sheet. */
  add(range: string, rows: number, columns: number): void {
    const [{ row: firstRow, column: firstColumn }, last] = cornersOf(range);
    const lastRow = Math.min(last.row, rows);
    const lastColumn = Math.min(last.column, columns - 1);
    if (!(firstRow >= 1 && firstRow < lastRow && firstColumn >= 0 && firstColumn <= lastColumn)) return;
    // Only merges of two rows or more get here, so this is the fewest cells that it covers.
    this.meter.add(2 * (lastColumn - firstColumn + 1));
    this.facts.add(1);
    this.found.push({ firstRow, lastRow, firstColumn, lastColumn });
  }

  /**
   * The merges, from the top row down. A cell can be in only one, so a merge that overlaps an earlier one is dropped.
   */
  list(): Merge[] {
    if (this.found.length === 0) return [];
    const mergedUntil = new Int32Array(LIMITS.columns);
    return this.found
      .sort((a, b) => a.firstRow - b.firstRow || a.firstColumn - b.firstColumn)
      .filter(({ firstRow, lastRow, firstColumn, lastColumn }) => {
        for (let column = firstColumn; column <= lastColumn; column++)
          if (mergedUntil[column] >= firstRow) return false;
        mergedUntil.fill(lastRow, firstColumn, lastColumn + 1);
        return true;
      });
  }
}
