import { once } from 'node:events';
import { request } from 'node:http';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { solve } from '../../src/index.js';
import { RUNNING_EXAMPLE, randomFrom } from '../support/cases.js';
import { expectProblem } from '../support/contract.js';
import { sharedServer } from '../support/server.js';
import { head, openSocket, readResponse } from '../support/socket.js';

const server = sharedServer();

test('/solve answers the running example, with its timing in the body and a header', async () => {
  const { json, headers } = await server.post('/solve', RUNNING_EXAMPLE);
  expect(json).toMatchObject({ cutLength: { exact: '2', value: 2 }, cuts: 8, maximalPieces: 10, wastePieces: 15 });
  expect(headers.get('server-timing')).toBe(`solve;dur=${json.timing.solveMs}, total;dur=${json.timing.totalMs}`);
});

test('a body in chunks, with no length declared, is read whole', async () => {
  const random = randomFrom(1);
  const request = { sticks: Array.from({ length: 50_000 }, random), k: 70_001 };
  const chunks = JSON.stringify(request).match(/.{1,7000}/g);
  const { json } = await server.call('/solve', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: Readable.from(chunks, { objectMode: false }),
    duplex: 'half',
  });
  expect(json).toEqual({ ...solve(request), timing: json.timing });
});

describe('work goes where its cost says', () => {
  test.each([
    ['a small request', false, RUNNING_EXAMPLE],
    ['a large k', false, { sticks: [8, 7], k: 1e15 }],
    ['a large body', true, { sticks: Array(20_000).fill(3), k: 7 }],
    ['a short request with many candidates', true, { sticks: [8, 7], k: 50_000, strategy: 'search-naive' }],
    ['a short request with long terms', true, { sticks: [`1/${'7'.repeat(90)}`], k: 2 }],
  ])('%s: to a worker is %s', async (_, worker, request) => {
    const { json, headers } = await server.post('/solve', request);
    expect(json).toEqual({ ...solve(request), timing: json.timing });
    expect((await server.logOf(headers.get('x-request-id'))).worker === true).toBe(worker);
  });

  test('a problem from a worker keeps its code and pointer', async () => {
    const response = await server.post('/solve', { sticks: [...Array(20_000).fill(3), '1,5'], k: 7 });
    expectProblem(response, 400, 'INVALID_REQUEST', /comma/);
    expect(response.json.errors[0].pointer).toBe('/sticks/20000');
  });
});

describe('every refusal is a problem', () => {
  test.each([
    [{ 'content-type': 'text/plain' }, 415, 'UNSUPPORTED_MEDIA_TYPE', /Content-Type to application\/json/],
    [{ 'content-type': 'nonsense' }, 415, 'UNSUPPORTED_MEDIA_TYPE', /Content-Type/],
    [{ 'content-type': 'application/vnd.ms-excel' }, 415, 'UNSUPPORTED_MEDIA_TYPE', /Save the sheet as CSV/],
    [{ 'content-encoding': 'br' }, 415, 'UNSUPPORTED_MEDIA_TYPE', /in gzip, or uncompressed/],
    [{ 'content-encoding': 'gzip' }, 400, 'MALFORMED_BODY', /not valid gzip/],
    [{ accept: 'application/xml' }, 406, 'NOT_ACCEPTABLE', /Accept to application\/json/],
  ])('for the headers %j', async (headers, ...problem) => {
    expectProblem(await server.post('/solve', RUNNING_EXAMPLE, headers), ...problem);
  });

  test('for a query beside JSON, which would else be dropped', async () => {
    expectProblem(await server.post('/solve?kerf=3', RUNNING_EXAMPLE), 400, 'INVALID_REQUEST', /kerf=3/);
    expectProblem(await server.post('/solve?k=8', RUNNING_EXAMPLE), 400, 'INVALID_REQUEST', /k=8/);
    expect((await server.post('/solve?k=9', RUNNING_EXAMPLE)).status).toBe(200);
  });

  test('for an empty body', async () => {
    expectProblem(await server.post('/solve', ''), 400, 'MALFORMED_BODY');
  });

  test('for a wrong route, method or URL', async () => {
    expectProblem(await server.call('/nowhere'), 404, 'NOT_FOUND');
    expectProblem(await server.call('/%zz'), 400, 'INVALID_REQUEST');
    const response = await server.call('/solve');
    expectProblem(response, 405, 'METHOD_NOT_ALLOWED');
    expect(response.headers.get('allow')).toBe('POST');
  });

  test.each([
    ['text that is not HTTP', 'hello\r\n\r\n', 400, 'MALFORMED_BODY'],
    ['headers that are too long', head('/solve', 0, `X-Long: ${'a'.repeat(20_000)}\r\n`), 431, 'INVALID_REQUEST'],
    ['an unknown expectation', head('/solve', 0, 'Expect: foo\r\n'), 417, 'EXPECTATION_FAILED', /"foo"/],
    ['a missing Host', 'GET /healthz HTTP/1.1\r\n\r\n', 400, 'MALFORMED_BODY', /Host/],
    ['CONNECT', 'CONNECT test:80 HTTP/1.1\r\nHost: test\r\n\r\n', 405, 'METHOD_NOT_ALLOWED'],
    ['a body that is declared too large', head('/solve', 2 ** 27 + 1), 413, 'BODY_TOO_LARGE'],
  ])('for %s', async (_, text, ...problem) => {
    const socket = await openSocket(server.port);
    socket.write(text);
    expectProblem(await readResponse(socket), ...problem);
  });
});

