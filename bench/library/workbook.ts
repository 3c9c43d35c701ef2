import { ok } from 'node:assert';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inTurns } from '../support/measure.js';
import { atMost, ratio, type Section } from '../support/report.js';
import type { Setup } from './setup.js';

/** Makes the command tell the most memory that it held, in KiB. */
const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/**
 * Every row has a name of its own, which a workbook keeps as a shared string. The files are written by another process,
 * because Linux counts this one's memory in the peak of each command that it starts.
 */
const WRITE_FILES = `
  import { writeFileSync } from 'node:fs';
  import { workbookOf } from './test/support/workbook.js';
  const [size, xlsx, csv] = process.argv.slice(1);
  const rows = [['Name', 'Length (mm)', 'Qty']];
  for (let at = 0; at < size; at++) rows.push(['Board ' + at, (6000 + ((at * 7919) % 54001)) / 10, 1 + (at % 7)]);
  writeFileSync(xlsx, workbookOf({ Stock: rows }));
  writeFileSync(csv, rows.join('\\n'));`;

/** Solves a file by the command. Both formats of a table must give the same answer. */
function solving(file: string, answers: Set<string>) {
  const measured = {
    peakMiB: 0,
    milliseconds(): number {
      const args = ['--import', PRINT_PEAK, 'dist/main.js', 'solve', file, '-k', '1000000', '--format', 'json'];
      const start = performance.now();
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { env: {}, encoding: 'utf8' });
      const milliseconds = performance.now() - start;
      ok(status === 0, stderr);
      const { cutLength, cuts, waste } = JSON.parse(stdout);
      ok(answers.add(JSON.stringify([cutLength, cuts, waste])).size === 1, stdout);
      measured.peakMiB = Number(stderr) / 1024;
      return milliseconds;
    },
  };
  return measured;
}

export const workbook: Section<Setup> = {
  title: 'a workbook of three columns by the command, against the same table as CSV',
  header: ['rows', 'ms', 'CSV, ms', 'times as long', 'MiB', 'CSV, MiB', 'time per row', 'memory per row'],
  async *rows({ n, rounds }) {
    const folder = mkdtempSync(join(tmpdir(), 'stick-division-'));
    let first: { time: number; memory: number } | undefined;
    try {
      for (const size of [0.3 * n, n]) {
        const files = [join(folder, 'stock.xlsx'), join(folder, 'stock.csv')];
        execFileSync(process.execPath, ['--input-type=module', '--eval', WRITE_FILES, String(size), ...files]);
        const answers = new Set<string>();
        const [xlsx, csv] = files.map((file) => solving(file, answers));
        const [ms, csvMs] = await inTurns(rounds, [xlsx.milliseconds, csv.milliseconds]);
        const [time, memory] = [ms / size, xlsx.peakMiB / size];
        first ??= { time, memory };
        const growth = [ratio(time / first.time), ratio(memory / first.memory)];
        yield [
          size,
          ms,
          csvMs,
          size < n ? atMost(ms / csvMs, 10) : ratio(ms / csvMs),
          xlsx.peakMiB,
          csv.peakMiB,
          ...growth,
        ];
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
