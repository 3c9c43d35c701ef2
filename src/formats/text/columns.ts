import type { Output } from '../output.js';

/** A user's text must not move a terminal's cursor, or turn its line around. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, (character) => (/\s/.test(character) ? ' ' : '\ufffd'));

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/gu;

/** The places that it takes in a terminal. */
const widthOf = (text: string): number =>
  /[^ -~]/.test(text) ? [...text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(WIDE, '  ')].length : text.length;

/** Text stands to the left and numbers to the right. A column that is empty throughout is left out. */
export function writeColumns(
  output: Output,
  heads: Readonly<Record<string, 'text' | 'number'>>,
  rows: readonly string[][],
): void {
  const columns = Object.entries(heads).flatMap(([head, holds], index) => {
    const width = rows.reduce((widest, row) => Math.max(widest, widthOf(row[index])), 0);
    return width === 0 ? [] : [{ index, holds, width: Math.max(width, head.length) }];
  });
  const writeRow = (row: readonly string[]): void => {
    const cells = columns.map(({ index, holds, width }) => {
      const cell = printable(row[index]);
      const padding = ' '.repeat(Math.max(width - widthOf(cell), 0));
      return holds === 'text' ? cell + padding : padding + cell;
    });
    output.write(`${cells.join('  ').trimEnd()}\n`);
  };
  output.write('\n');
  writeRow(Object.keys(heads));
  for (const row of rows) writeRow(row);
}