test.each(['/', '/docs', '/healthz', '/nowhere'])('%s has safe headers', async (path) => {
  const { headers } = await server.call(path);
  expect(headers.get('x-content-type-options')).toBe('nosniff');
  expect(headers.get('content-security-policy')).toContain("frame-ancestors 'none'");
});

test('no URL gives a 500', async () => {
  const roots = fc.constantFrom('/', '/docs/', '/docs/static/', '/playground/', '/solve');
  const pieces = fc.constantFrom(
    ...'*:()[]{}\\/.?#%;^$+ax',
    '..',
    '%00',
    '%2e',
    '%2F',
    '%ff',
    '%0a',
    '::',
    'é',
    'x'.repeat(300),
  );
  const paths = fc.tuple(roots, fc.array(pieces, { maxLength: 5 })).map(([root, rest]) => root + rest.join(''));
  for (const path of ['/*x', '/:a(', '*', 'http://test/:(', ...fc.sample(paths, 300)]) {
    const [response] = await once(request({ host: '127.0.0.1', port: server.port, path }).end(), 'response');
    expect(response.resume().statusCode, path).toBeLessThan(500);
  }
});

describe('Expect: 100-continue', () => {
  const EXPECT = 'Expect: 100-continue\r\n';

  test('is granted to a body that will be read', async () => {
    const body = JSON.stringify(RUNNING_EXAMPLE);
    const socket = await openSocket(server.port);
    socket.write(head('/solve', body.length, EXPECT));
    expect(String(await once(socket, 'data'))).toBe('HTTP/1.1 100 Continue\r\n\r\n');
    socket.write(body);
    expect((await readResponse(socket)).json.cuts).toBe(8);
  });

  test.each([
    [413, head('/solve', 2 ** 28, EXPECT)],
    [404, head('/nowhere', 9, EXPECT)],
    [406, head('/solve', 9, `${EXPECT}Accept: text/html\r\n`)],
  ])('is not granted before a %i, and the connection ends', async (status, text) => {
    const socket = await openSocket(server.port);
    const closed = once(socket, 'close');
    socket.write(text);
    expect((await readResponse(socket)).status).toBe(status);
    await closed;
  });
});

test.each(['text/csv', 'text/html'])('the answer to Accept: %s says what it varies by', async (accept) => {
  expect((await server.post('/solve', RUNNING_EXAMPLE, { accept })).headers.get('vary')).toBe(
    'Accept, Accept-Encoding',
  );
});
