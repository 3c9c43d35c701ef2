import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { MAIN } from '../support/server.js';
import { dataIn, run, scratchFolder } from '../support/shell.js';

const cwd = scratchFolder();
const COMMAND = `'${process.execPath}' '${MAIN}'`;
const LINE = '{"sticks":[8,7,6],"k":7,"plan":true}';

/** `script` gives the line a terminal. */
const inTerminal = (line) =>
  spawnSync('script', ['--quiet', '--return', '--command', line, '/dev/null'], { cwd, encoding: 'utf8' });

test('with no input and a terminal, it prints the usage and does not wait', () => {
  expect(inTerminal(`${COMMAND} solve -k 3`)).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/^Usage: stick-division solve/),
  });
});

test('a batch shows its progress on a terminal, and clears it', () => {
  const { status, stdout } = inTerminal(`yes '${LINE}' | head -n 5000 | ${COMMAND} batch >results`);
  expect([status, stdout.endsWith('\r\x1b[K'), stdout]).toEqual([
    0,
    true,
    expect.stringMatching(/instances done, 0 failed/),
  ]);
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
