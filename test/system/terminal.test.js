import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MAIN } from '../support/server.js';
import { dataIn, run, scratchFolder } from '../support/shell.js';

const cwd = scratchFolder();
const COMMAND = `'${process.execPath}' '${MAIN}'`;
const LINE = '{"sticks":[8,7,6],"k":7,"plan":true}';

/** `script` gives the line a terminal. */
const inTerminal = (line) =>
  spawnSync('script', ['--quiet', '--return', '--command', line, '/dev/null'], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, TERM: 'xterm' },
  });

test('with no input and a terminal, it prints the usage and does not wait', () => {
  expect(inTerminal(`${COMMAND} solve -k 3`)).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/^Usage: stick-division solve/),
  });
});

// The input comes late, so the work takes over a second on any machine.
test.each([
  ['a batch', `(echo '${LINE}'; sleep 3) | ${COMMAND} batch >results`, /1 instance done, 0 failed \(\d+ s\)\r.\[K$/],
  [
    'one request',
    `(echo 8; echo 7; sleep 3) | ${COMMAND} solve -k 3`,
    /4 bytes so far \(\d+ s\).*\r.\[K3 pieces of 4/s,
  ],
])('%s shows its progress on a terminal, and clears it', (_, line, shown) => {
  expect(inTerminal(line)).toMatchObject({ status: 0, stdout: expect.stringMatching(shown) });
});

test('a long walk through folders shows its progress', () => {
  // Each look at a file takes a millisecond, so the walk takes some seconds on any machine.
  const slow = `const fs = require('node:fs'), { lstatSync } = fs, idle = new Int32Array(new SharedArrayBuffer(4));
    fs.lstatSync = (...args) => Atomics.wait(idle, 0, 0, 1) && lstatSync(...args);`;
  writeFileSync(`${cwd}/slow.cjs`, slow);
  run('sh', ['-c', 'mkdir many && cd many && seq 4000 | xargs touch'], { cwd });
  const { stdout } = inTerminal(`'${process.execPath}' --require ./slow.cjs '${MAIN}' split many -k 2 --reorder`);
  expect(stdout).toMatch(/Listing the files: [\d,]+ so far.*\r.\[K2 parts/s);
});

test('no progress is shown where standard error is no terminal', () => {
  expect(inTerminal(`(echo 8; sleep 2) | ${COMMAND} solve -k 2 2>&1 | cat`).stdout).toMatch(/^2 pieces of 4/);
});

test('a batch far beyond the limit of the route, whose answer outweighs the memory, streams to a slow reader', () => {
  const idle = dataIn(run(process.execPath, ['-p', 'fs.readFileSync("/proc/self/status", "utf8")']));
  const capped = `prlimit --data=${idle + 200 * 2 ** 20} '${process.execPath}' --max-old-space-size=32 '${MAIN}'`;
  const line = `yes '${LINE}' | head -n 600000 | ${capped} batch | (sleep 2; wc -lc)`;
  const [lines, bytes] = run('sh', ['-c', line]).split(/\s+/).map(Number);
  expect([lines, bytes > 256 * 2 ** 20]).toEqual([600_000, true]);
});

test('input without end is refused, and a full disk is told', () => {
  const failure = (line) => spawnSync('sh', ['-c', line], { encoding: 'utf8' });
  expect(failure(`yes 5 | ${COMMAND} solve -k 3`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/maximum is 268,435,456/),
  });
  expect(failure(`${COMMAND} solve 5 -k 3 >/dev/full`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^[^\n]*ENOSPC[^\n]*\n$/),
  });
});
