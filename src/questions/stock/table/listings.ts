import type { Choice } from '../../../base/errors.js';
import { quote } from '../../../base/text.js';
import { MOST_OFFERED } from '../../../tables/audit/no-column.js';
import type { BareShapes } from '../../../tables/guess/no-header.js';
import { isSplit, type Shape } from '../../../tables/guess/sample.js';
import type { Row } from '../../../tables/layout/layout.js';
import { isRoundedSize, ROUNDED_SIZES } from '../../../tables/read/cell-faults.js';
import type { Rows } from '../../../tables/read/rows.js';
import { isNumber } from '../../../tables/text/cells.js';

/** `du -h` prints 1.5M before a name, which reads as metres. */
export function doubtRoundedSizes({ layout, report }: Rows): void {
  const [first = ''] = layout.amounts[0].values;
  if (!layout.used.label || !isRoundedSize(first)) return;
  report.ask({
    kind: 'rounded-sizes',
    cause: `${quote(first)} was read as metres. ${ROUNDED_SIZES}`,
    choices: [{ means: 'they are metres', set: { header: 'none' } }],
    row: layout.data[0].number,
  });
}

/** In `120 950 9000 a.txt`, as `wc` and `ls -li` print, the first number need not be the size. `01` is part of a name. */
export function doubtNumbersInNames({ layout, report }: Rows): void {
  const { dialect, used, data, amounts } = layout;
  const names = dialect.delimiter === ' ' ? used.label?.values : undefined;
  if (!names?.every((name) => /(^| )(0|[1-9]\d*) /.test(name))) return;
  const words = data[0].cells.join(' ').split(/ +/).slice(0, MOST_OFFERED);
  const choices = words.flatMap((word, at): Choice[] => {
    const column = at > 0 && { delimiter: 'space', lengthColumn: String(at + 1), countColumn: 'none' };
    return isNumber(word) ? [{ means: `${word} is the length`, set: { header: 'none', ...column } }] : [];
  });
  report.ask({
    kind: 'length-column',
    cause: `Each line has several numbers, and the first, such as ${amounts[0].values[0]}, may not be the length.`,
    choices,
    row: data[0].number,
    isFatal: names.every((name) => /^\d+ /.test(name)),
  });
}

/** What `du` and `wc` print: a size, and then a name that may hold anything. */
export function asFileSizes(shapes: BareShapes): Shape | undefined {
  const { sampler, samples } = shapes;
  const delimiter = samples.some((sample) => sample.dialect.delimiter === '\t' && isSplit(sample)) ? '\t' : ' ';
  if (sampler.by(delimiter) === undefined) return undefined;
  const sample = shapes.withoutComments(sampler.take({ delimiter, lastCell: 1 }));
  const isSize = ({ cells }: Row): boolean =>
    /^\d+([.,]\d)?[KMGTP]?$/.test(cells[0]) && /^[^\t]+$/.test(cells[1] ?? '');
  const isFile = ({ cells }: Row): boolean => /^\.?\/|\p{L}\/|\/\p{L}|\.\p{L}\w{0,7}$|^total$/u.test(cells[1]);
  return sample.rows.every(isSize) && sample.rows.some(isFile)
    ? { sample, places: { length: 0, label: 1 } }
    : undefined;
}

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
