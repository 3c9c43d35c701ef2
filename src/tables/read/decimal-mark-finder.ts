import { COMMA, isDigit, POINT } from '../../base/ascii.js';
import { quote } from '../../base/text.js';
import { type DecimalMark, markOf, withPoint } from '../../numbers/notation/decimal-mark.js';
import type { Unit } from '../../numbers/notation/units.js';
import type { Doubt } from '../layout/doubts.js';
import type { Layout, UsedColumn } from '../layout/layout.js';
import type { Report } from '../layout/report.js';
import { unwrapped } from '../text/cells.js';
import type { Records } from '../text/records.js';

/** The first cell of a column, such as `1.200`, whose mark could be either kind. */
interface Open {
  readonly column: UsedColumn;
  readonly row: number;
  readonly text: string;
}

/** What to do about such cells, where no other has shown the mark. */
interface Verdict extends Open {
  readonly reading: 'refused' | 'thousands' | 'decimals';
}

/** Watches the numbers of a table as they are read. The first that can be read only one way settles the mark of all. */
export class DecimalMarkFinder {
  private readonly open = new Map<UsedColumn, Open>();
  private readonly withComma = new Map<UsedColumn, Open>();
  private readonly withHundreds = new Set<UsedColumn>();
  private hasNumericDecimals = false;
  /** The cell that settled the mark. */
  shownBy: Open | undefined;

  constructor(public mark: DecimalMark | undefined) {}

  /** Whether cells were read with a decimal point on trust. */
  get hasOpenCells(): boolean {
    return this.open.size > 0;
  }

  /** A workbook's number 2.5 speaks for the point, but only where no text cell shows the mark. */
  lookAtNumeric({ bytes, starts, ends }: Records, { index }: UsedColumn): void {
    for (let at = starts[index]; at < ends[index] && !this.hasNumericDecimals; at++)
      this.hasNumericDecimals = bytes[at] === POINT;
  }

  /** Looks at a cell, whose digits lie from `start` to `end`, while the mark is not settled. */
  look(records: Records, column: UsedColumn, start: number, end: number): void {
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
    const cell = { column, row: records.number, text };
    if (mark !== 'either') [this.mark, this.shownBy] = [mark, cell];
    else {
      if (!this.open.has(column)) this.open.set(column, cell);
      if (text.includes(',') && !this.withComma.has(column)) this.withComma.set(column, cell);
    }
  }

  /** `1.200` is taken at face value, unless something suggests twelve hundred. Commas as delimiters speak against it. */
  verdict({ dialect, subject, header }: Layout, unit: Unit | undefined): Verdict | undefined {
    if (this.mark !== undefined || this.hasNumericDecimals) return undefined;
    let verdict: Verdict | undefined;
    for (const [column, cell] of this.open) {
      const refused = this.withComma.get(column);
      if (refused !== undefined) return { ...refused, reading: 'refused' };
      const hasHundreds = this.withHundreds.has(column);
      const isInMm = unit === 'mm' || /mm$/i.test(cell.text);
      const isUsuallyWhole = column.role.holds === 'wholes' || (dialect.lines ? isInMm : unit === 'mm');
      // Three decimals suit a share, but hardly a number of votes.
      const isVotes = !subject.kind.isLength && !column.header.isShare && !cell.text.endsWith('%');
      if (isVotes || dialect.delimiter === ';' || (dialect.delimiter !== ',' && (isUsuallyWhole || hasHundreds)))
        return { ...cell, reading: dialect.lines === undefined ? 'refused' : 'decimals' };
      // A program that prints decimals does not keep a last zero beside numbers that have none.
      const isPadded = /0(\D|$)/.test(cell.text.slice(cell.text.indexOf('.') + 3));
      const isBare = unit === undefined && (hasHundreds || header === null) && /\d$/.test(cell.text);
      if (unit === 'mm' && hasHundreds && isPadded && column.role.holds === 'amounts')
        verdict = { ...cell, reading: 'thousands' };
      else if (isInMm ? hasHundreds || isPadded : isPadded && isBare) verdict ??= { ...cell, reading: 'decimals' };
    }
    return verdict;
  }
}

export function doubtOfMark({ row, column, text, reading }: Verdict, report: Report): Doubt {
  const taken = reading === 'refused' ? '' : ` It was read as ${reading === 'thousands' ? 'thousands' : 'a decimal'}.`;
  const detail = `${quote(text)} could have a decimal mark or a thousands separator, and no other number that is used shows which.${taken}`;
  const { detail: cause, pointer: _, ...place } = report.inCell(row, column, { pointer: '', detail });
  const choices = (['point', 'comma'] as const).map((decimal) => ({
    means: `${quote(text)} ${text.includes(decimal === 'point' ? '.' : ',') ? 'has decimals' : `is ${withPoint(text, decimal)}`}`,
    set: { decimal },
  }));
  return { ...place, kind: 'decimal-mark', cause, choices, isFatal: reading === 'refused' };
}

function isLikeThousands(bytes: Uint8Array, start: number, mark: number, end: number): boolean {
  if (mark === start || mark - start > 3 || bytes[start] === 0x30 || mark + 4 > end) return false;
  return isDigit(bytes[mark + 2]) && isDigit(bytes[mark + 3]) && (mark + 4 === end || !isDigit(bytes[mark + 4]));
}
