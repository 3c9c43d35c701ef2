import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { RUNNING_EXAMPLE } from '../support/cases.js';
import { expectProblem } from '../support/contract.js';
import { clientOf, eventually, MAIN, ownServer } from '../support/server.js';
import { head, openSocket, readResponse, wholeRequest } from '../support/socket.js';

/** Many minutes of work, on one worker or all. */
const ENDLESS = { instances: Array(2000).fill({ sticks: [8, 7, 6], k: 3e6, strategy: 'search-naive' }) };
const FOR_A_WORKER = { sticks: Array(20_000).fill(3), k: 7 };
/** Its answer is more than the buffers of a connection hold. */
const LONG_PLAN = JSON.stringify({ sticks: Array(100_000).fill(1.234567890123), k: 7, plan: true });
const PATIENT = { DEADLINE_MS: '600000', STALL_MS: '600000', TRANSFER_MS: '600000' };

const until = (server, name, test) =>
  eventually(async () => test(await server.metric(`stick_division_${name}`)), `${name}: ${test}`);

async function expectServing(server) {
  expect((await server.post('/solve', RUNNING_EXAMPLE)).status).toBe(200);
  expect((await server.call('/healthz')).status).toBe(200);
  expect((await server.call('/readyz')).status).toBe(200);
}

async function expectRecovered(server) {
  await until(server, 'held_bytes', (bytes) => bytes === 0);
  await until(server, 'pooled_requests', (requests) => requests === 0);
  await until(server, 'busy_workers', (workers) => workers === 0);
  expect((await server.post('/solve', FOR_A_WORKER)).status).toBe(200);
}

function expectOverloaded(response) {
  expectProblem(response, 503, 'OVERLOADED');
  expect(response.headers.get('retry-after')).toBe('1');
}

describe('admission', () => {
  test('past the bytes held, a client that sends all before it reads still gets its 503', async () => {
    const server = await ownServer({ ...PATIENT, MAX_HELD_BYTES: '1000000' });
    const holder = await openSocket(server.port);
    holder.write(head('/solve', 900_000));
    await until(server, 'held_bytes', (bytes) => bytes === 900_000);

    for (const connection of ['keep-alive', 'close']) {
      const late = await openSocket(server.port);
      const request = wholeRequest('/solve', ' '.repeat(40e6), `Connection: ${connection}\r\n`);
      expect(await new Promise((resolve) => late.write(request, resolve))).toBeFalsy();
      expectOverloaded(await readResponse(late));
    }
    await expectServing(server);
    expect(await server.metric('stick_division_refusals_total{reason="memory"}')).toBe(2);
    holder.destroy();
    await expectRecovered(server);
  });

  test('past the queue, costly requests get 503 and cheap ones are served', async () => {
    const server = await ownServer({ ...PATIENT, WORKERS: '1', MAX_QUEUE: '1' });
    const holders = [await openSocket(server.port), await openSocket(server.port)];
    for (const holder of holders) holder.write(wholeRequest('/solve/batch', JSON.stringify(ENDLESS)));
    await until(server, 'pooled_requests', (requests) => requests === 2);

    expectOverloaded(await server.post('/solve', FOR_A_WORKER));
    expectOverloaded(await server.post('/solve', ENDLESS.instances[0]));
    await expectServing(server);
    for (const holder of holders) holder.destroy();
    await expectRecovered(server);
  });

  test('an answer that is not read counts as held, so slow readers cannot add up', async () => {
    const server = await ownServer({ ...PATIENT, MAX_HELD_BYTES: '20000000' });
    const reader = await openSocket(server.port);
    reader.write(wholeRequest('/solve', LONG_PLAN));
    await until(server, 'held_bytes', (bytes) => bytes > 10e6);

    expectOverloaded(await server.post('/solve', LONG_PLAN));
    await expectServing(server);
    expect((await readResponse(reader)).json.plan).toHaveLength(100_000);
    await expectRecovered(server);
  });

  test('a reader that stands still is cut off', async () => {
    const server = await ownServer({ STALL_MS: '1000' });
    (await openSocket(server.port)).write(wholeRequest('/solve', LONG_PLAN, 'X-Request-Id: idle\r\n'));
    expect(await server.logOf('idle')).toMatchObject({ status: 499 });
    await expectRecovered(server);
  });

  test('pipelined requests of a caller that left hold nothing', async () => {
    const server = await ownServer(PATIENT);
    const socket = await openSocket(server.port);
    socket.write(wholeRequest('/solve/batch', JSON.stringify(ENDLESS)));
    socket.write(wholeRequest('/solve', JSON.stringify(RUNNING_EXAMPLE)).repeat(20));
    await until(server, 'pooled_requests', (requests) => requests === 1);
    socket.destroy();
    await expectRecovered(server);
  });

  test('a body in chunks is refused once it passes the limit', async () => {
    const server = await ownServer({ MAX_BODY_BYTES: '1000' });
    const socket = await openSocket(server.port);
    socket.write(head('/solve', 0).replace('Content-Length: 0', 'Transfer-Encoding: chunked'));
    socket.write(`200\r\n${' '.repeat(512)}\r\n`.repeat(2));
    expectProblem(await readResponse(socket), 413, 'BODY_TOO_LARGE', /at least 1,024 bytes; the maximum is 1,000/);
  });
});

