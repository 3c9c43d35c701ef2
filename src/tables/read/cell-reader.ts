import { COMMA, isDigit, POINT } from '../../base/ascii.js';
import { ByteStringCache } from '../../base/byte-string-cache.js';
import { invalid } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { quote } from '../../base/text.js';
import { type DecimalMark, withPoint } from '../../numbers/notation/decimal-mark.js';
import { MeasureScanner } from '../../numbers/notation/measure-scanner.js';
import { codeOfUnit, convert } from '../../numbers/notation/units.js';
import { plus, type Ratio, ZERO } from '../../numbers/ratio.js';
import type { Entries } from '../../request/entries.js';
import { readCount, readMeasure } from '../../request/read-values.js';
import type { UsedColumn } from '../layout/layout.js';
import type { Options } from '../layout/options.js';
import { bareCount, isAbsent, isNothing, isRoundedSize, unwrapped, withoutRemark, yesOrNoIn } from '../text/cells.js';
import { decodeCell, decodeWord, type Records } from '../text/records.js';
import { DecimalMarkFinder } from './decimal-mark-finder.js';

/** Thrown where a cell shows a decimal comma after others were read with a point. */
export const COMMA_AFTER_ALL = new Error('The decimal mark is a comma');

const FEET = codeOfUnit('ft');
const INCHES = codeOfUnit('in');

/** Reads the cells of the row at hand: by the scanner, and by the exact parser where that is not sure. */
export class CellReader {
  readonly watch: DecimalMarkFinder;
  private readonly scanner = new MeasureScanner(decodeWord);
  private readonly nothing = new ByteStringCache(decodeCell, isNothing);
  private readonly noVotes = new ByteStringCache(decodeCell, (cell) => isNothing(cell) || isAbsent(cell));
  private readonly dropsRemarks: boolean;
  private readonly takesRounded: boolean;
  private readonly flags = new ByteStringCache(decodeCell, yesOrNoIn);

  constructor(
    private readonly records: Records,
    mark: DecimalMark | undefined,
    private readonly isWorkbook: boolean,
    options: Options,
  ) {
    this.dropsRemarks = options.has('remarks');
    this.takesRounded = options.has('sizes');
    this.watch = new DecimalMarkFinder(mark);
    this.useMark(mark);
  }

  isEmpty(column: UsedColumn): boolean {
    const { index } = column;
    const { bytes, starts, ends, filled } = this.records;
    if (index >= filled || starts[index] === ends[index]) return true;
    return !isDigit(bytes[starts[index]]) && this.standsForNothing(column);
  }

  /** `NA` or `-`, and among votes `x`. */
  private standsForNothing({ index, role }: UsedColumn): boolean {
    const { bytes, starts, ends } = this.records;
    const [start, end] = [starts[index], ends[index]];
    if (end - start >= 12 || (bytes[start] === 0x22 && isDigit(bytes[start + 1]))) return false;
    return (role.field === 'votes' ? this.noVotes : this.nothing).meaningOf(bytes, start, end);
  }

  /** Undefined for a word that is neither yes nor no. */
  flag({ index }: UsedColumn): boolean | undefined {
    const { bytes, starts, ends } = this.records;
    return this.flags.meaningOf(bytes, starts[index], ends[index]);
  }

  /** 1 or 0. */
  yesOrNo(column: UsedColumn): number {
    const flag = this.flag(column);
    if (flag === undefined) throw invalid(`Write yes or no, not ${quote(this.records.text(column.index))}.`);
    return Number(flag);
  }

  whole(column: UsedColumn): number {
    const { bytes, starts, ends } = this.records;
    const end = ends[column.index];
    let at = starts[column.index];
    let digits = 0;
    // Nearly every count is a few bare digits, which say nothing about the decimal mark.
    for (const stop = Math.min(end, at + 9); at < stop && isDigit(bytes[at]); at++)
      digits = 10 * digits + bytes[at] - 0x30;
    return at === end ? digits : this.otherWhole(column);
  }

  private otherWhole(column: UsedColumn): number {
    const { scanner } = this;
    const whole = this.scan(column) && scanner.unit === 0 ? scanner.numeral.whole : -1;
    return whole >= 0 ? whole : readCount(bareCount(this.text(column)));
  }

  /** Stores the amount, unless it is a 0 that the entries do not allow. */
  amount(column: UsedColumn, entries: Entries, index: number): boolean {
    const isScanned = this.scan(column) && !this.takesRounded;
    return (
      (isScanned && entries.takeScanned(index, this.scanner)) || this.otherAmount(column, entries, index, isScanned)
    );
  }

