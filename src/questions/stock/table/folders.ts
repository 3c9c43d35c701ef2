import { quote } from '../../../base/text.js';
import type { Rows } from '../../../tables/read/rows.js';

const SLASH = 0x2f;

/** At most what a folder takes for itself, and for the name of each thing in it. */
const FOLDER_BYTES = 4096;

const NAME_BYTES = 64;

/** In the output of `du`, a folder whose contents are listed would count twice. Returns the entries that stay. */
export function leaveOutFolders(rows: Rows): Uint32Array | undefined {
  const { entries, numbers, options, report, labels } = rows;
  const contents = findFolders(rows);
  const folders = [...contents.keys()];
  const fuller = folders.find((entry) => entries.amounts.doubles[entry] > (contents.get(entry) as number));
  if (fuller !== undefined) {
    const skipped = folders.map((entry) => numbers[entry]);
    report.ask({
      kind: 'folders',
      cause: `The folder ${quote(labels.at(fuller) ?? '')} was left out, since some of its contents are listed. Its other files are in no part. Use du -ab, which lists every file.`,
      choices: [{ means: 'only what is listed counts', set: options.adding('skipRows', skipped) }],
      row: skipped[0],
    });
  }
  return rows.leaveOut(new Map(folders.map((entry) => [entry, 'folder'])));
}

/** The folders among the entries, each with the most bytes that its listed contents explain. */
function findFolders({ labels, entries, numbers, options }: Rows): Map<number, number> {
  const { starts, ends } = labels;
  const bytes = labels.bytes as Buffer;
  if (starts === undefined || ends === undefined) return new Map();
  const parents = new Map<string, { bytes: number }>();
  let parent = { bytes: 0 };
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
    if (same !== lastLength) {
      const path = bytes.toString('latin1', start, end);
      parent = parents.get(path) ?? { bytes: FOLDER_BYTES };
      parents.set(path, parent);
      mayBeParent[hintOf(start, end)] = 1;
      [lastStart, lastLength] = [start, end - start];
    }
    parent.bytes += entries.amounts.doubles[entry] + NAME_BYTES;
  }
  const folders = new Map<number, number>();
  for (let entry = 0; entry < entries.length && parents.size > 0; entry++) {
    const start = starts[entry];
    const end = ends[entry] - Number(bytes[ends[entry] - 1] === SLASH);
    const own = mayBeParent[hintOf(start, end)] ? parents.get(bytes.toString('latin1', start, end)) : undefined;
    if (own !== undefined && !options.keeps(numbers[entry])) folders.set(entry, own.bytes);
  }
  return folders;
}
