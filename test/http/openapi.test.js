import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, test } from 'vitest';
import { PROBLEMS } from '../../src/base/errors.js';
import { kindOfRole } from '../../src/tables/audit/column-audit.js';
import { ROLES } from '../../src/tables/text/roles.js';
import { departures, OPENAPI } from '../support/contract.js';
import { sharedServer } from '../support/server.js';

const server = sharedServer();
const operations = Object.entries(OPENAPI.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
);
const solving = operations.filter(({ method }) => method === 'post');

function expectDocumented(path, method, { status, headers, text, json }) {
  const type = headers.get('content-type').split(';')[0];
  const { schema } = OPENAPI.paths[path][method].responses[status].content[type];
  if (json !== undefined) expect(departures(schema.$ref, json)).toEqual([]);
  else expect([schema.type, text]).toEqual(['string', expect.stringMatching(/\n$/)]);
  if (type !== 'application/x-ndjson') return;
  for (const line of text.trim().split('\n')) {
    expect(
      departures(`#/components/schemas/${path.includes('split') ? 'Split' : ''}BatchResult`, JSON.parse(line)),
    ).toEqual([]);
  }
}

test('the file is what the service serves; `npm run openapi` writes it anew', async () => {
  expect(OPENAPI).toEqual((await server.call('/openapi.json')).json);
});

test('it is valid OpenAPI', async () => {
  expect(await new Validator().validate(structuredClone(OPENAPI))).toEqual({ valid: true });
});

test('every operation has its own id and a description', () => {
  expect(new Set(operations.map(({ operationId }) => operationId).filter(Boolean)).size).toBe(operations.length);
  expect(operations.filter(({ summary, description }) => !summary || !description)).toEqual([]);
});

test.each(solving)('$path lists every error, and the key', ({ responses, security }) => {
  for (const [code, { status }] of Object.entries(PROBLEMS)) {
    if (code !== 'NOT_FOUND') expect(responses[status].description).toContain(code);
  }
  expect(security).toContainEqual({ apiKey: [] });
});

test.each(operations)("each error's example of $path has its own status and code", ({ responses }) => {
  for (const [status, { description, content }] of Object.entries(responses).filter(([status]) => status >= 400)) {
    const { example } = content['application/problem+json'];
    // Headers that are too large have a status of their own, but no code.
    const own = status === '431' ? 400 : Number(status);
    expect([example.status, PROBLEMS[example.code].status]).toEqual([Number(status), own]);
    expect(description).toContain(example.code);
  }
});

test('the kinds are an open list, with one for each role that can be in doubt', () => {
  const { kind } = OPENAPI.components.schemas.Fault.properties;
  const roles = Object.keys(ROLES).filter((role) => !['end', 'enabled'].includes(role));
  expect(kind.examples).toEqual(expect.arrayContaining(['too-few-pieces', ...roles.map(kindOfRole)]));
  expect(kind.enum).toBeUndefined();
});

const exampleIn = ({ example }) => example;
const untimed = (value) => JSON.stringify(value).replace(/Ms(\\?":)[\d.]+/g, 'Ms$1');

test.each(solving)('the examples of $path run as they stand, and give the answers shown', async (operation) => {
  const { path, requestBody, responses, parameters = [] } = operation;
  const query = new URLSearchParams(parameters.filter(exampleIn).map(({ name, example }) => [name, example]));
  for (const [type, content] of Object.entries(requestBody.content)) {
    if (/spreadsheet|form-data/.test(type)) continue;
    if (content.schema.$ref) expect(departures(content.schema.$ref, content.example)).toEqual([]);
    for (const [accept, shown] of Object.entries(responses[200].content)) {
      // A batch in JSON has these fields in each instance.
      const hasFields = path.endsWith('/batch') && type.endsWith('json');
      const response = await server.post(`${path}?${hasFields ? '' : query}`, exampleIn(content), {
        'content-type': type,
        accept,
      });
      if (hasFields && accept === 'text/csv') {
        expect(response.status).toBe(406);
        continue;
      }
      expect([response.status, response.headers.get('content-type')]).toEqual([200, `${accept}; charset=utf-8`]);
      expect(response.text).not.toContain('"error"');
      // The drawing of a table is one line higher, and that line says how it was read.
      const drawn = (text) => text.replace(/<text[^>]*>Read &#34;.*\n|(height="|0 0 640 )\d{3}/g, '');
      expect(untimed(response.json ? { ...response.json, table: undefined } : drawn(response.text))).toBe(
        untimed(response.json ? exampleIn(shown) : drawn(exampleIn(shown))),
      );
      expectDocumented(path, 'post', response);
    }
  }
  expect((await server.post(path, {})).json).toEqual(responses[400].content['application/problem+json'].example);
});

test.each([
  ['/solve', 200, { sticks: [{ length: '2 m', label: 'a' }], k: 3, plan: true, strategy: 'select-naive' }],
  ['/solve', 400, { sticks: [0], k: 0 }],
  ['/solve', 422, { sticks: [1], k: 5, kerf: 1 }],
  ['/solve', 200, { sticks: [9, 2], k: 2, surplus: 'keep', trim: 1, plan: true }],
  ['/split', 200, { sticks: ['2 kB', 0], parts: 3, offsets: true }],
  ['/solve', 200, { sticks: [8, 7, 6], k: 7, explain: true, strategy: 'search-harmonic' }],
  ['/solve', 200, { sticks: [8, 7, 6], k: 2, explain: true }],
  ['/curve', 200, { sticks: ['2 m'], to: 3, step: '1 cm' }],
  ['/evaluate', 200, { sticks: [1], k: 5, cutLength: 1 }],
  ['/evaluate', 200, { sticks: [5], k: 5, cutLength: 1, unit: 'm', plan: true }],
  [
    '/solve/batch',
    200,
    {
      instances: [
        { id: 1, sticks: [], k: 1 },
        { sticks: [1], k: 1, plan: true, explain: true },
      ],
    },
  ],
  ['/apportion', 200, { parties: [{ votes: 1 }, { votes: 1 }], seats: 1, method: 'adams' }],
  ['/cake', 200, { agents: [{ values: [1, 2] }, { values: [2, 1] }, { values: [1] }] }],
])('a real answer of %s with status %i matches', async (path, status, body) => {
  const response = await server.post(path, body);
  expect(response.status).toBe(status);
  expectDocumented(path, 'post', response);
});

test.each(['/healthz', '/readyz', '/metrics'])('the answer of %s matches', async (path) => {
  expectDocumented(path, 'get', await server.call(path));
});

test('an answer with a wrong field does not match', async () => {
  const { json } = await server.post('/solve', { sticks: [1], k: 1 });
  expect(departures('#/components/schemas/Solution', { ...json, cuts: 0.5 })).toHaveLength(1);
});
