import { expect, test } from 'vitest';
import { VERSION } from '../../src/base/package.js';
import { eventually, ownServer, sharedServer } from '../support/server.js';

const server = sharedServer();
const request = { sticks: [{ length: 98_765_432, label: 'private' }, 7], k: 3, strategy: 'select-sandwich' };

test('a request has one log line, with its facts and none of its content', async () => {
  const { json, headers } = await server.post('/solve', request, { 'x-request-id': 'order-17' });
  await server.post('/solve', { private: 1 }, { 'x-request-id': 'order-18' });
  expect(headers.get('x-request-id')).toBe('order-17');
  expect(await server.logOf('order-18')).toMatchObject({ status: 400, code: 'INVALID_REQUEST' });
  expect(server.logs.filter(({ requestId }) => requestId === 'order-17')).toMatchObject([
    { route: '/solve', status: 200, size: 2, strategy: 'select-sandwich', ms: expect.any(Number), ...json.timing },
  ]);
  expect(JSON.stringify(server.logs)).not.toMatch(/private|98765432/);
});

test.each(['two words', '"quoted"', 'x'.repeat(129)])('the request id %s is replaced', async (id) => {
  const { headers } = await server.post('/solve', request, { 'x-request-id': id });
  expect(headers.get('x-request-id')).toMatch(/^[\da-f-]{36}$/);
});

test('metrics count by route, status and strategy, and no label comes from a caller', async () => {
  const fresh = await ownServer();
  await fresh.post('/solve', request);
  await fresh.post('/solve', request);
  await fresh.post('/solve', { ...request, strategy: 'invented' });
  for (const path of ['/invented-1', '/invented-2', '/docs/static/invented']) await fresh.call(path);
  const { text } = await fresh.call('/metrics');
  for (const line of [
    'stick_division_requests_total{route="/solve",status="200"} 2',
    'stick_division_requests_total{route="/solve",status="400"} 1',
    'stick_division_request_seconds_count{route="/solve",status="200"} 2',
    'stick_division_solve_seconds_count{strategy="select-sandwich"} 2',
    'stick_division_refusals_total{reason="queue"} 0',
    'stick_division_queue_length 0',
    'nodejs_eventloop_lag_p99_seconds ',
  ]) {
    expect(text).toContain(`\n${line}`);
  }
  expect(text).not.toContain('invented');
});

const [TRACE, PARENT] = ['0af7651916cd43dd8448eb211c80319c', 'b7ad6b7169203331'];

test.each([
  [`00-${TRACE}-${PARENT}-01`, true],
  [`01-${TRACE}-${PARENT}-00-more`, true],
  [`00-${TRACE}-${PARENT}-01-more`, false],
  [`ff-${TRACE}-${PARENT}-01`, false],
  [`00-${'0'.repeat(32)}-${PARENT}-01`, false],
  [`00-${TRACE.toUpperCase()}-${PARENT}-01`, false],
])('the ids of the traceparent %s are logged: %s', async (traceparent, isValid) => {
  const { headers } = await server.post('/solve', request, { traceparent });
  const { traceId, parentId } = await server.logOf(headers.get('x-request-id'));
  expect([traceId, parentId]).toEqual(isValid ? [TRACE, PARENT] : [undefined, undefined]);
});

test('the version is in the start line and in a metric', async () => {
  expect(server.logs[0]).toMatchObject({ version: VERSION, msg: expect.stringContaining('listening') });
  expect(await server.metric(`stick_division_build_info{version="${VERSION}"}`)).toBe(1);
});

test('a heap too small for the largest body gets a warning, and lines lost to a closed output are counted', async () => {
  const small = await ownServer({ WORKER_HEAP_MB: '64' });
  await eventually(() => small.logs.some(({ level, msg }) => level === 40 && /Raise it to 512/.test(msg)));
  expect(server.logs.filter(({ level }) => level === 40)).toEqual([]);
  small.child.stdout.destroy();
  await small.until('dropped_log_lines_total', (lines) => lines > 2);
});
