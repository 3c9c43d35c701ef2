import { execFileSync } from 'node:child_process';
import {
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';

/** Paths here are strings with a character for each byte. */
export const inBytes = (path) => Buffer.from(path, 'latin1');

const utf8 = (text) => Buffer.from(text).toString('latin1');

export const AWKWARD_NAMES = [
  ...['-rf', '--help', '@scope/x', '=1+1', '+x', '#old', ';old', ' before', 'after ', 'a, b', 'tab\there', '"quoted"'],
  ...["it's", 'back\\slash\\n', '*', 'total', 'all.csv', '12', 'two\nlines', 'return\r', 'caf\xe9', '\xff\xfe/\x80'],
  ...[utf8('é'), utf8('e\u0301'), utf8('木\u00a0'), `${'long'.repeat(60)}/${'name'.repeat(60)}`, 'a/b', 'a.txt'],
];

/** Fills a new folder with files of those names, an empty file, an empty folder, links of both kinds and a named pipe. */
export function makeAwkwardFolder(folder) {
  for (const [at, name] of AWKWARD_NAMES.entries()) {
    mkdirSync(inBytes(`${folder}/${name}`.replace(/\/[^/]*$/, '')), { recursive: true });
    writeFileSync(inBytes(`${folder}/${name}`), `${at}`.repeat(1 + at ** 2));
  }
  writeFileSync(`${folder}/empty`, '');
  mkdirSync(`${folder}/a/nothing`);
  linkSync(`${folder}/a.txt`, `${folder}/hard`);
  symlinkSync('a', `${folder}/link`);
  symlinkSync('nowhere', `${folder}/dangling`);
  execFileSync('mkfifo', [`${folder}/pipe`]);
}

/** All that a folder holds, by name: a file's content, a link's target, or the tree of a folder. */
export function treeOf(path) {
  const stats = lstatSync(inBytes(path));
  if (stats.isFile()) return readFileSync(inBytes(path), 'latin1');
  if (!stats.isDirectory()) return stats.isFIFO() ? ['pipe'] : ['link', readlinkSync(inBytes(path))];
  return Object.fromEntries(readdirSync(inBytes(path), 'latin1').map((name) => [name, treeOf(`${path}/${name}`)]));
}
