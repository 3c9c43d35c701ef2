import { expect, test } from 'vitest';
import { RUNNING_EXAMPLE } from '../support/cases.js';
import { expectProblem } from '../support/contract.js';
import { sharedServer } from '../support/server.js';

const server = sharedServer({ API_KEYS: 'first-secret, second-secret', LOG_LEVEL: 'trace' });

test.each([
  '/solve',
  '/evaluate',
  '/curve',
  '/solve/batch',
  '/split',
  '/split/batch',
  '/apportion',
  '/apportion/districts',
  '/cake',
  '/preview',
  '/%73olve',
])('%s needs a key', async (path) => {
  const response = await server.post(path, RUNNING_EXAMPLE);
  expectProblem(response, 401, 'UNAUTHORIZED', /Authorization: Bearer/);
  expect(response.headers.get('www-authenticate')).toBe('Bearer realm="stick-division"');
});

test.each([
  ['Bearer first-secret', 200],
  ['bearer second-secret', 200],
  ['Bearer first-secre', 401],
  ['Bearer first-secret,second-secret', 401],
  ['Basic first-secret', 401],
  ['Bearer', 401],
])('"%s" gets %i', async (authorization, status) => {
  expect((await server.post('/solve', RUNNING_EXAMPLE, { authorization })).status).toBe(status);
  expect((await server.call('/metrics', { headers: { authorization } })).status).toBe(status);
});

test.each(['/', '/docs', '/openapi.json', '/healthz', '/readyz'])('%s is open', async (path) => {
  expect((await server.call(path)).status).toBe(200);
});

test.each([
  ['first-secret', 1],
  ['second-secret', 2],
  ['third-secret', undefined],
])('the log gives %s the position %s', async (key, position) => {
  await server.post('/solve', RUNNING_EXAMPLE, { authorization: `Bearer ${key}`, 'x-request-id': `key-${position}` });
  expect((await server.logOf(`key-${position}`)).key).toBe(position);
});

test('no key is logged', async () => {
  await server.post('/solve?key=first-secret', {}, { authorization: 'Bearer first-secret', 'x-request-id': 'last' });
  await server.logOf('last');
  expect(JSON.stringify(server.logs)).not.toContain('secre');
});
