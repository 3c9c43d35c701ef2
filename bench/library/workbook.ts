import { ok } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inTurns } from '../support/measure.js';
import { atMost, ratio, type Section } from '../support/report.js';
import type { Setup } from './setup.js';

type Rows = (string | number)[][];

/** Makes the command tell the most memory that it held, in KiB. */
const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Every row has a name of its own, which a workbook keeps as a shared string. */
const stockOf = (size: number): Rows => [
  ['Name', 'Length (mm)', 'Qty'],
  ...Array.from({ length: size }, (_, at) => [`Board ${at}`, (6000 + ((at * 7919) % 54_001)) / 10, 1 + (at % 7)]),
];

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
    // The tests' writer of workbooks. It is plain JavaScript, so it is loaded from where it lies.
    const { workbookOf }: { workbookOf(sheets: Record<string, Rows>): Buffer } = await import(
      pathToFileURL('test/support/workbook.js').href
    );
    const folder = mkdtempSync(join(tmpdir(), 'stick-division-'));
    let first: { time: number; memory: number } | undefined;
    try {
      for (const size of [0.3 * n, n]) {
        const stock = stockOf(size);
        const answers = new Set<string>();
        const files = { 'stock.xlsx': workbookOf({ Stock: stock }), 'stock.csv': stock.join('\n') };
        const [xlsx, csv] = Object.entries(files).map(([name, content]) => {
          writeFileSync(join(folder, name), content);
          return solving(join(folder, name), answers);
        });
        const [ms, csvMs] = await inTurns(rounds, [xlsx.milliseconds, csv.milliseconds]);
        const [time, memory] = [ms / size, xlsx.peakMiB / size];
        first ??= { time, memory };
        const growth = [ratio(time / first.time), ratio(memory / first.memory)];
        yield [size, ms, csvMs, atMost(ms / csvMs, 10), xlsx.peakMiB, csv.peakMiB, ...growth];
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
