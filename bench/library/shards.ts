import { deepStrictEqual, ok } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seeded } from '../support/inputs.js';
import { compare } from '../support/measure.js';
import { MAIN } from '../support/product.js';
import { compared, type Row, type Section, target } from '../support/report.js';
import type { Setup } from './setup.js';

const HG38 = [
  248956422, 242193529, 198295559, 190214555, 181538259, 170805979, 159345973, 145138636, 138394717, 133797422,
  135086622, 133275309, 114364328, 107043718, 101991189, 90338345, 83257441, 80373285, 58617616, 64444167, 46709983,
  50818468, 156040895, 57227415, 16569,
];

/** The arguments with which each program reads the same files. Those of a list are known, so its shards can be checked. */
interface Input {
  readonly ours: readonly string[];
  readonly theirs: readonly string[];
  readonly sizes?: readonly number[];
}

function listOf(folder: string, sizes: readonly number[]): Input {
  const list = join(folder, 'list');
  writeFileSync(list, sizes.map((size, at) => `${size}\tdata/folder-${at >> 10}/file-${at}.bin\n`).join(''));
  return { ours: [list, '--literal'], theirs: ['-a', '-i', list], sizes };
}

/** Each file is in one list, and the largest list is as large as was said. */
function checkLists(folder: string, sizes: readonly number[], largest: number): void {
  const lists = readdirSync(folder).map((name) =>
    Array.from(readFileSync(join(folder, name), 'utf8').matchAll(/(\d+)\.bin/g), ([, at]) => Number(at)),
  );
  const sums = lists.map((files) => files.reduce((sum, at) => sum + sizes[at], 0));
  const files = lists.flat();
  deepStrictEqual([files.length, new Set(files).size, Math.max(...sums)], [sizes.length, sizes.length, largest]);
}

/** Each program runs from start to exit, and writes a list for each shard. */
async function rowFor(name: string, folder: string, input: Input, parts: number, rounds: number): Promise<Row> {
  const lists = join(folder, 'lists');
  const largest: Record<string, number> = {};
  const running = (program: string, args: string[], pattern: RegExp) => (): number => {
    rmSync(lists, { recursive: true, force: true });
    mkdirSync(lists);
    const start = performance.now();
    const { status, stdout, stderr, error } = spawnSync(program, args, {
      env: { PATH: process.env.PATH },
      encoding: 'utf8',
    });
    const milliseconds = performance.now() - start;
    ok(status === 0, error ?? stderr);
    largest[program] = Math.max(...Array.from((stdout + stderr).matchAll(pattern), ([, size]) => Number(size)));
    if (input.sizes) checkLists(lists, input.sizes, largest[program]);
    return milliseconds;
  };
  const [k, prefix] = [String(parts), join(lists, 'shard')];
  const [times] = await compare(rounds, running('fpart', ['-n', k, '-o', prefix, ...input.theirs], /size = (\d+)/g), [
    running(
      process.execPath,
      [MAIN, 'split', ...input.ours, '-k', k, '--reorder', '--lists', prefix],
      /at most (\d+)(?: B)?\n/g,
    ),
  ]);
  const [ours, theirs] = [largest[process.execPath], largest.fpart];
  const title = `${name} in ${parts}`;
  return [...compared(title, times), String(ours), String(theirs), target(`${title}, largest`, ours / theirs, 'size')];
}

export const shards: Section<Setup> = {
  title: 'whole files shared out by the command, against fpart',
  header: ['files and shards', 'ms', 'fpart, ms', 'ratio', 'largest shard', "fpart's", 'ratio'],
  async *rows({ n, rounds }) {
    const random = seeded();
    // As in real folders, the logarithms of the sizes have about a normal distribution.
    const size = (): number => Math.floor(Math.exp(9 + 4.4 * (random() + random() + random() - 1.5)));
    const many = Array.from({ length: n }, size);
    const few = Array.from({ length: 150 }, () => Math.ceil(1e9 * random()));
    const folder = mkdtempSync(join(tmpdir(), 'stick-division-'));
    try {
      for (const parts of [8, 1000])
        yield rowFor('a list of a million files', folder, listOf(folder, many), parts, rounds);
      yield rowFor('/usr/share', folder, { ours: ['/usr/share'], theirs: ['/usr/share'] }, 8, rounds);
      yield rowFor("hg38's 25 chromosomes", folder, listOf(folder, HG38), 8, rounds);
      yield rowFor('150 random sizes', folder, listOf(folder, few), 50, rounds);
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