describe('work is stopped', () => {
  test('at the deadline, with a 504', async () => {
    const server = await ownServer({ WORKERS: '1', DEADLINE_MS: '3000' });
    expectProblem(await server.post('/solve/batch', ENDLESS), 504, 'DEADLINE_EXCEEDED', /3,000 ms/);
    await expectRecovered(server);
  });

  test('when its caller leaves', async () => {
    const server = await ownServer({ ...PATIENT, WORKERS: '1' });
    const socket = await openSocket(server.port);
    socket.write(wholeRequest('/solve/batch', JSON.stringify(ENDLESS), 'X-Request-Id: gone\r\n'));
    await until(server, 'pooled_requests', (requests) => requests === 1);
    socket.destroy();
    expect(await server.logOf('gone')).toMatchObject({ status: 499 });
    await expectRecovered(server);
  });

  test('but not because the connection is silent meanwhile', async () => {
    const server = await ownServer({ STALL_MS: '500', DEADLINE_MS: '2000' });
    expectProblem(await server.post('/solve/batch', ENDLESS), 504, 'DEADLINE_EXCEEDED');
  });
});

describe('a stalled upload gets 408', () => {
  test.each([
    ['in the body', `${head('/solve', 100)}{"sticks":`],
    ['in the headers', 'POST /solve HTTP/1.1\r\nHost: te'],
  ])('%s', async (_, start) => {
    const server = await ownServer({ STALL_MS: '1000' });
    const socket = await openSocket(server.port);
    const closed = once(socket, 'close');
    socket.write(start);
    expectProblem(await readResponse(socket), 408, 'REQUEST_TIMEOUT');
    await closed;
    await expectRecovered(server);
  });

  test('and so does one that only drips', async () => {
    const server = await ownServer({ TRANSFER_MS: '1000' });
    const socket = await openSocket(server.port);
    socket.write(head('/solve', 100_000));
    const drip = setInterval(() => socket.write(' '), 70);
    const response = await readResponse(socket).finally(() => clearInterval(drip));
    expectProblem(response, 408, 'REQUEST_TIMEOUT');
    await expectRecovered(server);
  });
});

test('a worker that dies fails its own request only, and is replaced', async () => {
  const server = await ownServer({ WORKERS: '1', WORKER_HEAP_MB: '32' });
  const parties = Array.from({ length: 800_000 }, (_, index) => ({ name: `party ${index}`, votes: 1 }));
  const fatal = server.post('/apportion', { parties, seats: 1, method: 'dhondt' }, { 'x-request-id': 'fatal' });
  await until(server, 'busy_workers', (workers) => workers === 1);
  const waiting = server.post('/solve', FOR_A_WORKER);

  expectProblem(await fatal, 500, 'INTERNAL', /X-Request-Id/);
  expect((await server.logOf('fatal')).err.code).toBe('ERR_WORKER_OUT_OF_MEMORY');
  expect((await waiting).status).toBe(200);
  expect(await server.metric('stick_division_workers')).toBe(1);
});

