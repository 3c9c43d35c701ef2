import { spawnSync } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { Pool } from '../../dist/workers/pool.js';
import { SLOW } from '../support/load.js';
import { ROOT } from '../support/server.js';

// Node 20 aborts if a thread is ended during such a `require`. Hitting that moment takes luck, so this tests the cause.
test('a thread loads no ES module with require', () => {
  const script = `import('./dist/workers/pool.js').then(async ({ Pool }) => {
    const pool = new Pool(1, 256, console.error);
    const bytes = Buffer.from('{"sticks": [8, 7, 6], "k": 7}');
    const question = { operation: 'solve', bytes, format: 'json', answerAs: 'json', query: '' };
    const { body } = await pool.run('answer', question, new AbortController().signal);
    process.stdout.write(Buffer.concat(body));
    await pool.close();
  })`;
  const flags = ['--trace-require-module=all', '--eval', script];
  expect(spawnSync(process.execPath, flags, { cwd: ROOT, encoding: 'utf8', timeout: 60_000 })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('"exact":"8/3"'),
    stderr: '',
  });
});

const jobOf = (request) => ({
  operation: 'solve',
  bytes: Buffer.from(JSON.stringify(request)),
  format: 'json',
  answerAs: 'json',
  query: '',
});
const QUICK = { sticks: [8, 7], k: 3 };
const running = (pool, request, { signal } = new AbortController()) => pool.run('answer', jobOf(request), signal);

function poolOf(size) {
  const pool = new Pool(size, 32, () => {});
  onTestFinished(() => pool.close());
  return pool;
}

test('jobs are taken first in, first out, though clients come back at once', async () => {
  const pool = poolOf(1);
  const finished = [];
  let asked = 0;
  const client = async () => {
    while (asked < 40) {
      const number = asked++;
      await running(pool, QUICK);
      finished.push(number);
    }
  };
  await Promise.all(Array.from({ length: 4 }, client));
  expect(finished).toEqual([...Array(40).keys()]);
});

test('a thread that dies is replaced, also after jobs were aborted while threads were starting', async () => {
  const pool = poolOf(2);
  await Promise.all([running(pool, QUICK), running(pool, QUICK)]);
  for (let round = 0; round < 3; round++) {
    const [first, waiting] = [new AbortController(), new AbortController()];
    const aborted = running(pool, SLOW, first).catch(() => {});
    first.abort();
    const done = running(pool, QUICK);
    const others = Promise.allSettled([aborted, running(pool, SLOW, waiting), running(pool, SLOW, waiting)]);
    await done;
    waiting.abort();
    await others;
  }
  const fatal = { sticks: Array.from({ length: 600_000 }, (_, i) => `${i + 1}/${'3'.repeat(40)}`), k: 1 };
  await expect(running(pool, fatal)).rejects.toMatchObject({ code: 'ERR_WORKER_OUT_OF_MEMORY' });
  expect(pool.threads).toBe(2);
});
