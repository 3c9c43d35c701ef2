import { checkAnswerSize } from '../base/limits.js';
import { formatCount } from '../base/text.js';
import { printLength } from '../numbers/notation/print-length.js';
import type { Unit } from '../numbers/notation/units.js';
import type { Ratio } from '../numbers/ratio.js';
import type { Output } from './output.js';
import { columnsIn, type RowView, type ViewColumn } from './row-view.js';
import { writeLength } from './write-number.js';

/** Replaces the characters of a user's text that could move a terminal's cursor or reverse its line. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, (character) => (/\s/.test(character) ? ' ' : '\ufffd'));

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/gu;

/** The width of the text in a terminal, in columns. */
const widthOf = (text: string): number =>
  /[^ -~]/.test(text) ? [...text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(WIDE, '  ')].length : text.length;

/** An answer for people: lines of text and tables, in order. */
export type TextView = Iterable<string | RowView | undefined | false>;

export function writeText(output: Output, view: TextView): void {
  for (const block of view) {
    if (typeof block === 'string') output.write(`${block}\n`);
    else if (block) writeTable(output, block);
  }
}

/**
 * Text stands to the left and numbers to the right, and a column that is empty throughout is left out. Each row is made
 * twice, first to find the widths, so that the rows never stand in memory together.
 */
function writeTable(output: Output, view: RowView): void {
  const { size, unit } = view;
  const all = columnsIn(view);
  // A list may be too long to hold as a string, so it is written last and straight to the output.
  const [listHeading = '', list] = all.find(([, { holds }]) => holds === 'lists') ?? [];
  const columns = all.filter(([, column]) => column !== list);
  const areNumbers = columns.map(([, { holds }]) => holds === 'counts' || holds === 'amounts');
  const cellsAt = (row: number): string[] => columns.map(([, column]) => cellOf(column, row, unit));
  const widths = columns.map(() => 0);
  const padded = areNumbers.lastIndexOf(true) + 1;
  for (let row = 0; row < size; row++) {
    for (const [at, cell] of cellsAt(row).entries()) {
      if (widthOf(cell) <= widths[at]) continue;
      widths[at] = widthOf(cell);
      // Every row is padded to these widths.
      checkAnswerSize(size * widths.slice(0, padded).reduce((sum, each) => sum + each, 0));
    }
  }
  const lineOf = (cells: readonly string[]): string =>
    cells
      .flatMap((text, at) => {
        if (widths[at] === 0) return [];
        const cell = printable(text);
        const padding = ' '.repeat(Math.max(Math.max(widths[at], columns[at][0].length) - widthOf(cell), 0));
        return areNumbers[at] ? padding + cell : cell + padding;
      })
      .join('  ');

  output.write(`\n${`${lineOf(columns.map(([heading]) => heading))}  ${listHeading}`.trimEnd()}\n`);
  for (let row = 0; row < size; row++) {
    const line = lineOf(cellsAt(row));
    output.write(list === undefined ? line.trimEnd() : `${line}  `);
    if (list?.holds === 'lists') writeList(output, list.at(row), unit);
    output.write('\n');
    output.rowsLeft--;
  }
}

function cellOf(column: ViewColumn, row: number, unit: Unit | undefined): string {
  if (column.holds === 'labels') return column.column?.at(row) ?? '';
  const value = column.at(row) ?? '';
  if (typeof value !== 'object') return typeof value === 'number' ? formatCount(value) : value;
  const { print, isPercentage } = column.holds === 'amounts' ? column.style : {};
  return (print?.(value as Ratio) ?? printLength(value as Ratio, unit)) + (isPercentage?.(row) ? '%' : '');
}

function writeList(output: Output, amounts: Iterable<Ratio>, unit: Unit | undefined): void {
  let separator = '';
  for (const amount of amounts) {
    output.write(separator);
    writeLength(output, amount, unit);
    separator = ', ';
    output.rowsLeft--;
  }
}
