import { COMMA, LINE_FEED, RETURN } from '../../notation/ascii.js';
import type { Unit } from '../../notation/units.js';
import type { Ratio } from '../../numbers/ratio.js';
import type { LabelColumn } from '../../operations/columns.js';
import { bytesToEscape, copyLabel } from '../copy-label.js';
import type { Output } from '../output.js';
import { writeLength, writeWhole } from '../write-number.js';

/** Some locales split at a semicolon or tab, which would start a new cell in the middle of a label. */
const NEEDS_QUOTES = /[",;\t\r\n]/;
/** A spreadsheet would run such a label as a formula, also after it has trimmed the label. */
const FORMULA = /^([\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** The bytes that may mean one of those two. A label with any is decoded, and the patterns decide. */
const MAY_NEED_QUOTES = bytesToEscape(',;');
const MAY_START_FORMULA = bytesToEscape(' =+-@').fill(1, 0x80);

/** The number that a column had last, and where it was written. Many tables repeat one in each row. */
export class LastCell {
  number: Ratio | undefined;
  bytes: Uint8Array = new Uint8Array();
  to = 0;
  length = 0;
}

/** Writes CSV as RFC 4180 has it, cell by cell, in a form that a spreadsheet reads as it was meant. */
export class CsvWriter {
  private isFirstCell = true;

  constructor(
    private readonly output: Output,
    header: readonly string[],
    private readonly unit?: Unit,
  ) {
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

  /** A spreadsheet reads `1/8` as a date, and `0 1/8` as a number. If `last` held this very number, its bytes are copied. */
  number(number: Ratio, last?: LastCell): void {
    const output = this.nextCell();
    if (last?.number === number) {
      output.repeat(last.bytes, last.to - last.length, last.to);
      return;
    }
    const before = output.length;
    writeLength(output, number, this.unit, '0 ');
    if (last === undefined) return;
    last.number = number;
    last.bytes = output.bytes;
    last.to = output.at;
    last.length = output.length - before;
  }

  percentage(number: Ratio): void {
    this.number(number);
    this.output.write('%');
  }

  label(column: LabelColumn | undefined, row: number): void {
    const output = this.nextCell();
    if (column === undefined) return;
    if (!copyLabel(output, column.labels, column.entryOf(row), MAY_NEED_QUOTES, MAY_START_FORMULA))
      this.writeText(column.at(row));
  }

  endRow(): void {
    this.output.writeByte(RETURN);
    this.output.writeByte(LINE_FEED);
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
