import { onTestFinished } from 'vitest';
import { Pool } from '../../dist/http/workers/pool.js';

const jobOf = (request) => ({
  path: 'solve',
  bytes: Buffer.from(JSON.stringify(request)),
  format: 'json',
  answerAs: 'json',
  query: '',
});
export const QUICK = { sticks: [8, 7], k: 3 };
export const running = (pool, request, { signal } = new AbortController()) =>
  pool.run('answer', jobOf(request), signal);

export function poolOf(size) {
  const pool = new Pool(size, 32, () => {});
  onTestFinished(() => pool.close());
  return pool;
}
