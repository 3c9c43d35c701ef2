import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { RUNNING_EXAMPLE } from '../support/cases.js';
import { expectProblem } from '../support/contract.js';
import { FOR_A_WORKER } from '../support/load.js';
import { clientOf, eventually, MAIN, ownServer } from '../support/server.js';
import { head, openSocket, readResponse } from '../support/socket.js';

describe('on SIGTERM', () => {
  test('readiness fails, accepted requests finish, new ones are turned away, and the process exits', async () => {
    const server = await ownServer({ DRAIN_MS: '200' });
    const body = JSON.stringify(FOR_A_WORKER);
    const accepted = await openSocket(server.port);
    accepted.write(head('/solve', body.length));
    await server.until('held_bytes', (bytes) => bytes > 0);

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
    const server = await ownServer({ DRAIN_MS: '0' });
    (await openSocket(server.port)).write(head('/solve', 100));
    await server.until('held_bytes', (bytes) => bytes > 0);
    server.child.kill('SIGTERM');
    await eventually(() => server.logs.some(({ msg }) => msg === 'shutting down'));
    server.passDeadline();
    expect(await server.exited).toEqual([1, null]);
    await eventually(() => server.logs.at(-1).msg === 'exiting with requests unfinished');
  });

  test('an upload that was refused is not waited for', async () => {
    const server = await ownServer({ DRAIN_MS: '0', MAX_BODY_BYTES: '1000' });
    const socket = await openSocket(server.port);
    socket.write(`${head('/solve', 5000)}{`);
    expectProblem(await readResponse(socket), 413, 'BODY_TOO_LARGE');
    server.child.kill('SIGTERM');
    expect(await server.exited).toEqual([0, null]);
    await eventually(() => server.logs.some(({ status }) => status === 413));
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
    async function backedUp() {
      const server = await ownServer({ DRAIN_MS: '0' });
      server.child.stdout.pause();
      const socket = await openSocket(server.port);
      socket
        .resume()
        .write(`GET /nowhere HTTP/1.1\r\nHost: test\r\nX-Request-Id: ${'x'.repeat(128)}\r\n\r\n`.repeat(REQUESTS));
      await server.until('requests_total{route="unknown",status="404"}', (ended) => ended === REQUESTS);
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
      const { child, exited, passDeadline } = await backedUp();
      // Node would read the rest on exit, and the last line may be cut short.
      child.stdout.removeAllListeners('data').removeAllListeners('end');
      child.kill('SIGTERM');
      await eventually(() => child.exitCode !== null || !passDeadline());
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
