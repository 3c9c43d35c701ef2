import { COMMA, isDigit, POINT } from '../../notation/ascii.js';
import { unwrapped } from './cells.js';
import { type DecimalMark, markOf } from './decimal-mark.js';
import type { Column, Layout } from './layout.js';
import type { Records } from './records.js';

/** The first cell of a column, such as `1.200`, whose mark could be either kind. */
export interface Open {
  readonly column: Column;
  readonly row: number;
  readonly text: string;
}

/** What to do about such cells, where no other has shown the mark. */
export interface Verdict extends Open {
  readonly reading: 'refused' | 'thousands' | 'decimals';
}

/** Watches the numbers of a table as they are read. The first that can be read only one way settles the mark of all. */
export class MarkWatch {
  private readonly open = new Map<Column, Open>();
  private readonly withComma = new Map<Column, Open>();
  private readonly withHundreds = new Set<Column>();

  constructor(public mark: DecimalMark | undefined) {}

  /** Whether cells were read with a decimal point on trust. */
  get hasOpenCells(): boolean {
    return this.open.size > 0;
  }

  /** Looks at a cell, whose digits lie from `start` to `end`, while the mark is not settled. */
  look(records: Records, column: Column, start: number, end: number): void {
    const { bytes } = records;
    let at = start;
    while (at < end && isDigit(bytes[at])) at++;
    if (at === end) {
      if (end - start === 3) this.withHundreds.add(column);
      return;
    }
    let marks = 0;
    for (let each = at; each + 1 < end; each++) {
      const byte = bytes[each];
      // 0xef starts a mark in full width.
      if (((byte === POINT || byte === COMMA) && isDigit(bytes[each + 1])) || byte === 0xef) marks++;
    }
    if (marks === 0) return;
    const known = bytes[at] === COMMA ? this.withComma : bytes[at] === POINT ? this.open : undefined;
    const isAnother =
      marks === 1 && column.role.holds !== 'wholes' && known?.has(column) && isLikeThousands(bytes, start, at, end);
    if (isAnother) return;

    const text = unwrapped(records.text(column.index));
    const mark = text.length > 2000 ? undefined : markOf(text, column.role.holds === 'wholes');
    if (mark !== 'either') this.mark = mark;
    else {
      const cell = { column, row: records.number, text };
      if (!this.open.has(column)) this.open.set(column, cell);
      if (text.includes(',') && !this.withComma.has(column)) this.withComma.set(column, cell);
    }
  }

  /** `1.200` is taken at face value, unless something suggests twelve hundred. Commas as delimiters speak against it. */
  verdict({ dialect, unit }: Layout, isVotes: boolean, isMillimetres: boolean): Verdict | undefined {
    if (this.mark !== undefined) return undefined;
    let verdict: Verdict | undefined;
    for (const [column, cell] of this.open) {
      const hasHundreds = this.withHundreds.has(column);
      const isUsuallyWhole = column.role.holds === 'wholes' || isMillimetres;
      const isDoubted =
        isVotes || dialect.delimiter === ';' || (dialect.delimiter !== ',' && (isUsuallyWhole || hasHundreds));
      const refused = isDoubted ? cell : this.withComma.get(column);
      if (refused !== undefined) return { ...refused, reading: 'refused' };
      // A program that prints decimals does not keep a last zero beside numbers that have none.
      const isPadded = /0(\D|$)/.test(cell.text.slice(cell.text.indexOf('.') + 3));
      if (isMillimetres && hasHundreds && isPadded && column.role.holds === 'amounts')
        verdict = { ...cell, reading: 'thousands' };
      else if (
        (isMillimetres && (hasHundreds || isPadded) && column.role.holds === 'amounts') ||
        (hasHundreds && isPadded && unit === undefined)
      ) {
        verdict ??= { ...cell, reading: 'decimals' };
      }
    }
    return verdict;
  }
}

function isLikeThousands(bytes: Uint8Array, start: number, mark: number, end: number): boolean {
  if (mark === start || mark - start > 3 || bytes[start] === 0x30 || mark + 4 > end) return false;
  return isDigit(bytes[mark + 2]) && isDigit(bytes[mark + 3]) && (mark + 4 === end || !isDigit(bytes[mark + 4]));
}
