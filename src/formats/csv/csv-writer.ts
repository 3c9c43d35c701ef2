import { COMMA } from '../../notation/ascii.js';
import type { Unit } from '../../notation/units.js';
import type { Ratio } from '../../numbers/ratio.js';
import type { LabelColumn } from '../../operations/columns.js';
import { bytesToEscape, copyLabel } from '../copy-label.js';
import type { Output } from '../output.js';
import { LengthWriter, writeWhole } from '../write-number.js';

/** Some locales split at a semicolon or tab, which would start a new cell in the middle of a label. */
const NEEDS_QUOTES = /[",;\t\r\n]/;
/** A spreadsheet would run such a label as a formula, also after it has trimmed the label. */
const FORMULA = /^([\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** The bytes that may mean one of those two. A label with any is decoded, and the patterns decide. */
const MAY_NEED_QUOTES = bytesToEscape(',;');
const MAY_START_FORMULA = bytesToEscape(' =+-@').fill(1, 0x80);

/** Writes CSV as RFC 4180 has it, cell by cell, in a form that a spreadsheet reads as it was meant. */
export class CsvWriter {
  private readonly lengths: LengthWriter;
  private isFirstCell = true;

  constructor(
    private readonly output: Output,
    header: readonly string[],
    unit?: Unit,
  ) {
    // A spreadsheet reads `1/8` as a date, and `0 1/8` as a number.
    this.lengths = new LengthWriter(output, unit, '0 ');
    output.write(`${header.join(',')}\r\n`);
  }

  /** One of our own words, which needs no escaping. */
  word(word = ''): void {
    this.nextCell().write(word);
  }

  flag(isSet: boolean): void {
    this.word(isSet ? 'yes' : 'no');
  }

  whole(whole: number): void {
    writeWhole(this.nextCell(), whole);
  }

  number(number: Ratio, suffix = ''): void {
    this.nextCell();
    this.lengths.write(number);
    if (suffix !== '') this.output.write(suffix);
  }

  label(column: LabelColumn | undefined, row: number): void {
    const output = this.nextCell();
    if (column === undefined) return;
    if (!copyLabel(output, column.labels, column.entryOf(row), MAY_NEED_QUOTES, MAY_START_FORMULA))
      this.writeText(column.at(row));
  }

  endRow(): void {
    this.output.write('\r\n');
    this.output.rowsLeft--;
    this.isFirstCell = true;
  }

  /** Excel needs a byte order mark to see UTF-8. Programs do better without it, so plain ASCII has none. */
  finish(): void {
    if (!this.output.isAscii) this.output.prepend('\ufeff');
  }

  private writeText(text: string | undefined): void {
    if (text === undefined) return;
    const cell = FORMULA.test(text) ? `'${text}` : text;
    this.output.write(NEEDS_QUOTES.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  }

  private nextCell(): Output {
    if (!this.isFirstCell) this.output.writeByte(COMMA);
    this.isFirstCell = false;
    return this.output;
  }
}
