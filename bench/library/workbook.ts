import { ok } from 'node:assert';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compare } from '../support/measure.js';
import { MAIN } from '../support/product.js';
import { compared, formatNumber, type Section } from '../support/report.js';
import type { Setup } from './setup.js';

/**
 * Makes the command tell the most memory that it held, in KiB. On Linux, `maxRSS` includes the memory of the process
 * that started it, so the peak is read from /proc there.
 */
const PRINT_PEAK = `data:text/javascript,${encodeURIComponent(`
  import { readFileSync } from 'node:fs';
  const fromProc = () => parseInt(readFileSync('/proc/self/status', 'utf8').split('VmHWM:')[1]);
  process.on('exit', () => console.error(process.platform === 'linux' ? fromProc() : process.resourceUsage().maxRSS));`)}`;

/** Every row has a name of its own, which a workbook keeps as a shared string. */
const WRITE_FILES = `
  import { writeFileSync } from 'node:fs';
  import { workbookOf } from './test/support/workbook.js';
  const [size, xlsx, csv] = process.argv.slice(1);
  const rows = [['Name', 'Length (mm)', 'Qty']];
  for (let at = 0; at < size; at++) rows.push(['Board ' + at, (6000 + ((at * 7919) % 54001)) / 10, 1 + (at % 7)]);
  writeFileSync(xlsx, workbookOf({ Stock: rows }));
  writeFileSync(csv, rows.join('\\n'));`;

/** The baseline: it splits the CSV into cells, converts the numbers and counts the rows. */
const SPLIT_CSV = `
  const lines = require('node:fs').readFileSync(process.argv[1], 'utf8').split('\\n').slice(1);
  console.log(lines.map((line) => line.split(',')).filter(([, length, count]) => length * count > 0).length);`;

const splitting = (file: string, rows: number) => (): number => {
  const start = performance.now();
  const counted = execFileSync(process.execPath, ['--eval', SPLIT_CSV, file], { env: {}, encoding: 'utf8' });
  const milliseconds = performance.now() - start;
  ok(Number(counted) === rows, counted);
  return milliseconds;
};

/** Solves a file by the command. Both formats of a table must give the same answer. */
function solving(file: string, answers: Set<string>) {
  const measured = {
    peakMiB: 0,
    milliseconds(): number {
      const args = ['--import', PRINT_PEAK, MAIN, 'solve', file, '-k', '1000000', '--format', 'json'];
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
  title: 'a workbook and a CSV file by the command, against a script that only splits the CSV into cells',
  header: ['table', 'ms', 'script, ms', 'ratio', 'peak MiB'],
  async *rows({ n, rounds }) {
    const folder = mkdtempSync(join(tmpdir(), 'stick-division-'));
    try {
      for (const size of [0.3 * n, n]) {
        const files = [join(folder, 'stock.xlsx'), join(folder, 'stock.csv')];
        execFileSync(process.execPath, ['--input-type=module', '--eval', WRITE_FILES, String(size), ...files]);
        const answers = new Set<string>();
        const [xlsx, csv] = files.map((file) => solving(file, answers));
        const results = await compare(rounds, splitting(files[1], size), [xlsx.milliseconds, csv.milliseconds]);
        yield [...compared(`workbook, ${formatNumber(size)} rows`, results[0]), xlsx.peakMiB];
        yield [...compared(`CSV, ${formatNumber(size)} rows`, results[1]), csv.peakMiB];
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
