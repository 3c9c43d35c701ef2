import { COMMA, LINE_FEED, POINT, RETURN } from '../base/ascii.js';
import { invalidAt } from '../base/errors.js';
import { csvQuoted } from '../base/text.js';
import type { DecimalMark } from '../numbers/notation/decimal-mark.js';
import { convert, isBytes, UNITS, type Unit } from '../numbers/notation/units.js';
import type { Ratio } from '../numbers/ratio.js';
import { choice, object, optional } from '../request/fields.js';
import type { LabelColumn } from './columns.js';
import { bytesToEscape, copyLabel } from './copy-label.js';
import type { Output } from './output.js';
import { amountColumn, columnsIn, type RowView, type ViewColumn, wordColumn } from './row-view.js';
import { writeLength, writeWhole } from './write-number.js';

/** The options about the form of an answer. They stand in the query, whatever the body is. */
export const CsvQuery = object('CsvQuery', 'How to write CSV.', {
  csvDecimal: optional(
    choice(
      ['point', 'comma'],
      'With `comma`, a CSV answer has decimal commas and semicolons, as spreadsheets in much of Europe expect.',
    ),
  ),
  csvUnit: optional(
    choice(UNITS, 'The unit of the lengths in a CSV answer. Unlike `unit`, it says nothing of the input.'),
  ),
});

export interface CsvOptions {
  readonly csvDecimal?: DecimalMark | undefined;
  readonly csvUnit?: Unit | undefined;
}

/** The same rows in another unit, if one is given. */
export function inUnit(view: RowView, unit: Unit | undefined): RowView {
  const { unit: own } = view;
  if (unit === undefined || unit === own) return view;
  if (own === undefined || isBytes(own) !== isBytes(unit))
    throw invalidAt(
      '/csvUnit',
      `The answer ${own ? `is in ${own}` : 'has no unit'}, so it cannot be converted to ${unit}.`,
    );
  const converted = (column: ViewColumn): ViewColumn =>
    column.holds !== 'amounts'
      ? column
      : amountColumn((row) => {
          const amount = column.at(row);
          return amount && convert(amount, own, unit);
        });
  const columns = Object.fromEntries(columnsIn(view).map(([heading, column]) => [heading, converted(column)]));
  return { size: view.size, unit, columns: { ...columns, unit: wordColumn(() => unit) } };
}

const delimiterFor = (mark: DecimalMark | undefined): string => (mark === 'comma' ? ';' : ',');

/** Semicolons and tabs need quotes too, because a spreadsheet in some locales would start a new cell at them. */
const NEEDS_QUOTES = /[",;\t\r\n]/;
/** A spreadsheet would run such a label as a formula, also after it has trimmed the label. */
const FORMULA = /^([\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** Bytes that may make a label match one of those patterns. Only a label with such a byte is decoded and tested. */
const MAY_NEED_QUOTES = bytesToEscape(',;');
const MAY_START_FORMULA = bytesToEscape(' =+-@').fill(1, 0x80);

/** What a column held last, and where that was written. Where the next row holds the same, its bytes are copied. */
class LastCell {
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

  /** Remembers the cell just written, which must lie within one chunk. `before` is the output's length before it. */
  keep(output: Output, value: Ratio | number, before: number): void {
    this.value = value;
    this.chunk = output.view;
    this.to = output.at;
    this.length = output.length - before;
  }
}

/** Writes CSV as RFC 4180 has it, in a form that a spreadsheet reads as it was meant. */
export function writeCsv(output: Output, view: RowView, mark?: DecimalMark): void {
  writeCsvHeader(output, view, mark);
  writeCsvRows(output, view, mark);
  finishCsv(output);
}

export function writeCsvHeader(output: Output, view: RowView, mark: DecimalMark | undefined): void {
  const headings = columnsIn(view).map(([heading]) => heading);
  output.write(`${headings.join(delimiterFor(mark))}\r\n`);
}

export function writeCsvRows(output: Output, view: RowView, mark: DecimalMark | undefined): void {
  const columns = columnsIn(view).map(([, column]) => column);
  const lastCells = [...columns, undefined].map(() => new LastCell());
  const delimiter = delimiterFor(mark).charCodeAt(0);
  const hasCommas = mark === 'comma' && !output.onlyMeasures;
  for (let row = 0; row < view.size; row++) {
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      if (at > 0) output.writeByte(delimiter);
      if (column.holds === 'amounts') {
        const before = hasCommas ? output.length : 0;
        writeAmount(output, column.at(row), view.unit, lastCells[at], lastCells[at + 1]);
        if (hasCommas) pointToComma(output, output.length - before);
        if (column.style.isPercentage?.(row)) output.write('%');
      } else if (column.holds === 'counts') {
        const count = column.at(row);
        if (count !== undefined) writeWhole(output, count);
      } else if (column.holds === 'words') output.write(column.at(row) ?? '');
      else if (column.holds === 'labels' && column.column) writeLabel(output, column.column, row, lastCells[at]);
    }
    output.writeByte(RETURN);
    output.writeByte(LINE_FEED);
    output.rowsLeft--;
  }
}

/** Excel needs a byte order mark to see UTF-8. Programs do better without it, so plain ASCII has none. */
export function finishCsv(output: Output): void {
  if (!output.isAscii) output.prepend('\ufeff');
}

/** The cell `aboveRight` is tried too, because a range mostly starts where the one above it ended. */
function writeAmount(
  output: Output,
  amount: Ratio | undefined,
  unit: Unit | undefined,
  above: LastCell,
  aboveRight: LastCell,
): void {
  if (amount === undefined || aboveRight.repeat(output, amount) || above.repeat(output, amount)) return;
  const before = output.length;
  // A spreadsheet reads `1/8` as a date, and `0 1/8` as a number.
  writeLength(output, amount, unit, '0 ');
  above.keep(output, amount, before);
}

/** In the number that was just written, which lies within one chunk. */
function pointToComma({ bytes, at: end }: Output, length: number): void {
  for (let at = end - length; at < end; at++) if (bytes[at] === POINT) bytes[at] = COMMA;
}

function writeLabel(output: Output, column: LabelColumn, row: number, above: LastCell): void {
  const entry = column.entryOf(row);
  if (above.repeat(output, entry)) return;
  const before = output.length;
  if (!copyLabel(output, column.labels, entry, MAY_NEED_QUOTES, MAY_START_FORMULA)) {
    const text = column.at(row) ?? '';
    const cell = FORMULA.test(text) ? `'${text}` : text;
    output.write(NEEDS_QUOTES.test(cell) ? csvQuoted(cell) : cell);
  }
  above.keep(output, entry, before);
}
