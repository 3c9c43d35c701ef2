import { COMMA, LINE_FEED, RETURN } from '../base/ascii.js';
import type { Unit } from '../numbers/notation/units.js';
import type { Ratio } from '../numbers/ratio.js';
import type { LabelColumn } from './columns.js';
import { bytesToEscape, copyLabel } from './copy-label.js';
import type { Output } from './output.js';
import { writeLength, writeWhole } from './write-number.js';

/** Semicolons and tabs need quotes too, because a spreadsheet in some locales would start a new cell at them. */
const NEEDS_QUOTES = /[",;\t\r\n]/;
/** A spreadsheet would run such a label as a formula, also after it has trimmed the label. */
const FORMULA = /^([\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** Bytes that may make a label match one of those patterns. Only a label with such a byte is decoded and tested. */
const MAY_NEED_QUOTES = bytesToEscape(',;');
const MAY_START_FORMULA = bytesToEscape(' =+-@').fill(1, 0x80);

/** What a column held last, and where that was written. Where the next row holds the same, its bytes are copied. */
export class LastCell {
  private value: Ratio | number | undefined;
  private chunk: DataView | undefined;
  private to = 0;
  private length = 0;

  /** Copies the last cell's bytes if `value` is the same. Otherwise writes nothing and returns false. */
  repeat(output: Output, value: Ratio | number): boolean {
    if (value !== this.value || this.chunk === undefined) return false;
    output.repeat(this.chunk, this.to - this.length, this.to);
    return true;
  }

  /**
   * Remembers the cell that was just written. It must lie within one chunk; `before` is the output's length before it.
   */
  keep(output: Output, value: Ratio | number, before: number): void {
    this.value = value;
    this.chunk = output.view;
    this.to = output.at;
    this.length = output.length - before;
  }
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

  /** Writes a fixed word such as `yes` or `mm`, which needs no escaping. */
  word(word = ''): void {
    const output = this.nextCell();
    if (word !== '') output.write(word);
  }

  flag(isSet: boolean): void {
    this.word(isSet ? 'yes' : 'no');
  }

  whole(whole: number): void {
    writeWhole(this.nextCell(), whole);
  }

  /** A spreadsheet reads `1/8` as a date, and `0 1/8` as a number. */
  number(number: Ratio, last?: LastCell): void {
    const output = this.nextCell();
    if (last?.repeat(output, number)) return;
    const before = output.length;
    writeLength(output, number, this.unit, '0 ');
    last?.keep(output, number, before);
  }

  percentage(number: Ratio): void {
    this.number(number);
    this.output.write('%');
  }

  label(column: LabelColumn | undefined, row: number, last?: LastCell): void {
    const output = this.nextCell();
    if (column === undefined) return;
    const entry = column.entryOf(row);
    if (last?.repeat(output, entry)) return;
    const before = output.length;
    if (!copyLabel(output, column.labels, entry, MAY_NEED_QUOTES, MAY_START_FORMULA)) this.writeText(column.at(row));
    last?.keep(output, entry, before);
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
