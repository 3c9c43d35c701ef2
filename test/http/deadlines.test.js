import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { expectProblem } from '../support/contract.js';
import { ENDLESS, expectRecovered } from '../support/load.js';
import { eventually, ownServer } from '../support/server.js';
import { head, openSocket, readResponse, wholeRequest } from '../support/socket.js';

describe('work is stopped', () => {
  test('at the deadline, with a 504', async () => {
    const server = await ownServer();
    const answer = server.post('/solve/batch', ENDLESS);
    await server.until('busy_workers', (workers) => workers === 1);
    server.passDeadline();
    expectProblem(await answer, 504, 'DEADLINE_EXCEEDED', /3,600,000 ms/);
    await expectRecovered(server);
  });

  test('when its caller leaves', async () => {
    const server = await ownServer();
    const socket = await openSocket(server.port);
    socket.write(wholeRequest('/solve/batch', JSON.stringify(ENDLESS), 'X-Request-Id: gone\r\n'));
    await server.until('pooled_requests', (requests) => requests === 1);
    socket.destroy();
    expect(await server.logOf('gone')).toMatchObject({ status: 499 });
    await expectRecovered(server);
  });

  test('but not because the connection is silent meanwhile', async () => {
    const server = await ownServer({ STALL_MS: '500', DEADLINE_MS: '1000' });
    const uploaded = (response) => response.status !== 408 && response;
    expectProblem(
      await eventually(() => server.post('/solve/batch', ENDLESS).then(uploaded)),
      504,
      'DEADLINE_EXCEEDED',
    );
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
