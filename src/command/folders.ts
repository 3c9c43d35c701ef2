import { lstatSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { NUL } from '../base/ascii.js';
import { invalid, malformed } from '../base/errors.js';
import { checkSoFar, LIMITS } from '../base/limits.js';
import { formatCount, listed } from '../base/text.js';
import { codeOfUnit } from '../numbers/notation/units.js';
import type { Entries, ListKind } from '../request/entries.js';
import { readLiteral } from '../request/literal.js';
import { causeOf, isFolder } from './input.js';
import { showProgress } from './progress.js';

// A name may be any bytes, so within this file a path is a string with one character for each byte.

const inBytes = (path: string): Buffer => Buffer.from(path, 'latin1');
const shown = (path: string): string => JSON.stringify(inBytes(path).toString());
/** Node takes a string more quickly than bytes, and ASCII is the same in both. */
const forNode = (path: string): string | Buffer => (/[^\0-\x7f]/.test(path) ? inBytes(path) : path);

/** So many records are joined into one chunk of bytes, outside the heap. */
const CHUNK_RECORDS = 1024;

/**
 * Lists all that is within these folders, in the order of the paths' bytes, with sizes in bytes. What is no plain file,
 * such as a symbolic link or an empty folder, has the size 0 if files stay whole. Otherwise a note says that it is left out.
 */
export function listFolders(
  operands: readonly string[],
  kind: ListKind,
  staysWhole: boolean,
): { entries: Entries; notes: string[] } {
  const walk = new Walk(staysWhole);
  const paths = operands.map((operand) => Buffer.from(operand).toString('latin1'));
  // A link that is given alone can only mean its folder. Among several, a pattern such as * may have matched it.
  const statsOf = (path: string | Buffer): Stats => (paths.length > 1 ? lstatSync(path) : statSync(path));
  const roots = paths.map((path) => ({ path, stats: reading(path, statsOf) }));
  const places = roots.map(({ path, stats }) => placeOf(path, stats));
  const firstAt = new Map([...places.entries()].reverse().map(([at, place]) => [place, at]));
  for (const [at, { path, stats }] of roots.entries()) {
    if (firstAt.get(places[at]) !== at || foldersAround(places[at]).some((folder) => firstAt.has(folder)))
      walk.note('Listed once, though given again', path);
    else walk.visit(path, stats);
    if (stats.isSymbolicLink() && isFolder(operands[at]))
      walk.note('Links to folders, followed only if / ends them', path);
  }
  const entries = readLiteral(walk.finish(), NUL, kind);
  if (entries.length === 0 || !walk.hasFiles) throw invalid(`There are no files in ${listed(paths.map(shown))}.`);
  entries.units = new Uint8Array(entries.length).fill(codeOfUnit('B'));
  return { entries, notes: walk.notes };
}

/** Where a path leads, without following a link at its end. */
function placeOf(path: string, stats: Stats): string {
  const resolved = (own: string): string => reading(own, (each) => realpathSync.native(each, 'latin1'));
  return stats.isDirectory() ? resolved(path) : join(resolved(dirname(path)), basename(path));
}

const foldersAround = (place: string): string[] =>
  dirname(place) === place ? [] : [dirname(place), ...foldersAround(dirname(place))];

function reading<Read>(path: string, read: (path: string | Buffer) => Read): Read {
  try {
    return read(forNode(path));
  } catch (error) {
    throw malformed(`Cannot read ${shown(path)}: ${causeOf(error as NodeJS.ErrnoException)}.`);
  }
}

/** Writes a literal list of what it visits. */
class Walk {
  /** Whether it has met anything but folders. */
  hasFiles = false;
  private readonly chunks: Buffer[] = [];
  private records: string[] = [];
  private bytes = 0;
  private readonly noted = new Map<string, { paths: string[]; count: number }>();

  constructor(private readonly staysWhole: boolean) {}

  get notes(): string[] {
    return Array.from(this.noted, ([what, { paths, count }]) => `${what}: ${listed(paths, count)}.`);
  }

  note(what: string, path: string): void {
    const own = this.noted.get(what) ?? { paths: [], count: 0 };
    this.noted.set(what, own);
    if (own.count++ < 10) own.paths.push(shown(path));
  }

  visit(path: string, stats: Stats): void {
    if (!stats.isDirectory()) {
      this.hasFiles = true;
      if (stats.isFile()) this.add(path, stats.size);
      else this.addOther(path, stats.isSymbolicLink() ? 'symbolic links' : 'special files');
      return;
    }
    const prefix = path.endsWith('/') || path.endsWith(sep) ? path : `${path}/`;
    const names = reading(path, (folder) => readdirSync(folder, 'latin1')).sort();
    if (names.length === 0) this.addOther(path, 'empty folders');
    // The paths within the folder `a` come after `a.txt`, since a point comes before a slash. So a folder waits its turn.
    const waiting: { key: string; path: string; stats: Stats }[] = [];
    const visitBefore = (name?: string): void => {
      for (let last = waiting.at(-1); last && (name === undefined || last.key < name); last = waiting.at(-1)) {
        waiting.pop();
        this.visit(last.path, last.stats);
      }
    };
    for (const name of names) {
      visitBefore(name);
      const own = prefix + name;
      const found = reading(own, (file) => lstatSync(file, { throwIfNoEntry: false }));
      if (found === undefined) this.note('Left out, since they vanished while their folder was read', own);
      else if (found.isDirectory()) waiting.push({ key: `${name}/`, path: own, stats: found });
      else this.visit(own, found);
    }
    visitBefore();
  }

  finish(): Buffer {
    return Buffer.concat([...this.chunks, inBytes(this.records.join(''))]);
  }

  private addOther(path: string, kind: string): void {
    if (this.staysWhole) this.add(path, 0);
    else this.note(`Left out, since ${kind} have no bytes to cut`, path);
  }

  private add(path: string, size: number): void {
    if (this.records.push(`${size}\t${path}\0`) < CHUNK_RECORDS) return;
    const chunk = inBytes(this.records.join(''));
    this.records = [];
    this.bytes += chunk.length;
    const files = this.chunks.push(chunk) * CHUNK_RECORDS;
    checkSoFar('The number of files', files, LIMITS.entries, 'Give fewer folders.');
    checkSoFar('The size of the list of files in bytes', this.bytes, LIMITS.folderBytes, 'Give fewer folders.');
    showProgress(`Listing the files: ${formatCount(files)} so far`);
  }
}
