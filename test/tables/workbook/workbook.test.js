import { expect, test } from 'vitest';
import { answerTo } from '../../support/answer.js';
import { workbookOf } from '../../support/workbook.js';

const ask = (body, query = '', format = 'xlsx') => answerTo(body, { format, query: `k=7&plan=true&${query}` });
const lengthsOf = async (rows, query) =>
  (await ask(workbookOf({ Yard: rows }), query)).plan.map(({ length }) => length.exact);

test.each(['xlsx', 'csv'])('a workbook sent as %s reads like its CSV', async (format) => {
  const rows = [
    ['Stock'],
    [],
    ['Name', 'Length (mm)', 'Qty', 'Enabled'],
    ['Lärche, "B"', 2400.5, 3, true],
    ['Ash', '1.8 m', null, true],
    ['Elm', 900, 1, false],
  ];
  const expected = ask(
    'Stock\n\nName,Length (mm),Qty,Enabled\n"Lärche, ""B""",2400.5,3,true\nAsh,1.8 m,,true\nElm,900,1,false\n',
    '',
    'csv',
  );
  expect(await ask(workbookOf({ Yard: rows }), '', format)).toEqual({
    ...expected,
    table: {
      ...expected.table,
      sheet: 'Yard',
      options: { ...expected.table.options, delimiter: undefined, sheet: 'Yard' },
    },
  });
});

test('a number means the 15 digits that Excel shows, and is never in doubt', async () => {
  const stored = (text) => [{ xml: `><v>${text}</v>` }];
  const rows = [
    ['Length (mm)'],
    stored('2.2999999999999998'),
    stored('0.30000000000000004'),
    stored('1E-3'),
    [2.375],
    [950],
  ];
  expect(await lengthsOf(rows)).toEqual(['23/10', '3/10', '1/1000', '19/8', '950']);
});

test('numbers typed as text have a decimal mark of their own', async () => {
  expect(await lengthsOf([['Length'], [2.375], ['1,5']])).toEqual(['19/8', '3/2']);
  expect(await lengthsOf([['Length'], [2.375], ['1.200']], 'decimal=comma')).toEqual(['19/8', '1200']);
});

test.each([
  [{ xml: ' t="e"><v>#REF!</v>' }, /#REF!/],
  [{ xml: '><f>A2*2</f><v></v>' }, /calculated/i],
  [{ value: 45000, format: 14 }, /2023-03-15/],
])('the count %j is refused, not taken for 1', async (cell, cause) => {
  const body = workbookOf({
    Yard: [
      ['Length', 'Qty'],
      [5, cell],
    ],
  });
  await expect(ask(body)).rejects.toMatchObject({
    errors: [{ row: 2, column: 'Qty', detail: expect.stringMatching(cause) }],
  });
});

test('the first sheet with a table is read, with a warning if another has one', async () => {
  const body = workbookOf({
    Notes: [['Ask the yard']],
    Empty: [],
    Shed: [['Length'], [7]],
    'Old yard': [['Length'], [14]],
  });
  const { cutLength, table } = await ask(body);
  expect([cutLength.value, table.sheet]).toEqual([1, 'Shed']);
  expect(table.warnings).toMatchObject([
    { kind: 'sheet', choices: [{ set: { sheet: 'Shed' } }, { set: { sheet: 'Old yard' } }] },
  ]);
  for (const sheet of ['4', 'old+yard']) {
    expect(await ask(body, `sheet=${sheet}`)).toMatchObject({ cutLength: { value: 2 }, table: { warnings: [] } });
  }
  await expect(ask(body, 'sheet=Barn')).rejects.toThrow(/no sheet "Barn". .* use sheet=Notes/);
});
