import { expect } from 'vitest';
import { RUNNING_EXAMPLE } from './cases.js';
import { expectProblem } from './contract.js';
import { eventually } from './server.js';

/** Many minutes of work, on one worker or all. */
export const SLOW = { sticks: [8, 7, 6], k: 3e6, strategy: 'search-naive' };
export const ENDLESS = { instances: Array(2000).fill(SLOW) };
export const FOR_A_WORKER = { sticks: Array(20_000).fill(3), k: 7 };

export function expectOverloaded(response) {
  expectProblem(response, 503, 'OVERLOADED');
  expect(response.headers.get('retry-after')).toBe('1');
}

export async function expectServing(server) {
  expect((await server.post('/solve', RUNNING_EXAMPLE)).status).toBe(200);
  expect((await server.call('/healthz')).status).toBe(200);
  expect((await server.call('/readyz')).status).toBe(200);
}

export async function expectRecovered(server) {
  for (const name of ['held_bytes', 'pooled_requests', 'busy_workers'])
    await server.until(name, (value) => value === 0);
  // Where a test has set a short time for uploads, a slow machine may need another try.
  const inTime = (response) => response.status !== 408 && response;
  expect((await eventually(() => server.post('/solve', FOR_A_WORKER).then(inTime, () => false))).status).toBe(200);
}
