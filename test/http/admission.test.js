import { describe, expect, test } from 'vitest';
import { RUNNING_EXAMPLE } from '../support/cases.js';
import { expectProblem } from '../support/contract.js';
import { ENDLESS, expectOverloaded, expectRecovered, expectServing, FOR_A_WORKER } from '../support/load.js';
import { ownServer } from '../support/server.js';
import { head, openSocket, readResponse, wholeRequest } from '../support/socket.js';

describe('admission', () => {
  test('past the bytes held, a client that sends all before it reads still gets its 503', async () => {
    const server = await ownServer({ MAX_HELD_BYTES: '1000000' });
    const holder = await openSocket(server.port);
    holder.write(head('/solve', 900_000));
    await server.until('held_bytes', (bytes) => bytes === 900_000);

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
    const server = await ownServer({ WORKERS: '1', MAX_QUEUE: '1' });
    const holders = [await openSocket(server.port), await openSocket(server.port)];
    for (const holder of holders) holder.write(wholeRequest('/solve/batch', JSON.stringify(ENDLESS)));
    await server.until('pooled_requests', (requests) => requests === 2);

    expectOverloaded(await server.post('/solve', FOR_A_WORKER));
    expectOverloaded(await server.post('/solve', ENDLESS.instances[0]));
    await expectServing(server);
    for (const holder of holders) holder.destroy();
    await expectRecovered(server);
  });

  test('pipelined requests of a caller that left hold nothing', async () => {
    const server = await ownServer();
    const socket = await openSocket(server.port);
    socket.write(wholeRequest('/solve/batch', JSON.stringify(ENDLESS)));
    socket.write(wholeRequest('/solve', JSON.stringify(RUNNING_EXAMPLE)).repeat(20));
    await server.until('pooled_requests', (requests) => requests === 1);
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
