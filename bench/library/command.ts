import { ok } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { inTurns } from '../support/measure.js';
import { atMost, type Section } from '../support/report.js';
import type { Setup } from './setup.js';

/** With no environment: a variable such as NODE_EXTRA_CA_CERTS slows every start, and would flatter the ratio. */
const started = (args: string[], opening: string) => (): number => {
  const start = performance.now();
  const { stdout } = spawnSync(process.execPath, args, { env: {}, encoding: 'utf8' });
  const milliseconds = performance.now() - start;
  ok(stdout.startsWith(opening), stdout);
  return milliseconds;
};

export const command: Section<Setup> = {
  title: 'a small solve by the command, from start to exit, against node -e 0',
  header: ['input', 'ms', 'node -e 0, ms', 'times as long'],
  async *rows({ rounds }) {
    const [bare, typed, table] = await inTurns(8 * rounds + 1, [
      started(['-e', '0'], ''),
      started('dist/main.js solve 8 7 6 -k 7'.split(' '), '7 pieces of 2 2/3'),
      started('dist/main.js solve docs/stock.csv -k 14 --kerf 1/8in'.split(' '), '14 pieces of 3'),
    ]);
    yield ['arguments', typed, bare, atMost(typed / bare, 3.5)];
    yield ['a CSV file', table, bare, atMost(table / bare, 3.5)];
  },
};
