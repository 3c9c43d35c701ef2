import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSettings } from '../src/settings.js';
import { MAIN, ownServer, ROOT } from './support/server.js';

const run = (env, ...args) => spawnSync(process.execPath, [MAIN, ...args], { env, encoding: 'utf8', timeout: 60_000 });

test('the defaults are those of the contract, and an empty variable is unset', () => {
  expect(readSettings({ PORT: '' })).toMatchObject({
    host: '127.0.0.1',
    port: 3000,
    logLevel: 'info',
    maxBodyBytes: 128 * 2 ** 20,
    deadlineMs: 30_000,
    apiKeys: [],
  });
});

test('--help and the manual list the same settings', () => {
  const listed = [...run({}, '--help').stdout.matchAll(/^ {2}([A-Z_]+) /gm)].map(([, name]) => name);
  const [manual] = readFileSync(`${ROOT}docs/operations.md`, 'utf8').match(/^## Settings$.*?^#/ms);
  expect(listed).toHaveLength(Object.keys(readSettings({})).length);
  expect([...manual.matchAll(/^\| `([A-Z_]+)` \|/gm)].map(([, name]) => name)).toEqual(listed);
});

test.each([
  ['PORT', '80a'],
  ['WORKERS', '0'],
  ['DEADLINE_MS', '1.5'],
  ['MAX_BODY_BYTES', '10mb'],
  ['LOG_LEVEL', 'loud'],
  ['HOST', 'localhost:80'],
  ['CORS_ORIGINS', 'app.example'],
  ['CORS_ORIGINS', 'https://app.example/page'],
  ['API_KEYS', ','],
  ['API_KEYS', 'my secret'],
])('%s=%s is refused in one line that names it', (name, value) => {
  const { status, stderr } = run({ [name]: value });
  expect([status, stderr]).toEqual([1, expect.stringMatching(`^stick-division: ${name} must be .*\n$`)]);
  expect(stderr).not.toContain('secret');
});

test('an unknown flag is refused', () => {
  expect(run({}, '--port')).toMatchObject({ status: 1, stderr: expect.stringContaining('--port') });
});

test('serve takes a port and a host, which override the variables', async () => {
  const flags = ['serve', '--port', '0', '--host', '127.0.0.1'];
  const server = await ownServer({ PORT: '1', HOST: 'no such host' }, [process.execPath, MAIN, ...flags]);
  expect((await server.call('/healthz')).status).toBe(200);
});

test('a port in use is one line', async () => {
  const { port } = await ownServer();
  expect(run({ PORT: String(port) })).toMatchObject({
    status: 1,
    stdout: '',
    stderr: `stick-division: Port ${port} on 127.0.0.1 is in use. Give another with --port or PORT.\n`,
  });
});
