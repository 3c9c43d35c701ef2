import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { StickDivisionError } from '../../src/base/errors.js';
import { RUNNING_EXAMPLE } from '../support/cases.js';
import { expectProblem } from '../support/contract.js';
import { clientOf, eventually, ROOT, startServer } from '../support/server.js';
import { freePort, program, scratchFolder } from '../support/shell.js';
import { head, openSocket, readResponse } from '../support/socket.js';

const folder = scratchFolder();
const replicas = [];
const messages = [];
let nginx;
let proxy;

// The shipped file, with only its port and paths changed. The list of replicas is that of a host without Docker.
beforeAll(async () => {
  replicas.push(await startServer(), await startServer());
  const port = await freePort();
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((use) => `${use}_temp_path ${folder}/${use};`);
  const configuration = readFileSync(`${ROOT}deploy/nginx.conf`, 'utf8')
    .replace('listen 8080', `listen 127.0.0.1:${port}`)
    .replace('/var/log/nginx/access.log', `${folder}/log`)
    .replace('http {', `http { ${paths.join(' ')}`);
  writeFileSync(`${folder}/nginx.conf`, configuration);
  writeFileSync(
    `${folder}/replicas.conf`,
    replicas.map((each) => `server 127.0.0.1:${each.port} max_fails=0;`).join('\n'),
  );
  chmodSync(folder, 0o755);
  const flags = [
    '-e',
    'stderr',
    '-c',
    `${folder}/nginx.conf`,
    '-g',
    `daemon off; user nobody nogroup; pid ${folder}/pid;`,
  ];
  // Node's pipes are sockets, as standard output and standard error are under systemd.
  nginx = spawn(program('nginx/bin/nginx'), flags, { stdio: ['ignore', 'pipe', 'pipe'] });
  nginx.stderr.on('data', (text) => messages.push(String(text)));
  proxy = clientOf(`http://127.0.0.1:${port}`);
  await eventually(() => {
    if (nginx.exitCode !== null) throw new Error(`nginx did not start: ${messages.join('')}`);
    return proxy.call('/healthz').catch(() => false);
  });
});

afterAll(async () => {
  if (nginx?.kill()) await once(nginx, 'exit');
  await Promise.all(replicas.map((replica) => replica.stop()));
});

