import { unitNamed } from '../../numbers/notation/units.js';

/** The rows of a text as the service numbers them: its lines, but a quoted cell may span several. */
export function rowsOf(text: string): string[] {
  const rows: string[] = [];
  let isOpen = false;
  for (const line of text.split('\n')) {
    rows.push(isOpen ? `${rows.pop()}\n${line}` : line);
    const cells: string = (isOpen ? '"' : '') + line.replaceAll('""', '');
    // Only a quote at the start of a cell opens one. Any other is an inch mark.
    isOpen = /(^|[\t,;|]) ?"/.test(cells.replace(/(^|[\t,;|]) ?"[^"]*"/g, '$1_'));
  }
  return rows.map((row) => row.trim());
}

/** The words of a row in any order, without its amounts and their units. The number in `List 3: 140` is part of the name. */
const nameOf = (row: string): string =>
  (row.match(/\p{L}{1,99}(?: ?\d{1,9}(?=[:,;\t|]))?/gu) ?? [])
    .filter((word) => word !== 'x' && !unitNamed(word))
    .sort()
    .join(' ');

function indexesBy(keys: readonly string[]): Map<string, number[]> {
  const indexes = new Map<string, number[]>();
  for (const [index, key] of keys.entries()) {
    if (!indexes.has(key)) indexes.set(key, []);
    indexes.get(key)?.push(index);
  }
  return indexes;
}

/** How many items two lists share at their start, and how many more at their end. */
function sharedEnds(a: ArrayLike<string>, b: ArrayLike<string>): [start: number, end: number] {
  const most = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < most && a[start] === b[start]) start++;
  while (start + end < most && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return [start, end];
}

/** Where the rows of a list are after an edit. Rows are numbered from 1. */
export interface Moves {
  /** Whether most rows are still there, or else most of the only row that was changed. */
  readonly isSameList: boolean;
  /** Undefined for a row that is gone. With `mayDiffer`, a row is also known by a name that no other has. */
  rowNow(row: number, mayDiffer: boolean): number | undefined;
}

export function matchRows(oldText: string, newText: string): Moves {
  const [before, after] = [rowsOf(oldText), rowsOf(newText)];
  const [start, end] = sharedEnds(before, after);
  const between = indexesBy(after.slice(start, after.length - end));
  const byText = before.map((text, index) => {
    if (index < start) return index;
    if (index >= before.length - end) return index + after.length - before.length;
    const at = between.get(text)?.shift();
    return at === undefined ? undefined : start + at;
  });
  const names = before.map(nameOf);
  const [had, has] = [indexesBy(names), indexesBy(after.map(nameOf))];
  const isUnique = (name: string): boolean => name !== '' && had.get(name)?.length === 1 && has.get(name)?.length === 1;
  const byName = names.map((name, index) => byText[index] ?? (isUnique(name) ? has.get(name)?.[0] : undefined));

  const [old, own] = [before, after].map((rows) => rows.filter(Boolean).length);
  const kept = before.filter((text, index) => text !== '' && byName[index] !== undefined).length;
  const [head, tail] = sharedEnds(oldText, newText);
  return {
    isSameList:
      2 * kept > Math.min(old, own) || (old - kept === 1 && own <= old && 2 * (head + tail) >= oldText.length),
    rowNow(row, mayDiffer) {
      const index = (mayDiffer ? byName : byText)[row - 1];
      return index === undefined ? undefined : index + 1;
    },
  };
}
