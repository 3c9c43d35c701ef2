import { sumOf } from '../../../numbers/typed-arrays.js';
import type { Rows } from '../read/rows.js';

const SLASH = 0x2f;

/** About what a folder takes for itself. */
const FOLDER_BYTES = 4096;

/** In the output of `du`, a folder whose contents are listed would count twice. Returns the entries that stay. */
export function leaveOutFolders(rows: Rows): Uint32Array | undefined {
  const { entries, numbers, options, report } = rows;
  const { doubles } = entries.amounts;
  const folders = findFolders(rows);
  const largest = folders.reduce((most, entry) => Math.max(most, doubles[entry]), 0);
  const rest = folders.reduce((sum, entry) => sum - doubles[entry], folders.length > 0 ? sumOf(doubles) : 0);
  if (largest > 1.01 * rest + FOLDER_BYTES * folders.length) {
    const skipped = folders.map((entry) => numbers[entry]);
    report.ask({
      kind: 'folders',
      cause:
        'Folders whose contents are listed were left out, but they hold more than is listed. Use du -ab, which lists every file.',
      choices: [{ means: 'only what is listed counts', set: options.adding('skipRows', skipped) }],
      row: skipped[0],
    });
  }
  return rows.leaveOut(new Map(folders.map((entry) => [entry, 'folder'])));
}

function findFolders({ labels, entries, numbers, options }: Rows): number[] {
  const { starts, ends } = labels;
  const bytes = labels.bytes as Buffer;
  if (starts === undefined || ends === undefined) return [];
  const parents = new Set<string>();
  // Most files are ruled out by their length and last byte, without a string being made.
  const mayBeParent = new Uint8Array(2 ** 16);
  const hintOf = (start: number, end: number): number => (((end - start) << 8) | bytes[end - 1]) & 0xffff;
  let [lastStart, lastLength] = [0, -1];
  for (let entry = 0; entry < entries.length; entry++) {
    const start = starts[entry];
    let end = ends[entry] - 2;
    while (end > start && bytes[end] !== SLASH) end--;
    if (end <= start) continue;
    let same = 0;
    while (end - start === lastLength && same < lastLength && bytes[start + same] === bytes[lastStart + same]) same++;
    if (same === lastLength) continue;
    parents.add(bytes.toString('latin1', start, end));
    mayBeParent[hintOf(start, end)] = 1;
    [lastStart, lastLength] = [start, end - start];
  }
  const folders: number[] = [];
  for (let entry = 0; entry < entries.length && parents.size > 0; entry++) {
    const start = starts[entry];
    const end = ends[entry] - Number(bytes[ends[entry] - 1] === SLASH);
    if (
      mayBeParent[hintOf(start, end)] &&
      parents.has(bytes.toString('latin1', start, end)) &&
      !options.keeps(numbers[entry])
    )
      folders.push(entry);
  }
  return folders;
}
