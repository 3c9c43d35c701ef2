import { expect, test } from 'vitest';
import { solve } from '../../src/index.js';
import { ENCODINGS } from '../support/answer.js';
import { expectProblem } from '../support/contract.js';
import { ENDLESS, SLOW } from '../support/load.js';
import { ownServer, sharedServer } from '../support/server.js';

const server = sharedServer({ WORKERS: '2' });
const NDJSON = { 'content-type': 'application/x-ndjson' };
const toLines = (instances) => instances.map((instance) => `${JSON.stringify(instance)}\n`).join('');
const fromLines = ({ text }) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

// Every seventh has k = 0.
const instances = Array.from({ length: 9000 }, (_, id) => ({ id, sticks: [id + 1, 2.5], k: id % 7, kerf: 0.01 }));
const expected = instances.map(({ id, ...request }) =>
  request.k === 0
    ? { index: id, id, error: { code: 'INVALID_REQUEST', errors: [{ pointer: '/k' }] } }
    : { index: id, id, solution: { cutLength: solve(request).cutLength } },
);

test.each([0, 1, 8, 9000])('%i instances keep their order, and a bad one fails alone', async (size) => {
  const { json } = await server.post('/solve/batch', { instances: instances.slice(0, size) });
  const failed = Math.ceil(size / 7);
  expect(json).toMatchObject({ results: expected.slice(0, size), failed, solved: size - failed });
});

test.each([8, 9000])('%i lines in give as many out', async (size) => {
  const response = await server.post('/solve/batch', toLines(instances.slice(0, size)), NDJSON);
  expect(fromLines(response)).toMatchObject(expected.slice(0, size));
});

test('blank lines are skipped, and a line that is not JSON gets an error', async () => {
  const body = ENCODINGS['UTF-16LE with a mark'](
    '\r\n{"sticks":[3],"k":2}\r\n  \r\n{oops\r\n7\r\n{"sticks":[4],"k":2}',
  );
  expect(fromLines(await server.post('/solve/batch', body, NDJSON))).toMatchObject([
    { index: 0, solution: { cutLength: { exact: '3/2' } } },
    { index: 1, error: { code: 'MALFORMED_BODY' } },
    { index: 2, error: { code: 'INVALID_REQUEST' } },
    { index: 3, solution: { cutLength: { exact: '2' } } },
  ]);
});

test('splits have a batch of their own', async () => {
  const body = toLines([
    { id: 'a', sticks: [7, 9], cuts: 3, step: 1 },
    { sticks: [7, 9], k: 3 },
  ]);
  expect(fromLines(await server.post('/split/batch', body, NDJSON))).toMatchObject([
    { id: 'a', solution: { partLength: { exact: '4' }, parts: 5 } },
    { error: { errors: [{ pointer: '/k' }] } },
  ]);
});

test('an id keeps its digits', async () => {
  const { text } = await server.post('/solve/batch', '{"instances":[{"id":9007199254740993,"sticks":[1],"k":1}]}');
  expect(text).toContain('"id":9007199254740993,');
});

test('a body that is no batch is refused whole', async () => {
  expectProblem(await server.post('/solve/batch', { sticks: [1], k: 1 }), 400, 'INVALID_REQUEST', /instances/);
});

test('a large batch is shared among the workers', async () => {
  const alone = await ownServer({ WORKERS: '3' });
  const batch = alone.post('/solve/batch', ENDLESS);
  await alone.until('busy_workers', (workers) => workers === 3);
  alone.passDeadline();
  expectProblem(await batch, 504, 'DEADLINE_EXCEEDED');
});

test('when the deadline passes in mid-stream, every line left says so', async () => {
  const body = toLines([...Array(1000).fill({ sticks: [1], k: 1 }), ...Array(1000).fill(SLOW)]);
  const response = await fetch(`${server.url}/solve/batch`, { method: 'POST', headers: NDJSON, body });
  server.passDeadline();
  const results = fromLines({ text: await response.text() });
  expect(results.map(({ index }) => index)).toEqual([...Array(2000).keys()]);
  expect([results[0].solution.cuts, results[1999].error.code]).toEqual([0, 'DEADLINE_EXCEEDED']);
});
