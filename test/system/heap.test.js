import { expect, test } from 'vitest';
import { expectProblem } from '../support/contract.js';
import { FOR_A_WORKER, SLOW } from '../support/load.js';
import { poolOf, QUICK, running } from '../support/pool.js';
import { ownServer, sharedServer } from '../support/server.js';

const server = sharedServer({ WORKER_HEAP_MB: '64' });
const LONG = `Ł\\n${'x'.repeat(4e7)}`;
const many = (times, item) => Array.from({ length: times }, (_, index) => item(index)).join(',');
const fractions = (times) => `{"k":1,"sticks":[${many(times, (i) => `"${i + 1}/${'3'.repeat(20)}"`)}]}`;

// One allocation far past the heap's limit would end the whole process.
test.each([
  ['a label', '/solve', 422, () => `{"k":1,"plan":true,"sticks":[{"length":1,"label":"${LONG}"}]}`],
  ['a length', '/solve', 422, () => `{"k":1,"sticks":["${LONG}"]}`],
  ["a field's name", '/solve', 400, () => `{"${LONG}":1}`],
  ['an id', '/solve/batch', 200, () => `{"instances":[{"id":"${LONG}"}]}`],
  ["an agent's name", '/cake', 422, () => `{"agents":[{"name":"${LONG}","values":[1]}]}`],
  ['a cell', '/solve?k=1', 422, () => `length,label\n1,${LONG}`, 'text/csv'],
  [
    'a plan',
    '/solve',
    200,
    () => `{"k":1,"plan":true,"sticks":[${many(1e5, () => `{"length":1,"label":"${'Ł'.repeat(200)}"}`)}]}`,
  ],
  ['a list of offsets', '/split', 200, () => '{"sticks":[1e12],"parts":1e6,"offsets":true}'],
  [
    'a list of seats',
    '/apportion',
    200,
    () => `{"seats":7,"method":"dhondt","parties":[${many(1e6, (i) => `{"name":"Ł${i}","votes":1}`)}]}`,
  ],
  ['a list to sort', '/solve', 200, () => `{"k":1.2e7,"strategy":"search-sandwich","sticks":[${many(1e7, () => 3)}]}`],
  ['a list of long terms', '/solve', 500, () => fractions(3e6)],
])(
  'with a small heap, %s that is huge leaves the process serving',
  async (_, path, status, body, type = 'application/json') => {
    expect((await server.post(path, body(), { 'content-type': type })).status).toBe(status);
    expect((await server.post('/solve', FOR_A_WORKER)).status).toBe(200);
  },
);

test('a worker that dies fails its own request only, and is replaced', async () => {
  const small = await ownServer({ WORKER_HEAP_MB: '32' });
  const fatal = small.post('/solve', fractions(1e6), { 'x-request-id': 'fatal' });
  await Promise.race([fatal, small.until('busy_workers', (workers) => workers === 1)]);
  const waiting = small.post('/solve', FOR_A_WORKER);

  expectProblem(await fatal, 500, 'INTERNAL', /X-Request-Id/);
  expect((await small.logOf('fatal')).err.code).toBe('ERR_WORKER_OUT_OF_MEMORY');
  expect((await waiting).status).toBe(200);
  expect(await small.metric('stick_division_workers')).toBe(1);
});

test('a thread that dies is replaced, also after jobs were aborted while threads were starting', async () => {
  const pool = poolOf(2);
  await Promise.all([running(pool, QUICK), running(pool, QUICK)]);
  for (let round = 0; round < 3; round++) {
    const [first, waiting] = [new AbortController(), new AbortController()];
    const aborted = running(pool, SLOW, first).catch(() => {});
    first.abort();
    const done = running(pool, QUICK);
    const others = Promise.allSettled([aborted, running(pool, SLOW, waiting), running(pool, SLOW, waiting)]);
    await done;
    waiting.abort();
    await others;
  }
  const fatal = { sticks: Array.from({ length: 600_000 }, (_, i) => `${i + 1}/${'3'.repeat(40)}`), k: 1 };
  await expect(running(pool, fatal)).rejects.toMatchObject({ code: 'ERR_WORKER_OUT_OF_MEMORY' });
  expect(pool.threads).toBe(2);
});
