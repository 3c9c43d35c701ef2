import { grown } from '../../numbers/typed-arrays.js';
import type { StoredCell } from './stored-cells.js';

export const isZeroResult = ({ hasFormula, type, value }: StoredCell): boolean =>
  hasFormula && (type === 'n' || type === 'str') && Number.parseFloat(value ?? '') === 0 && Number(value) === 0;

/** XlsxWriter calculates nothing, and stores 0 for every formula. So a 0 is believed only in a column that has another result. */
export class FormulaZeros {
  /** The row and the column of each. */
  private places = new Int32Array(16);
  private length = 0;
  private readonly calculated = new Set<number>();

  add(cell: StoredCell): void {
    if (isZeroResult(cell)) {
      if (this.length === this.places.length) this.places = grown(this.places, 2 * this.length);
      this.places[this.length++] = cell.row;
      this.places[this.length++] = cell.column;
    } else if (cell.value?.trim() || (cell.value !== undefined && cell.type === 'str'))
      this.calculated.add(cell.column);
  }

  get count(): number {
    return this.length / 2;
  }

  isDoubted(column: number): boolean {
    return !this.calculated.has(column);
  }

  /** The row and the column of each 0 that is not believed. */
  doubted(): Int32Array {
    const { places } = this;
    return places.subarray(0, this.length).filter((_, at) => this.isDoubted(places[at | 1]));
  }
}
