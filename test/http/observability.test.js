import { expect, test } from 'vitest';
import { ownServer, sharedServer } from '../support/server.js';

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
