import { expect, test } from 'vitest';
import { bodyOf, EXAMPLES } from '../../src/http/examples.js';
import { command } from '../support/command.js';
import { expectProblem, OPENAPI } from '../support/contract.js';
import { sharedServer } from '../support/server.js';

const server = sharedServer();
const AS_CSV = { accept: 'text/csv' };
const TABLE = { ...AS_CSV, 'content-type': 'text/csv' };
const REQUEST = { sticks: [{ length: 36.25, label: 'Oak; 1.5' }], k: 2 };
const WITH_COMMAS = 'label;length;count;pieces;cuts;leftover;cutLength\r\n"Oak; 1.5";36,25;1;2;1;0;18,125\r\n';

test('csvDecimal=comma changes the numbers and the delimiter, and no label', async () => {
  expect((await server.post('/solve?csvDecimal=comma', REQUEST, AS_CSV)).text).toBe(WITH_COMMAS);
  const table = 'Name,Length\nOak; 1.5,36.25\n';
  expect((await server.post('/solve?csvDecimal=comma&k=2', table, TABLE)).text).toBe(WITH_COMMAS);
  for (const input of [table, JSON.stringify(REQUEST)])
    expect((await command('solve -k 2 --format csv --csv-decimal comma', { input })).stdout).toBe(WITH_COMMAS);
});

test('long numbers, repeated numbers and percentages get commas too', async () => {
  const parties = ['30.12345678901234567891%', '4.5%', '4.5%'].map((votes) => ({ votes }));
  const { text } = await server.post('/apportion?csvDecimal=comma', { parties, seats: 1, method: 'dhondt' }, AS_CSV);
  expect(text).toBe('name;votes;seats;tied\r\n;30,12345678901234567891%;1;no\r\n;4,5%;0;no\r\n;4,5%;0;no\r\n');
});

const writingCsv = Object.entries(OPENAPI.paths).filter(([, { post }]) => post?.responses[200].content['text/csv']);

test.each(writingCsv)('%s takes it', async (path, { post }) => {
  const fields = post.parameters.filter(({ example }) => example).map(({ name, example }) => [name, String(example)]);
  const ask = (mark) =>
    server.post(`${path}?${new URLSearchParams(fields)}&csvDecimal=${mark}`, bodyOf(EXAMPLES[path], 'csv'), TABLE);
  const { text } = await ask('point');
  expect(text).toMatch(/^[\w,]+\r\n./);
  expect((await ask('comma')).text).toBe(text.replaceAll(',', ';').replace(/(\d)\.(\d)/g, '$1,$2'));
});

test('another value is refused', async () => {
  expectProblem(
    await server.post('/solve?csvDecimal=dot', REQUEST, AS_CSV),
    400,
    'INVALID_REQUEST',
    /csvDecimal.*comma/,
  );
});

test('csvUnit converts the answer, and leaves bare numbers in their own unit', async () => {
  const inches = 'label,length,count,pieces,cuts,leftover,cutLength,unit\r\n,96,1,5,4,0,19.2,in\r\n';
  expect((await server.post('/solve?csvUnit=in&unit=ft&k=5', '8', TABLE)).text).toBe(inches);
  expect((await command('solve 8 -k 5 --unit ft --format csv --csv-unit in')).stdout).toBe(inches);
  const groups = await server.post('/split/batch?csvUnit=B&parts=2&groupColumn=Disk', 'Disk,Size\nx,3 kB', TABLE);
  expect(groups.text).toContain('x,,1500,3000,1500,1,B,');
  for (const list of ['8', '8 MB'])
    expectProblem(
      await server.post('/solve?csvUnit=in&k=5', list, TABLE),
      400,
      'INVALID_REQUEST',
      /csvUnit.*cannot be converted/,
    );
});
