import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { RUNNING_EXAMPLE } from '../support/cases.js';
import { expectProblem } from '../support/contract.js';
import { sharedServer } from '../support/server.js';
import { head, openSocket } from '../support/socket.js';

const server = sharedServer({ MAX_BODY_BYTES: '4000000', MAX_HELD_BYTES: '5000000' });
const GZIP = { 'content-encoding': 'gzip' };
const padded = (bytes) => gzipSync(JSON.stringify(RUNNING_EXAMPLE).padStart(bytes));

test.each([0, 20_000, 4_000_000])('a body that inflates to %i bytes or more is read', async (bytes) => {
  expect((await server.post('/solve', padded(bytes), GZIP)).json.cuts).toBe(8);
});

test('so is a table in two members', async () => {
  const body = Buffer.concat([gzipSync('length\n8\n'), gzipSync('7\n6\n')]);
  expect((await server.post('/solve?k=7', body, { ...GZIP, 'content-type': 'text/csv' })).json.cuts).toBe(6);
});

test('the limit is on the inflated size', async () => {
  expectProblem(await server.post('/solve', padded(4_000_001), GZIP), 413, 'BODY_TOO_LARGE', /inflated/);
});

test('so is admission', async () => {
  const holder = await openSocket(server.port);
  holder.write(head('/solve', 3_000_000));
  await server.until('held_bytes', (bytes) => bytes === 3_000_000);
  expectProblem(await server.post('/solve', padded(3_000_000), GZIP), 503, 'OVERLOADED');
  holder.destroy();
  await server.until('held_bytes', (bytes) => bytes === 0);
});

test.each([
  ['cut short', padded(0).subarray(0, -3)],
  ['followed by other bytes', Buffer.concat([padded(0), Buffer.from('more')])],
  ['followed by a zero and more', Buffer.concat([padded(0), Buffer.from('\0more')])],
])('gzip that is %s is refused', async (_, body) => {
  expectProblem(await server.post('/solve', body, GZIP), 400, 'MALFORMED_BODY', /not valid gzip/);
});

test.each([
  ['gzip, br', 5000, 'gzip'],
  ['gzip', 100, 'gzip'],
  ['gzip', 2, null],
  ['gzip;q=0', 5000, null],
  ['identity', 5000, null],
])('with Accept-Encoding: %s, a plan of %i rows is encoded as %s', async (accepted, rows, encoding) => {
  const request = { sticks: Array(rows).fill(3), k: 1, plan: true };
  const { headers, json } = await server.post('/solve', request, { 'accept-encoding': accepted });
  expect([headers.get('content-encoding'), json.plan.length]).toEqual([encoding, rows]);
});

test("the reference's long files are compressed too", async () => {
  const { headers } = await server.call('/docs/static/swagger-ui-bundle.js');
  expect([headers.get('content-encoding'), headers.get('vary')]).toEqual(['gzip', 'Accept-Encoding']);
});