describe('on SIGTERM', () => {
  test('readiness fails, accepted requests finish, new ones are turned away, and the process exits', async () => {
    const server = await ownServer({ ...PATIENT, DRAIN_MS: '200' });
    const body = JSON.stringify(FOR_A_WORKER);
    const accepted = await openSocket(server.port);
    accepted.write(head('/solve', body.length));
    await until(server, 'held_bytes', (bytes) => bytes > 0);

    server.child.kill('SIGTERM');
    await eventually(async () => (await server.call('/readyz')).status === 503);
    await eventually(async () => (await server.post('/solve', RUNNING_EXAMPLE)).status === 503);
    expect((await server.call('/healthz')).status).toBe(200);
    accepted.write(body);
    const { status, headers } = await readResponse(accepted);
    expect([status, headers.get('connection')]).toEqual([200, 'close']);
    expect(await server.exited).toEqual([0, null]);
  });

  test('an upload that never ends cannot keep the process', async () => {
    const server = await ownServer({ ...PATIENT, DRAIN_MS: '0', DEADLINE_MS: '1' });
    (await openSocket(server.port)).write(head('/solve', 100));
    await until(server, 'held_bytes', (bytes) => bytes > 0);
    server.child.kill('SIGTERM');
    expect(await server.exited).toEqual([1, null]);
    await eventually(() => server.logs.at(-1).msg === 'exiting with requests unfinished');
  });

  test.skipIf(!existsSync('/dev/full'))('a log on a full disk stops neither the service nor its exit', async () => {
    const { port, stop } = await ownServer();
    await stop();
    const full = openSync('/dev/full', 'w');
    const env = { PORT: String(port), WORKERS: '1', DRAIN_MS: '0' };
    const child = spawn(process.execPath, [MAIN], { env, stdio: ['ignore', full, 'inherit'] });
    closeSync(full);
    onTestFinished(() => child.kill('SIGKILL'));
    const exited = once(child, 'exit');
    const { post } = clientOf(`http://127.0.0.1:${port}`);
    expect((await eventually(() => post('/solve', RUNNING_EXAMPLE).catch(() => undefined))).status).toBe(200);
    child.kill('SIGTERM');
    expect(await exited).toEqual([0, null]);
  });

  describe('with more log than its pipe holds', () => {
    const REQUESTS = 2500;
    async function backedUp(settings) {
      const server = await ownServer({ DRAIN_MS: '0', ...settings });
      server.child.stdout.pause();
      const probe = () => server.call('/nowhere', { headers: { 'x-request-id': 'x'.repeat(128) } });
      for (let sent = 0; sent < REQUESTS; sent += 50) await Promise.all(Array.from({ length: 50 }, probe));
      return server;
    }

    test('a late reader gets every line', async () => {
      const { child, exited, logs } = await backedUp();
      const closed = once(child, 'close');
      child.kill('SIGTERM');
      child.stdout.resume();
      await closed;
      expect(await exited).toEqual([0, null]);
      expect(logs.filter(({ status }) => status === 404)).toHaveLength(REQUESTS);
    });

    test('a reader that never reads cannot keep the process', async () => {
      const { child, exited } = await backedUp({ DEADLINE_MS: '1' });
      // Node would read the rest on exit, and the last line may be cut short.
      child.stdout.removeAllListeners('data').removeAllListeners('end');
      child.kill('SIGTERM');
      expect(await exited).toEqual([1, null]);
    });

    test('a reader that has left does not delay the exit', async () => {
      const { child, exited } = await backedUp();
      child.stdout.destroy();
      child.kill('SIGTERM');
      expect(await exited).toEqual([0, null]);
    });
  });
});
