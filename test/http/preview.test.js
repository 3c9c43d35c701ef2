import { expect, test } from 'vitest';
import { sharedServer } from '../support/server.js';
import { workbookOf } from '../support/workbook.js';

const server = sharedServer();
const preview = async (query, body) =>
  (await server.post(`/preview?${query}`, body, { 'content-type': 'text/csv' })).json;

test('it gives the columns with their roles, and the first entries', async () => {
  const { columns, entries, size, table } = await preview(
    'of=solve',
    `Yard\nName;Length (m);1\n${'Oak;2,4;x\n'.repeat(150)}`,
  );
  expect(columns).toEqual([
    { name: 'Name', handle: 'Name', values: ['Oak', 'Oak', 'Oak'], role: 'nameColumn' },
    { name: 'Length (m)', handle: '2', values: ['2,4', '2,4', '2,4'], role: 'lengthColumn' },
    { name: '1', handle: '1', values: ['x', 'x', 'x'] },
  ]);
  expect([entries[0], entries.length, size, table.header]).toEqual([
    { label: 'Oak', amount: '12/5', unit: 'm' },
    100,
    150,
    2,
  ]);
});

test('a table that is refused still has its columns, and a workbook its sheets', async () => {
  expect(
    await preview(
      'of=split',
      workbookOf({
        Yard: [
          [2400, 90, 3],
          [1800, 90, 2],
        ],
        Notes: [['none']],
      }),
    ),
  ).toMatchObject({
    sheets: ['Yard', 'Notes'],
    columns: [{ name: 'A', values: ['2400', '1800'] }, { name: 'B' }, { name: 'C' }],
    problem: { code: 'INVALID_REQUEST' },
  });
});

test('the entries of a grid have their districts', async () => {
  const { entries } = await preview('of=apportion/districts&seats=3', 'Party,North,South\nA,6,1\nB,,9');
  expect(entries.map(({ district, label, amount }) => `${district} ${label} ${amount}`)).toEqual([
    'North A 6',
    'South A 1',
    'South B 9',
  ]);
});

test.each([
  ['', '2400\n1800', []],
  ['', `${'8 ft\n'.repeat(150)}2 m`, ['ft', 'm']],
  ['&unit=mm', 'Length (ft)\n8', ['ft']],
  ['&unit=in', '8 ft\n96', ['ft', 'in']],
])('it names the units of all lengths: %s %#', async (query, list, units) => {
  expect((await preview(`of=solve${query}`, list)).units).toEqual(units);
});

test.each([
  ['solve?k=2', '8 ft\n96', ['ft', 'in']],
  ['solve?k=2&kerf=3mm', '2400', ['mm', 'cm', 'm']],
  ['split?parts=2', '3 MB\n96', ['MB', 'B']],
])('/%s offers the likely units for the bare length in %j, and each is answered', async (route, list, units) => {
  const post = (more = '') => server.post(`/${route}${more}`, list, { 'content-type': 'text/csv' });
  const [{ kind, choices }] = (await post()).json.errors;
  expect([kind, choices.map(({ set }) => set.unit)]).toEqual(['missing-unit', units]);
  for (const unit of units) expect((await post(`&unit=${unit}`)).json.unit).toBe(unit);
});

test.each([
  ['solve?k=2&kerf=3mm', 'The kerf is in mm, but the list has no unit.'],
  ['evaluate?cutLength=2in', 'The length of a piece is in inches, but the list has no unit.'],
  ['split?maxLength=5MB', 'The largest part is in MB, but the list has no unit.'],
])('/%s blames no line of a list without units', async (route, cause) => {
  const { detail, errors } = (await server.post(`/${route}`, '3 x 2400', { 'content-type': 'text/csv' })).json;
  expect([detail.slice(0, cause.length), errors[0].cause, errors[0].row]).toEqual([cause, cause, undefined]);
});

test.each([
  ['of=apportion&layout=party-rows', ['33/2']],
  ['of=apportion/districts&seats=3', ['13/2', '10']],
  ['of=apportion/districts&seats=3&thresholdScope=overall', ['33/2']],
])('with %s, the votes add up to %j', async (query, sums) => {
  expect((await preview(query, 'Party,North,South\nA,6.5,1\nB,,9')).sums).toEqual(sums);
});

test.each([
  ['Length\n2.5', 'point'],
  ['Length;Qty\n2,5;1', 'comma'],
  ['Length\n25', undefined],
])('%j shows the decimal mark %s', async (list, mark) => {
  expect((await preview('of=solve', list)).decimal).toBe(mark);
});
