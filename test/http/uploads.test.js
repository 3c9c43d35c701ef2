import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bodyOf, EXAMPLES } from '../../src/http/examples.js';
import { BYTES_A_TURN } from '../../src/http/read-body.js';
import { readForm } from '../../src/http/read-form.js';
import { expectProblem, OPENAPI } from '../support/contract.js';
import { sharedServer } from '../support/server.js';
import { workbookOf } from '../support/workbook.js';

const server = sharedServer({ MAX_BODY_BYTES: '2000000' });
const STOCK = 'Name,Length,Qty\nOak,8,1\nAsh,7,2\n';
const CSV = { 'content-type': 'text/csv' };

function formOf(...entries) {
  const form = new FormData();
  for (const entry of entries) form.append(...entry);
  return form;
}
const file = (content, name = 'stock.csv', type = '') => ['file', new Blob([content], { type }), name];
const upload = (path, ...entries) => server.call(path, { method: 'POST', body: formOf(...entries) });

const FORM = { 'content-type': 'multipart/form-data; boundary=b' };
const part = (disposition, content) => `--b\r\nContent-Disposition: form-data${disposition}\r\n\r\n${content}\r\n`;
const TABLE_PART = part('; name="stock"; filename="a"', STOCK);

describe('a form', () => {
  const readingTables = Object.entries(OPENAPI.paths).filter(([, { post }]) => post?.requestBody.content['text/csv']);
  const untimed = ({ status, text }) => [status, text.replace(/Ms":[\d.]+/g, '')];

  test.each(readingTables)('gets the same answer from %s as its table and a query', async (path, { post }) => {
    const fields = post.parameters.filter(({ example }) => example).map(({ name, example }) => [name, String(example)]);
    const table = bodyOf(EXAMPLES[path], 'csv');
    const [, expected] = untimed(await server.post(`${path}?${new URLSearchParams(fields)}`, table, CSV));
    expect(untimed(await upload(path, file(table), ...fields))).toEqual([200, expected]);
  });

  test.each([
    ['a workbook', file(workbookOf({ A: [['Length'], [8], [7], [7]] }), 'stock.xlsx')],
    ['a CSV that Windows calls a workbook', file(STOCK, 'stock.csv', 'application/vnd.ms-excel')],
    ['a table without a file name', ['file', STOCK]],
    ['a table too large for the main thread', file(`Length\n8\n7\n7\n${'1\n'.repeat(400_000)}`)],
    ['a JSON request', file('{"sticks":[8,7,7],"k":6}', 'request.json')],
    [
      'a JSON request under any name, whose fields it overrides',
      file('{"sticks":[8,7,7],"k":2}', 'stock.csv', 'text/csv'),
    ],
    ['a bare JSON list', file(Buffer.from('\ufeff [8, 7, 7]', 'utf16le'), 'blob')],
    ['a table that is named as JSON', file(STOCK, 'stock.json', 'application/json')],
    ['a table in gzip', file(gzipSync(STOCK), 'stock')],
    ['JSON in gzip', file(gzipSync('[8,7,7]'), 'stock')],
    [
      'a table in gzip that is too large for the main thread',
      file(gzipSync(`Length\n8\n7\n7\n${'1\n'.repeat(400_000)}`)),
    ],
  ])('may hold %s', async (_, entry) => {
    expect((await upload('/solve', ['k', '6'], entry)).json.cutLength.exact).toBe('7/2');
  });

  test('adds its fields to the query, and names the charset of its file', async () => {
    const table = Buffer.from('Name,L\n\xc1\xf0\xf3\xf1,8\n', 'latin1');
    const entries = [file(table, 'a', 'text/csv; charset=windows-1251'), ['nameColumn', 'Name'], ['plan', 'true']];
    expect((await upload('/solve?k=2', ...entries)).text).toContain('Брус');
  });

  test.each([
    ['lines', '{"sticks":[8],"k":2}\n{"sticks":[9],"k":3}\n'],
    ['one value', '{\n  "instances": [{"sticks":[8],"k":2}, {"sticks":[9],"k":3}]}'],
    ['a bare list', '[{"sticks":[8],"k":2},\n{"sticks":[9],"k":3}]'],
  ])('may hold a batch as %s', async (_, content) => {
    const { json } = await upload('/solve/batch', file(gzipSync(content), 'a.csv'));
    expect(json.results.map(({ solution }) => solution.cutLength.exact)).toEqual(['4', '3']);
  });

  test.each([
    ['True', true],
    ['on', true],
    ['False', false],
    ['off', false],
  ])('takes %s for a flag', async (text, isSet) => {
    const { json } = await upload('/solve?k=6', file(STOCK), ['plan', text]);
    expect([json.cuts, 'plan' in json]).toEqual([4, isSet]);
    expect((await server.post(`/solve?plan=${text}`, { sticks: [8], k: 2, plan: isSet })).status).toBe(200);
  });

  test('takes blank fields and file inputs as absent', async () => {
    const blanks = ['kerf', 'k', 'where'].map((name) => part(`; name="${name}"`, '')).join('');
    const body = `${part('; name="other"; filename=""', '')}${TABLE_PART}${blanks}--b--`;
    expect((await server.post('/solve?k=6', body, FORM)).json.cutLength.exact).toBe('7/2');
  });

  test.each(['filename="L\xe4nge.csv"', 'filename="\x95\x5c"', "filename*=iso-8859-1''L%E4nge.csv"])(
    'may name its file in any encoding: %j',
    async (name) => {
      for (const before of ['', part('; name="kerf"', '0')]) {
        const body = `${before}${part(`; name="stock"; ${name}`, 'Name,Length\nL\xe4rche--b\xe4,8')}--b--`;
        const { json } = await server.post('/solve?k=2&plan=true', Buffer.from(body, 'latin1'), FORM);
        expect(json.plan[0].label).toBe('Lärche--bä');
      }
    },
  );

  test.each([
    ['latin-1', 'e4', 'ä'],
    ['Latin_1', 'e4', 'ä'],
    ['iso8859_2', 'b3', 'ł'],
    ['cp1251', 'c1', 'Б'],
    ['cp932', '90f9', '旋'],
    ['cp949', 'b0a1', '가'],
    ['euc_jp', 'a4a2', 'あ'],
    ['koi8_r', 'e2', 'Б'],
    ['mac_roman', '8a', 'ä'],
    ['utf-8-sig', 'c3a4', 'ä'],
  ])('takes the charset %s', async (charset, hex, label) => {
    const table = Buffer.concat([Buffer.from('Length,Name\n8,'), Buffer.from(hex, 'hex')]);
    const { json } = await upload('/solve?k=2&plan=true', file(table, 'a', `text/csv; charset=${charset}`));
    expect(json.plan[0].label).toBe(label);
  });

  test('may be compressed', async () => {
    const body = gzipSync(`${TABLE_PART}--b--\r\n`);
    expect((await server.post('/solve?k=6', body, { ...FORM, 'content-encoding': 'gzip' })).status).toBe(200);
  });

  test.each([
    ['a field that the query has too', [file(STOCK), ['k', '6']], 400, 'INVALID_REQUEST', /"k" is given twice/],
    ['an unknown field', [file(STOCK), ['krf', '1']], 400, 'INVALID_REQUEST', /"krf"/],
    ['no file', [['kerf', '1']], 400, 'INVALID_REQUEST', /0 files.*curl -F file=@/],
    ['two files', [file(STOCK), file(STOCK)], 400, 'INVALID_REQUEST', /2 files/],
    ['a long field', [['table', '1\n'.repeat(9000)]], 400, 'INVALID_REQUEST', /over 16,384 bytes at "table"/],
    [
      'gzip that unpacks to too many bytes',
      [file(gzipSync('1\n'.repeat(1_000_001)))],
      413,
      'BODY_TOO_LARGE',
      /inflated/,
    ],
    ['gzip that ends early', [file(gzipSync(STOCK).subarray(0, 20))], 400, 'MALFORMED_BODY', /not valid gzip/],
    ['too many bytes', [file('1\n'.repeat(1_000_000))], 413, 'BODY_TOO_LARGE', /maximum is 2,000,000/],
  ])('with %s is refused', async (_, entries, ...problem) => {
    expectProblem(await upload('/solve?k=6', ...entries), ...problem);
  });

  test.each([
    ['no end', TABLE_PART, FORM, /not finished/],
    ['no boundary', TABLE_PART, { 'content-type': 'multipart/form-data' }, /names no boundary/],
    ['a part without a name', `${part('', '1')}--b--`, FORM, /has no name/],
    ['a field in Latin-1', Buffer.from(`${part('; name="sheet"', '\xe4')}--b--`, 'latin1'), FORM, /not UTF-8/],
    ['base64', `${part('; name="file"\r\nContent-Transfer-Encoding: base64', '1234')}--b--`, FORM, /Transfer-Enc/],
    ['over 1,000 parts', `${part('; name="a"', '').repeat(1001)}--b--`, FORM, /1000/],
  ])('with %s is malformed', async (_, body, headers, detail) => {
    expectProblem(await server.post('/solve?k=6', body, headers), 400, 'MALFORMED_BODY', detail);
  });

  test('is refused by a route that reads no table', async () => {
    expectProblem(await upload('/cake', file(STOCK)), 415, 'UNSUPPORTED_MEDIA_TYPE', /application\/json/);
  });

  test('keeps every byte of its file, wherever a slice ends', async () => {
    const nearBoundary = fc.string({ unit: fc.constantFrom('\r\n', '\r', '--', '-', 'x'), maxLength: 30 });
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 0, max: 200 }), nearBoundary, async (short, tail) => {
        const content = 'abc'.repeat(BYTES_A_TURN).slice(0, 2 * BYTES_A_TURN - short) + tail;
        const body = Buffer.from(`${part('; name="file"', content)}${part('; name="k"', '6')}--b--`);
        const { bytes, fields } = await readForm(body, FORM['content-type']);
        expect([bytes.equals(Buffer.from(content)), String(fields)]).toEqual([true, 'k=6']);
      }),
    );
  });
});

