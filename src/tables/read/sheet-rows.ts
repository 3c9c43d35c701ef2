import type { Layout, UsedColumn } from '../layout/layout.js';
import type { Options } from '../layout/options.js';
import type { Records } from '../text/records.js';
import type { Merge, SheetFacts } from '../text/sheet.js';

/** Follows what a workbook knows about each row, as the rows are read in order. */
export class SheetRows {
  isHidden = false;
  isSubtotal = false;
  /** The column of a count or length that this row shares with the row above, unless an option says what that means. */
  mergedNumber: UsedColumn | undefined;
  /** A column that is used, in which this row has a formula's 0 that may never have been calculated. */
  zeroFormula: UsedColumn | undefined;
  private nextZero = 0;
  private readonly used: Map<number, UsedColumn>;
  private readonly waiting: Merge[];
  /** The merged cells that have begun, by their column. */
  private readonly open = new Map<number, { lastRow: number; start: number; end: number }>();
  private nextHidden = 0;
  private nextSubtotal = 0;
  private readonly numbers: Map<number, UsedColumn>;

  constructor(
    private readonly facts: SheetFacts,
    { after, amounts, used }: Layout,
    private readonly options: Options,
    /** The columns that are read or audited. */
    watched: ReadonlySet<number>,
  ) {
    this.waiting = facts.merges
      .filter(({ firstRow, firstColumn }) => firstRow > after && watched.has(firstColumn))
      .sort((a, b) => b.firstRow - a.firstRow);
    this.used = new Map([...amounts, ...Object.values(used)].map((column) => [column.index, column]));
    const numbers = [...amounts, used.inches ?? [], used.count ?? [], used.multiplier ?? []].flat();
    this.numbers = new Map(numbers.map((column) => [column.index, column]));
  }

  /** Gives the row the values of the merged cells that cover it. */
  visit(records: Records): void {
    const { number: row } = records;
    const { hiddenRows, subtotalRows, zeroFormulas } = this.facts;
    this.zeroFormula = undefined;
    for (; zeroFormulas[this.nextZero] <= row; this.nextZero += 2)
      if (zeroFormulas[this.nextZero] === row) this.zeroFormula ??= this.used.get(zeroFormulas[this.nextZero + 1]);
    while (hiddenRows[this.nextHidden] < row) this.nextHidden++;
    while (subtotalRows[this.nextSubtotal] < row) this.nextSubtotal++;
    this.isHidden = hiddenRows[this.nextHidden] === row;
    this.isSubtotal = subtotalRows[this.nextSubtotal] === row;
    this.mergedNumber = undefined;
    const asked = this.options.get('mergedNumbers');
    for (const [cell, { lastRow, start, end }] of this.open) {
      const column = this.numbers.get(cell);
      if (lastRow < row) this.open.delete(cell);
      else if (column === undefined || asked === 'each') records.fill(cell, start, end);
      else if (asked === undefined) this.mergedNumber = column;
    }
    while ((this.waiting.at(-1)?.firstRow ?? Number.NaN) <= row) {
      const merge = this.waiting.pop() as Merge;
      const cell = merge.firstColumn;
      if (merge.firstRow === row && cell < records.filled && records.starts[cell] < records.ends[cell])
        this.open.set(cell, { lastRow: merge.lastRow, start: records.starts[cell], end: records.ends[cell] });
    }
  }
}
