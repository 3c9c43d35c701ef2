import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { poolOf, QUICK, running } from '../../support/pool.js';
import { ROOT } from '../../support/server.js';

// Node 20 aborts if a thread is ended during such a `require`. Hitting that moment takes luck, so this tests the cause.
test('a thread loads no ES module with require', () => {
  const script = `import('./dist/http/workers/pool.js').then(async ({ Pool }) => {
    const pool = new Pool(1, 256, console.error);
    const bytes = Buffer.from('{"sticks": [8, 7, 6], "k": 7}');
    const question = { path: 'solve', bytes, format: 'json', answerAs: 'json', query: '' };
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
