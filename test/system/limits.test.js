import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { withDenominatorDigits } from '../support/cases.js';
import { expectProblem } from '../support/contract.js';
import { MAIN, startServer } from '../support/server.js';
import { dataIn, run } from '../support/shell.js';

// The kernel caps the memory above idle, and a refusal has far less of it than an answer. The benchmarks measure the time.
async function capped(mib) {
  const server = await startServer({}, [process.execPath, MAIN]);
  // Long enough to wait for the worker.
  await server.post('/solve', { sticks: Array(20_000).fill(3), k: 7 });
  const idle = dataIn(readFileSync(`/proc/${server.child.pid}/status`, 'utf8'));
  run('prlimit', [`--pid=${server.child.pid}`, `--data=${idle + mib * 2 ** 20}`]);
  return server;
}
let answering;
let refusing;
beforeAll(async () => {
  answering = await capped(2400);
  refusing = await capped(850);
});
afterAll(() => Promise.all([answering?.stop(), refusing?.stop()]));

const MIB = 2 ** 20;
const repeat = (item, times) => `${item},`.repeat(times - 1) + item;
const sticks = (item, times, more = '') => `{"sticks":[${repeat(item, times)}],"k":7${more}}`;
const parties = (times, more) => ({ parties: Array(times).fill({ votes: 5 }), seats: 7, method: 'dhondt', ...more });
const district = (times) => ({ seats: 7, parties: Array(times).fill({ name: 'A', votes: 5 }) });
const districts = (all) => ({ districts: all, method: 'dhondt' });

const compounding = (_, agent) => ({ values: Array.from({ length: 1000 }, (_, i) => `1/${1e9 + 1000 * agent + i}`) });

/** What is limited, the route, the maximum, and a request that asks for so much. */
const LIMITS = [
  ['entries', '/solve', 1e7, (n) => sticks('1.25', n)],
  ['entries as objects', '/solve', 1e7, (n) => sticks('{"length":3}', n)],
  ['entries as fractions', '/solve', 1e7, (n) => sticks('"7/3"', n)],
  ['entries to evaluate', '/evaluate', 1e7, (n) => sticks('3', n, ',"cutLength":2')],
  ['entries of a curve', '/curve', 1e7, (n) => `{"sticks":[${repeat('1.25', n)}],"to":1e9}`],
  ['rows of a curve', '/curve', 1e5, (to) => ({ sticks: [8], to })],
  ['rows with long numbers', '/curve', 1000, (to) => ({ sticks: [1e9, ...withDenominatorDigits(1e4)], to })],
  ['entries with a plan', '/solve', 1e5, (n) => sticks('1.25', n, ',"plan":true')],
  ['entries in a drawing', '/solve', 500, (n) => sticks('1.25', n), { accept: 'image/svg+xml' }],
  ['offsets', '/split', 1e6, (parts) => ({ sticks: [2 ** 40, 7e11], parts, offsets: true })],
  ['parts in a table', '/split', 1e6, (parts) => ({ sticks: ['1 TiB'], parts }), { accept: 'text/csv' }],
  ['k', '/solve', 1e15, (k) => ({ sticks: [8, 7], k })],
  ['seats', '/apportion', 1e15, (seats) => parties(3, { seats })],
  ['all counts', '/solve', 1e15, (n) => ({ sticks: [{ length: 2, count: n - 1 }, 3], k: 5 })],
  ['a count in an answer', '/evaluate', 2 ** 53 - 1, (n) => ({ sticks: [n], k: 1, cutLength: 1 })],
  ['characters of a number', '/solve', 1000, (n) => sticks(`1.${'3'.repeat(n - 2)}`, 1)],
  ['digits of the denominator', '/solve', 1e4, (n) => ({ sticks: withDenominatorDigits(n), k: 5000 })],
  ['candidates to select from', '/solve', 3e7, (k) => ({ sticks: [8], k, strategy: 'select-naive' })],
  ['candidates to search', '/solve', 3e7, (k) => ({ sticks: [8], k, strategy: 'search-harmonic' })],
  ['instances', '/solve/batch', 1e5, (n) => `{"instances":[${repeat(sticks('3', 2), n)}]}`],
  ['lines', '/solve/batch', 1e5, (n) => `${sticks('3', 2)}\n`.repeat(n), { 'content-type': 'application/x-ndjson' }],
  ['rows', '/solve?k=7', 1e7, (n) => `length\n${'2.5\n'.repeat(n)}`, { 'content-type': 'text/csv' }],
  ['parties', '/apportion', 1e6, parties],
  ['parties in two districts', '/apportion/districts', 1e6, (n) => districts([district(n - 1), district(1)])],
  ['districts', '/apportion/districts', 1e6, (n) => districts(Array(n).fill(district(1)))],
  ['agents', '/cake', 10, (n) => ({ agents: Array(n).fill({ values: [1, 2] }) })],
  ['agents with long denominators', '/cake', 10, (n) => ({ agents: Array.from({ length: n }, compounding) })],
  ['stretches', '/cake', 1000, (n) => ({ agents: [{ values: Array(n).fill(1) }, { values: [1] }] })],
  ['characters of a label', '/solve', 4096, (n) => ({ sticks: [{ length: 1, label: '🌲'.repeat(n) }], k: 1 })],
].map(([what, path, most, request, headers]) => ({ what, path, most, request, headers }));

test.each(LIMITS)('$what: $most are answered', async ({ path, most, request, headers }) => {
  const { status, text } = await answering.post(path, request(most), headers);
  expect(status, text.slice(0, 300)).toBe(200);
  expect(text.includes('"error"')).toBe(false);
});

test.each(LIMITS)('$what: one more than $most is refused', async ({ path, most, request, headers }) => {
  const maximum = RegExp(`the maximum is ${most.toLocaleString('en-US')}\\.`);
  expectProblem(await refusing.post(path, request(most + 1), headers), 422, 'LIMIT_EXCEEDED', maximum);
});

test('a body of 128 MiB is answered, and one byte more refused', async () => {
  const body = sticks('1234567.8901', 1e7).padEnd(128 * MIB);
  expect((await answering.post('/solve', body)).json.cutLength.value).toBe(1234567.8901);
  expectProblem(await refusing.post('/solve', `${body} `), 413, 'BODY_TOO_LARGE', /134,217,729.*134,217,728/);
});

test('nesting of 16 is read, and of 17 refused', async () => {
  const nested = (depth) => `{"k":1,"sticks":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;
  expectProblem(await refusing.post('/solve', nested(16)), 400, 'INVALID_REQUEST', /not a list/);
  expectProblem(await refusing.post('/solve', nested(17)), 422, 'LIMIT_EXCEEDED', /maximum is 16/);
  expectProblem(await refusing.post('/solve', nested(1e7)), 422, 'LIMIT_EXCEEDED', /maximum is 16/);
});

test.each([
  ['1e100', '1.00000000000000000001e100'],
  ['1e-100', '0.99999999999999999999e-100'],
])('%s is answered, and %s refused', async (within, beyond) => {
  expect((await answering.post('/solve', sticks(within, 7))).json.cutLength.value).toBe(Number(within));
  expectProblem(await refusing.post('/solve', sticks(beyond, 7)), 422, 'LIMIT_EXCEEDED', /out of range/);
});