  private otherAmount(column: UsedColumn, entries: Entries, index: number, isScanned: boolean): boolean {
    if (isScanned && this.scanner.numeral.high === 0 && entries.kind.isLength) return false;
    const text = this.text(column);
    if (!entries.kind.allowsZero && readMeasure(text).amount.n === 0n) return false;
    entries.parseAmount(index, text);
    return true;
  }

  /** As `amount`, for feet and inches in two cells. */
  feetAndInches(feet: UsedColumn, inches: UsedColumn, entries: Entries, index: number): boolean {
    const { scanner } = this;
    const { numeral } = scanner;
    if (this.scanPart(feet, FEET)) {
      const { high, shortDenominator } = numeral;
      if (this.scanPart(inches, INCHES) && scanner.addLarger(high, shortDenominator, FEET))
        return entries.takeScanned(index, scanner);
    }
    const total = plus(this.inInches(feet, 'ft'), this.inInches(inches, 'in'));
    if (total.n === 0n && !entries.kind.allowsZero) return false;
    entries.amounts.set(index, total);
    entries.setUnit(index, INCHES);
    return true;
  }

  private scanPart(column: UsedColumn, unit: number): boolean {
    const { scanner } = this;
    const isRead = this.isEmpty(column)
      ? scanner.numeral.setFraction(0, 1)
      : this.scan(column) && (scanner.unit || unit) === unit;
    scanner.unit = unit;
    return isRead;
  }

  private inInches(column: UsedColumn, own: 'ft' | 'in'): Ratio {
    if (this.isEmpty(column)) return ZERO;
    const { amount, unit = own } = readMeasure(this.text(column));
    if (unit !== 'ft' && unit !== 'in') throw invalid(`Give feet and inches here, not ${quote(unit)}.`);
    return convert(amount, unit, 'in');
  }

  private scan(column: UsedColumn): boolean {
    const { records } = this;
    const { bytes } = records;
    let start = records.starts[column.index];
    let end = records.ends[column.index];
    if (bytes[start] === 0x3d && bytes[start + 1] === 0x22) start++;
    if (bytes[start] === 0x22 && bytes[end - 1] === 0x22) {
      start++;
      end--;
    } else if (bytes[start] === 0x27) start++;
    if (this.isWorkbook || this.watch.mark === undefined) this.watchMark(column, start, end);
    return this.scanner.scan(bytes, start, end);
  }

  private watchMark(column: UsedColumn, start: number, end: number): void {
    const { records, watch } = this;
    if (this.isNumericCell(column)) watch.lookAtNumeric(records, column);
    else if (watch.mark === undefined) {
      watch.look(records, column, start, end);
      if (watch.mark === 'comma' && watch.hasOpenCells) throw COMMA_AFTER_ALL;
      if (watch.mark !== undefined) this.useMark(watch.mark);
    }
    if (this.isWorkbook) this.useMark(this.markOf(column));
  }

  /** A workbook's numbers have a decimal point, whatever mark its text cells use. */
  private isNumericCell({ index }: UsedColumn): boolean {
    return this.isWorkbook && this.records.bytes[this.records.starts[index]] !== 0x22;
  }

  private markOf(column: UsedColumn): DecimalMark {
    return this.isNumericCell(column) ? 'point' : (this.watch.mark ?? 'point');
  }

  private useMark(mark: DecimalMark | undefined): void {
    const { numeral } = this.scanner;
    numeral.decimalMark = mark === 'comma' ? COMMA : POINT;
    numeral.groupMark = mark === 'comma' ? POINT : COMMA;
  }

  /** The cell as the same field would stand in JSON. */
  private text(column: UsedColumn): string {
    const shown = this.records.text(column.index);
    const plain = this.dropsRemarks ? withoutRemark(shown) : shown;
    const sized = this.takesRounded && column.role.holds === 'amounts' ? inBinaryUnit(plain) : plain;
    const cell = this.isNumericCell(column) ? withoutStrayFormat(sized, column) : sized;
    return cell.length > LIMITS.numberCharacters ? cell : withPoint(unwrapped(cell), this.markOf(column));
  }
}

/** A number format that does not suit the column, as `2400 pcs` under lengths, leaves the number that is stored. */
function withoutStrayFormat(shown: string, { role }: UsedColumn): string {
  const [, number, word] = /^([\d.]+) ?([a-zA-Z%]+)$/.exec(shown) ?? [];
  const isLength = role.holds === 'amounts' && role.field !== 'votes';
  if (word === undefined || (word === '%' ? role.field === 'votes' : isLength && word !== 'pcs')) return shown;
  return word === '%' ? `${number}e-2` : number;
}

/** `du -h` writes 1.5M for 1.5 MiB, and a bare number for bytes. */
const inBinaryUnit = (cell: string): string =>
  isRoundedSize(cell) ? `${cell}iB` : /^\d+$/.test(cell) ? `${cell} B` : cell;
