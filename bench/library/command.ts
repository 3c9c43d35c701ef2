import { ok } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { compare } from '../support/measure.js';
import { MAIN } from '../support/product.js';
import { compared, type Section } from '../support/report.js';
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
  header: ['input', 'ms', 'node -e 0, ms', 'ratio'],
  async *rows({ rounds }) {
    const [typed, table] = await compare(8 * rounds + 1, started(['-e', '0'], ''), [
      started([MAIN, ...'solve 8 7 6 -k 7'.split(' ')], '7 pieces of 2 2/3'),
      started([MAIN, ...'solve docs/stock.csv -k 14 --kerf 1/8in'.split(' ')], '14 pieces of 3'),
    ]);
    yield compared('arguments', typed);
    yield compared('a CSV file', table);
  },
};
