import { expect, test } from 'vitest';
import { expectOverloaded, expectRecovered, expectServing } from '../support/load.js';
import { ownServer } from '../support/server.js';
import { openSocket, readResponse, wholeRequest } from '../support/socket.js';

/** A short request, whose answer is more than the buffers of a connection hold. */
const LONG_ANSWER = JSON.stringify({ sticks: [`1${'7'.repeat(90)}`], parts: 100_000, offsets: true });

test('an answer that is not read counts as held, so slow readers cannot add up', async () => {
  const server = await ownServer({ MAX_HELD_BYTES: '20000000' });
  const reader = await openSocket(server.port);
  reader.write(wholeRequest('/split', LONG_ANSWER));
  await server.until('held_bytes', (bytes) => bytes > 10e6);

  expectOverloaded(await server.post('/split', LONG_ANSWER));
  await expectServing(server);
  expect((await readResponse(reader)).json.plan[0].offsets).toHaveLength(100_001);
  await expectRecovered(server);
});

test('a reader that stands still is cut off', async () => {
  const server = await ownServer({ STALL_MS: '1000' });
  (await openSocket(server.port)).write(wholeRequest('/split', LONG_ANSWER, 'X-Request-Id: idle\r\n'));
  expect(await server.logOf('idle')).toMatchObject({ status: 499 });
  await expectRecovered(server);
});
