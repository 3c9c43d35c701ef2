import { checkAnswerSize, type Output } from './output.js';

/**
 * Replaces the characters in a user's text that could move a terminal's cursor or reverse the direction of its line.
 */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, (character) => (/\s/.test(character) ? ' ' : '\ufffd'));

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/gu;

/** The width of the text in a terminal, in columns. */
const widthOf = (text: string): number =>
  /[^ -~]/.test(text) ? [...text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(WIDE, '  ')].length : text.length;

interface TextTable {
  /** Text stands to the left and numbers to the right. A column that is empty throughout is left out. */
  readonly heads: Readonly<Record<string, 'text' | 'number'>>;
  readonly rows: number;
  cellsAt(row: number): string[];
  /** A last column, whose cells may be too long to hold as strings. */
  readonly tail?: { readonly head: string; write(row: number): void } | undefined;
}

/** Makes each row twice, first to find the widths, so that the rows never stand in memory together. */
export function writeColumns(output: Output, { heads, rows, cellsAt, tail }: TextTable): void {
  const names = Object.keys(heads);
  const holds = Object.values(heads);
  const widths = names.map(() => 0);
  const padded = holds.lastIndexOf('number') + 1;
  for (let row = 0; row < rows; row++) {
    for (const [column, cell] of cellsAt(row).entries()) {
      const width = widthOf(cell);
      if (width <= widths[column]) continue;
      widths[column] = width;
      // Every row is padded to these widths.
      checkAnswerSize(rows * widths.slice(0, padded).reduce((sum, each) => sum + each, 0));
    }
  }
  const lineOf = (cells: readonly string[]): string =>
    cells
      .flatMap((text, column) => {
        if (widths[column] === 0) return [];
        const cell = printable(text);
        const padding = ' '.repeat(Math.max(Math.max(widths[column], names[column].length) - widthOf(cell), 0));
        return holds[column] === 'text' ? cell + padding : padding + cell;
      })
      .join('  ');
  output.write(`\n${`${lineOf(names)}  ${tail?.head ?? ''}`.trimEnd()}\n`);
  for (let row = 0; row < rows; row++) {
    const line = lineOf(cellsAt(row));
    output.write(tail === undefined ? line.trimEnd() : `${line}  `);
    tail?.write(row);
    output.write('\n');
    output.rowsLeft--;
  }
}