describe('the hint at curl --data-binary', () => {
  const stripped = (table) => table.replaceAll('\n', '');

  test.each([
    ['/solve?k=6', stripped(STOCK), CSV],
    ['/solve?k=6', 'Length876', CSV],
    ['/split?parts=2', '900\ta.log70\tb.log5\t', { 'content-type': 'text/tab-separated-values' }],
    ['/apportion?seats=3&method=dhondt', 'Party,VotesA,5B,3', CSV],
    ['/apportion/districts?method=dhondt', 'Party,North,SouthA,6,1B,3,9Seats,4,5', CSV],
    ['/solve?k=6', stripped(STOCK), { 'content-type': 'application/x-www-form-urlencoded' }],
  ])('is given to %s for %j', async (path, body, headers) => {
    expect((await server.post(path, body, headers)).json.detail).toMatch(/curl -d strips.*--data-binary/);
  });

  test.each([
    ['a table with line ends', '/solve?k=6', 'Length\nx\n', CSV],
    ['a missing field', '/solve', '8', CSV],
    ['a request without a solution', '/solve?k=20&kerf=1', '10', CSV],
    ['JSON', '/solve', '{"sticks":', {}],
    ['a browser', '/solve?k=6', 'Length876', { ...CSV, origin: 'http://localhost' }],
  ])('is not given for %s', async (_, path, body, headers) => {
    expect((await server.post(path, body, headers)).json.detail).not.toContain('curl');
  });
});

test.each([
  ['text/csv; header=present', 200],
  ['application/json;q=0.5, text/csv;charset=UTF-8;header="present"', 200],
  ['text/csv; header=absent', 406],
])('Accept: %s gets %i', async (accept, status) => {
  const response = await server.post('/solve', { sticks: [8], k: 2 }, { accept });
  expect([response.status, response.headers.get('content-type').startsWith('text/csv')]).toEqual([
    status,
    status === 200,
  ]);
});
