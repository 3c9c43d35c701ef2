import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { VERSION } from '../src/base/package.js';
import { didYouMean } from '../src/command/parse-flags.js';
import { heapWarning, readSettings } from '../src/http/settings.js';
import { eventually, MAIN, ownServer, ROOT } from './support/server.js';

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

test.each([
  ['slove 8 -k 3', 'There is no subcommand "slove". Did you mean solve?'],
  ['help eval', 'There is no subcommand "eval". Did you mean evaluate?'],
  ['version', 'Did you mean --version?'],
  ['8 7 6 -k 7', 'There is no subcommand "8". Begin with one of solve, evaluate'],
  ['--verison', 'There is no flag "--verison". Did you mean --version?'],
  ['-v', 'Did you mean -V?'],
  ['-port 80', 'Did you mean --port?'],
  ['--solve 8', 'Did you mean solve?'],
  ['-k 3 8 7', 'There is no flag "-k" without a subcommand. Begin with one of solve'],
  ['-k 3 solve 8', 'Put the subcommand first, and "-k" after it: stick-division solve'],
  ['--port 0 serve', 'Put the subcommand first, and "--port" after it: stick-division serve'],
  ['serve --prot=80', 'serve has no flag "--prot". Did you mean --port?'],
  ['serve --constructor', 'Its flags are --port and --host'],
  ['serve 8080', 'serve has no argument "8080". Its flags are --port and --host'],
  ['--port', '--port needs a value'],
  ['--host --port 0', '--host needs a value'],
  ['--port 80a', '--port must be a whole number'],
  ['--openapi=no', '--openapi takes no value'],
  ['--a\x1b[2J\x9b\n\u202e', '"--a\\u001b[2J\\u009b\\n\\u202e"'],
])('%j exits with 2, and says %s', (args, message) => {
  expect(run({}, ...args.split(' '))).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ['--hots', 'Did you mean --host?'],
  ['--post', 'Did you mean --host or --port?'],
  ['--krf', 'Did you mean --kerf?'],
  ['--CutLength', 'Did you mean --cut-length?'],
  ['--cut', 'Did you mean --cut-length?'],
  ['--k', 'Did you mean -k?'],
  ['-x', undefined],
  ['--', undefined],
  ['--width', undefined],
])('the suggestion for %s is %s', (given, suggestion) => {
  expect(didYouMean(given, ['-k', '--kerf', '--cut-length', '--host', '--port'])).toBe(suggestion);
});

test('-V is --version, and --help may stand before its subcommand', () => {
  for (const flag of ['-V', '--version']) expect(run({}, flag)).toMatchObject({ status: 0, stdout: `${VERSION}\n` });
  expect(run({}, '--help', 'split').stdout).toMatch(/^Usage: stick-division split/);
});

test.each([
  ['--max-old-space-size=4096', true],
  ['--no-warnings "--max_old_space_size=100"', true],
  ['--max-old-space-size-percentage 10', true],
  ['--max-heap-size=100', true],
  ['--max-old-space-size=0', false],
  ['--max-semi-space-size=64', false],
])("Node's flags %s override WORKER_HEAP_MB: %s", (flags, overrides) => {
  const settings = readSettings({});
  expect([heapWarning(settings, { NODE_OPTIONS: flags }, []), heapWarning(settings, {}, flags.split(' '))]).toEqual(
    [/^NODE_OPTIONS has --max/, /^Node's command line has --max/].map((opening) =>
      overrides ? expect.stringMatching(opening) : undefined,
    ),
  );
});

test('the service warns at its start of a heap that NODE_OPTIONS sets', async () => {
  const { logs } = await ownServer({ NODE_OPTIONS: '--max-old-space-size=300' });
  const { msg } = await eventually(() => logs.find(({ level }) => level === 40));
  expect(msg).toContain('--max-old-space-size=300, which overrides WORKER_HEAP_MB (1536)');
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
