import { SPACE } from '../../base/ascii.js';
import { LIMITS } from '../../base/limits.js';
import { grown } from '../../numbers/typed-arrays.js';
import { Records } from '../text/records.js';
import type { Merge } from '../text/sheet.js';

const { columns: WIDTH } = LIMITS;

/** A merged cell shows only its first value, but a file may keep those that it covers. This makes them empty. */
export class UnderMerges {
  /** The merges within one row. Every row may have some, so each is one number: its row, first and last column. */
  private flat = new Float64Array(16);
  private count = 0;

  addFlat(row: number, firstColumn: number, lastColumn: number): void {
    if (this.count === this.flat.length) this.flat = grown(this.flat, 2 * this.count);
    this.flat[this.count++] = (row * WIDTH + firstColumn) * WIDTH + lastColumn;
  }

  /** Overwrites the covered cells with spaces. `tall` are the merges of several rows, from the top down. */
  clear(text: Buffer, tall: readonly Merge[]): void {
    if (this.count + tall.length === 0) return;
    const flat = this.flat.subarray(0, this.count).sort();
    const records = new Records(text, { delimiter: ',' });
    const over = Array<Merge | undefined>(WIDTH).fill(undefined);
    let [nextFlat, nextTall] = [0, 0];
    while (records.next()) {
      const { number: row, filled, starts, ends } = records;
      for (; tall[nextTall]?.firstRow <= row; nextTall++)
        over.fill(tall[nextTall], tall[nextTall].firstColumn, tall[nextTall].lastColumn + 1);
      let coveredUntil = -1;
      for (let column = 0; column < filled; column++) {
        for (; flat[nextFlat] < (row * WIDTH + column) * WIDTH; nextFlat++)
          if (flat[nextFlat] >= row * WIDTH * WIDTH) coveredUntil = Math.max(coveredUntil, flat[nextFlat] % WIDTH);
        const merge = over[column];
        const isUnderTall =
          merge !== undefined && row <= merge.lastRow && (row > merge.firstRow || column > merge.firstColumn);
        if (isUnderTall || column <= coveredUntil) text.fill(SPACE, starts[column], ends[column]);
      }
    }
  }
}