const logged = () =>
  readFileSync(`${folder}/log`, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const served = (replica) => replica.logs.filter(({ route, status }) => route === '/solve' && status === 200).length;
const untilServing = (replica, before = served(replica)) => eventually(() => served(replica) > before + 50);

async function restart(index, signal) {
  const { child, exited, port } = replicas[index];
  await untilServing(replicas[index]);
  child.kill(signal);
  await exited;
  await untilServing(replicas[1 - index]);
  replicas[index] = await startServer({ PORT: String(port) });
  await untilServing(replicas[index]);
}

/** Runs an action while eight clients send small and large requests, and returns the answers that were not right. */
async function failuresDuring(action) {
  const large = JSON.stringify({ sticks: Array(300_000).fill(2.5), k: 300_000 });
  const failures = [];
  let isOver = false;
  const clients = Array.from({ length: 8 }, async (_, client) => {
    const [body, length] = client < 2 ? [large, '5/2'] : [RUNNING_EXAMPLE, '2'];
    for (let sent = 0; !isOver && sent < 100_000; sent++) {
      const { json } = await proxy.post('/solve', body).catch((error) => ({ json: error }));
      if (json?.cutLength?.exact !== length) failures.push(json);
    }
  });
  await action().finally(() => {
    isOver = true;
  });
  await Promise.all(clients);
  return failures;
}

describe('no request fails', () => {
  test('when a replica is killed under load', async () => {
    expect(await failuresDuring(() => restart(0, 'SIGKILL'))).toEqual([]);
  });

  test('when each replica is restarted in turn', async () => {
    expect(await failuresDuring(() => restart(0, 'SIGTERM').then(() => restart(1, 'SIGTERM')))).toEqual([]);
  });
});

test("the service's answers, problems and request ids pass through", async () => {
  const response = await proxy.post('/solve', { sticks: [1], k: 0 }, { 'x-request-id': 'order-17' });
  expectProblem(response, 400, 'INVALID_REQUEST', /whole number/);
  expect(response.headers.get('x-request-id')).toBe('order-17');
  expect((await proxy.post('/solve', JSON.stringify(RUNNING_EXAMPLE).padEnd(2 ** 27))).json.cuts).toBe(8);
});

test('a silent replica is passed over', async () => {
  const [silent, other] = replicas;
  const before = served(other);
  silent.child.kill('SIGSTOP');
  onTestFinished(() => silent.child.kill('SIGCONT'));
  const answers = await Promise.all(Array.from({ length: 4 }, () => proxy.post('/solve', RUNNING_EXAMPLE)));
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
  await eventually(() => served(other) >= before + 4);
  await eventually(() => logged().some(({ replicaStatus }) => replicaStatus === '504, 200'));
});

test('HTTP/1.0 needs no Host', async () => {
  const socket = await openSocket(proxy.port);
  socket.write('GET /healthz HTTP/1.0\r\n\r\n');
  expect((await readResponse(socket)).json).toEqual({ status: 'ok' });
});

test('large uploads are limited in number, and small requests pass them', async () => {
  const sockets = await Promise.all(Array.from({ length: 257 }, () => openSocket(proxy.port)));
  for (const socket of sockets) socket.write(head('/solve', 2e6));
  expectProblem(
    await Promise.any(sockets.map(async (socket) => once(socket, 'readable').then(() => readResponse(socket)))),
    503,
    'OVERLOADED',
  );
  expect((await proxy.post('/solve', RUNNING_EXAMPLE)).status).toBe(200);
});

function expectOwnProblem(response, status, code, detail) {
  expectProblem(response, status, code, detail);
  const { type, title } = new StickDivisionError(code, '').toProblem();
  expect(response.json).toMatchObject({ type, title });
}

describe("nginx's own refusals are problems", () => {
  test.each([
    ['too large a body', head('/solve', 2 ** 27 + 1), 413, 'BODY_TOO_LARGE', /134217729 bytes/],
    ['too long a header', head('/solve', 0, `X-Long: ${'a'.repeat(20_000)}\r\n`), 431, 'INVALID_REQUEST'],
    ['too long a URL', head(`/${'a'.repeat(20_000)}`, 0), 431, 'INVALID_REQUEST'],
    ['a wrong length', head('/solve', 'many'), 400, 'MALFORMED_BODY'],
    ['a wrong URL', head('/%zz', 0), 400, 'MALFORMED_BODY'],
    [
      'an unknown coding',
      head('/solve', 0).replace('Content-Length: 0', 'Transfer-Encoding: x'),
      400,
      'MALFORMED_BODY',
    ],
    ['TRACE', 'TRACE / HTTP/1.1\r\nHost: test\r\n\r\n', 405, 'METHOD_NOT_ALLOWED'],
    ['its own pages', head('/.problem/internal', 0), 404, 'NOT_FOUND'],
  ])('for %s', async (_, text, ...problem) => {
    const socket = await openSocket(proxy.port);
    socket.write(text);
    const response = await readResponse(socket);
    expectOwnProblem(response, ...problem);
    expect(response.headers.get('allow')).toBe(response.status === 405 ? 'GET, HEAD, POST' : null);
  });

  test('when no replica is left', async () => {
    await Promise.all(replicas.map((replica) => replica.stop()));
    const response = await proxy.post('/solve?k=private', RUNNING_EXAMPLE, { 'x-request-id': 'last' });
    expectOwnProblem(response, 503, 'OVERLOADED');
    expect(response.headers.get('retry-after')).toBe('1');
    expect(await eventually(() => logged().find(({ requestId }) => requestId === 'last'))).toMatchObject({
      path: '/solve',
    });
    expect(JSON.stringify([logged(), messages])).not.toContain('private');
  });
});
