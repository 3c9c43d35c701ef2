/**
 * The cells of the rectangle from A1 to a sheet's last value. The library makes every one of them, so two values far
 * apart would fill the memory. Rows that are only formatted cost it one place each.
 */
export function cellsSpanned(xml: string): number {
  let [rows, lastRow, columns] = [0, 0, 0];
  for (const [tag, name] of xml.matchAll(/<(?:\w+:)?(c|row)\s[^<>]*>/g)) {
    const [, letters = '', digits = '0'] =
      /\sr ?= ?["']([A-Z]*)([^"']*)/.exec(tag.replace(/\s+/g, ' ').slice(0, 400)) ?? [];
    const row = Number(digits) || 0;
    lastRow = Math.max(lastRow, row);
    if (name === 'row' || tag.endsWith('/>')) continue;
    rows = Math.max(rows, row, lastRow);
    columns = Math.max(
      columns,
      [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0),
    );
  }
  return Math.max(rows * columns, lastRow);
}

/**
 * The library reads an error such as #REF!, and a formula that was never calculated, as an empty cell. An empty count
 * is 1, so both are made text, which is refused where a number is needed.
 */
export const withErrorsAsText = (xml: string): string =>
  xml
    .replaceAll(' t="e"', ' t="str"')
    .replace(/<c ([^<>]*)><f[^<>]*>(?:[^<]*<\/f>)?(?:<v><\/v>|<v ?\/>)?<\/c>/g, (cell, attributes: string) =>
      attributes.includes('t="str"')
        ? cell
        : `<c ${attributes.replace('t="n"', '')} t="str"><v>#NOT CALCULATED</v></c>`,
    );
