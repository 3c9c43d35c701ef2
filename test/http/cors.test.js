import { expect, test } from 'vitest';
import { RUNNING_EXAMPLE } from '../support/cases.js';
import { ownServer } from '../support/server.js';

const ALLOWED = 'access-control-allow-origin';
const origin = 'https://app.example';
const preflight = (server, from) =>
  server.call('/solve', {
    method: 'OPTIONS',
    headers: {
      origin: from,
      'access-control-request-method': 'POST',
      'access-control-request-headers': 'authorization',
    },
  });

test('it is off by default', async () => {
  const { status, headers } = await preflight(await ownServer(), origin);
  expect([status, headers.get(ALLOWED)]).toEqual([405, null]);
});

test('a listed origin may ask without a key, and read answers and problems', async () => {
  const server = await ownServer({ CORS_ORIGINS: 'http://localhost:5173, https://App.example/', API_KEYS: 'sesame' });
  const asked = await preflight(server, origin);
  expect([asked.status, asked.headers.get(ALLOWED), asked.headers.get('access-control-allow-headers')]).toEqual([
    204,
    origin,
    'authorization',
  ]);
  expect((await preflight(server, 'https://other.example')).headers.get(ALLOWED)).toBeNull();
  expect((await server.post('/solve', {}, { origin })).headers.get(ALLOWED)).toBe(origin);

  const { headers } = await server.post('/solve', RUNNING_EXAMPLE, { origin, authorization: 'Bearer sesame' });
  expect(headers.get('vary')).toBe('Origin, Accept, Accept-Encoding');
  expect(headers.get('access-control-expose-headers')).toContain('Table-Warnings');
});

test('* lets in every origin', async () => {
  expect((await preflight(await ownServer({ CORS_ORIGINS: '*' }), origin)).headers.get(ALLOWED)).toBe('*');
});
