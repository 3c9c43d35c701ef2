/** Rows count from 1 and columns from 0. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

/** Reads `B7` or `$B$7`. A column or row that is not given is -1 or 0, and both are NaN for anything else. */
export function cellPositionOf(reference: string): Position {
  let column = 0;
  let row = 0;
  for (let at = 0; at < reference.length; at++) {
    const code = reference.charCodeAt(at);
    const letter = (code | 0x20) - 0x60;
    if (code >= 0x30 && code <= 0x39) row = 10 * row + code - 0x30;
    else if (letter >= 1 && letter <= 26 && row === 0) column = 26 * column + letter;
    else if (code !== 0x24) return { row: Number.NaN, column: Number.NaN };
  }
  return { row, column: column - 1 };
}

/** Reads `B2:C7` or `B2`, as its top left and bottom right corners. */
export function cornersOf(range: string): [Position, Position] {
  const [one, other = one] = range.split(':', 2).map(cellPositionOf);
  return [
    { row: Math.min(one.row, other.row), column: Math.min(one.column, other.column) },
    { row: Math.max(one.row, other.row), column: Math.max(one.column, other.column) },
  ];
}
