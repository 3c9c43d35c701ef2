import { quote } from '../../../base/text.js';
import type { Rows } from '../../../tables/read/rows.js';

const SLASH = 0x2f;

/** At most what a folder takes for itself, and for the name of each thing in it. */
const FOLDER_BYTES = 4096;

const NAME_BYTES = 64;

/** What is listed directly within a folder: the sizes added up, their number, and the last entry. */
interface Contents {
  bytes: number;
  files: number;
  last: number;
}

/**
 * In the output of `du`, a folder whose contents are listed would count twice. Returns the entries that stay. The sums
 * in doubles decide only whether to ask.
 */
export function leaveOutFolders(rows: Rows): Uint32Array | undefined {
  const { entries, numbers, options, report, labels } = rows;
  const { doubles } = entries.amounts;
  const folders = [...findFolders(rows)];
  // `du` writes a folder beneath its contents, and includes them in its size. In a bucket, `a` and `a/b` may both be files.
  const isUnlikeDu = ([entry, { bytes, last }]: [number, Contents]): boolean =>
    last > entry || (doubles[entry] < bytes && entries.units === undefined);
  const isFuller = ([entry, { bytes, files }]: [number, Contents]): boolean =>
    doubles[entry] > bytes + FOLDER_BYTES + files * NAME_BYTES;
  const rowsOf = (some: typeof folders): number[] => some.map(([entry]) => numbers[entry]);
  const [unlike, fuller] = options.skipsAll('folders') ? [[]] : [folders.filter(isUnlikeDu), folders.find(isFuller)];
  if (unlike.length > 0) {
    const cause = `${quote(labels.at(unlike[0][0]) ?? '')} was left out as a folder, since other names start with it, but it may be a file.`;
    const choices = report.skipOrKeep(rowsOf(unlike), unlike.length > 1 ? 'folders' : 'a folder', 'folders');
    report.ask({ kind: 'folders', cause, choices, row: numbers[unlike[0][0]] });
  }
  if (fuller !== undefined) {
    report.ask({
      kind: 'folders',
      cause: `The folder ${quote(labels.at(fuller[0]) ?? '')} was left out, since some of its contents are listed. Its other files are in no part. Use du -ab, which lists every file.`,
      choices: [{ means: 'only what is listed counts', set: options.adding('skipRows', 'folders') }],
      row: numbers[folders[0][0]],
    });
  }
  return rows.leaveOut(new Map(folders.map(([entry]) => [entry, 'folder'])));
}

/** The entries whose name is the folder of another. */
function findFolders({ labels, entries, numbers, options }: Rows): Map<number, Contents> {
  const { starts, ends } = labels;
  const bytes = labels.bytes as Buffer;
  if (starts === undefined || ends === undefined) return new Map();
  const parents = new Map<string, Contents>();
  let parent = { bytes: 0, files: 0, last: 0 };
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
      parent = parents.get(path) ?? { bytes: 0, files: 0, last: 0 };
      parents.set(path, parent);
      mayBeParent[hintOf(start, end)] = 1;
      [lastStart, lastLength] = [start, end - start];
    }
    parent.bytes += entries.amounts.doubles[entry];
    parent.files++;
    parent.last = entry;
  }
  const folders = new Map<number, Contents>();
  for (let entry = 0; entry < entries.length && parents.size > 0; entry++) {
    const start = starts[entry];
    const end = ends[entry] - Number(bytes[ends[entry] - 1] === SLASH);
    const own = mayBeParent[hintOf(start, end)] ? parents.get(bytes.toString('latin1', start, end)) : undefined;
    if (own !== undefined && !options.keeps(numbers[entry], 'folders')) folders.set(entry, own);
  }
  return folders;
}
