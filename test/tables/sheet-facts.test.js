import { expect, test } from 'vitest';
import { tryTable, withChoice } from '../support/tables.js';
import { workbookOf } from '../support/workbook.js';

const read = (sheet, query) => tryTable('solve', workbookOf({ Yard: sheet }), query);
const HEAD = ['Name', 'Length', 'Qty'];

async function expectChoices(sheet, kind, readings) {
  const { kinds, doubts } = await read(sheet);
  expect(kinds).toBe(kind);
  const chosen = await Promise.all(doubts[0].choices.map((choice) => read(sheet, withChoice('', choice))));
  expect(chosen.map(({ entries, skipped, kinds: left }) => [entries, skipped, left])).toEqual(readings);
}

test('hidden rows count, with a warning, and a SUBTOTAL is a total either way', () => {
  const rows = [HEAD, ['a', 24, 1], ['b', 18, 1], ['Shown', { value: 24, formula: 'SUBTOTAL(9,B2:B3)' }]];
  return expectChoices({ rows, hiddenRows: [3] }, 'hidden-rows', [
    ['24 a', '3 hidden, 4 total', ''],
    ['24 a, 18 b', '4 total', ''],
  ]);
});

test('a merged count or length is a doubt', async () => {
  await expectChoices({ rows: [HEAD, ['a', 24, 3], ['b', 18]], merges: ['C2:C3'] }, 'merged-cell', [
    ['3×24 a, 3×18 b', '', ''],
    ['3×24 a, 18 b', '', ''],
  ]);
  await expectChoices({ rows: [HEAD, ['a', 24], ['b']], merges: ['B2:B3'] }, 'merged-cell', [
    ['24 a, 24 b', '', ''],
    ['24 a', '3 empty', ''],
  ]);
});

test('a merged name, unit, yes or no, or material holds for each of its rows', async () => {
  const rows = [
    ['Name', 'Length', 'Unit', 'Enabled', 'Wood'],
    ['a', 2, 'm', true, 'Oak'],
    [null, 3],
    ['b', 4, 'ft', false, 'Oak'],
    [null, 5],
    ['c', 6, 'm'],
  ];
  const merges = ['A2:A3', 'C2:C3', 'D2:D3', 'D4:D5', 'E2:E3', 'E4:E5'];
  expect(await read({ rows, merges }, 'where=Wood:oak')).toMatchObject({ entries: '2 a, 3 a [m]', kinds: '' });
});

test('only the text cells of used columns decide the decimal mark', async () => {
  const entriesOf = async (...rows) =>
    read([['Length', 'Price'], ...rows]).then(({ entries, kinds }) => entries ?? kinds);
  expect(await entriesOf(['1,200', '2,5'])).toBe('decimal-mark');
  expect(await entriesOf([1.234, 1], ['2,5', 1], ['1.200', 1])).toBe('1.234, 2.5, 1200');
  expect(await entriesOf([2.5, 1], ['1,200', 1])).toBe('2.5, 1200');
});

test('a formula that was never calculated is refused only in a column that is used', async () => {
  const formula = { formula: 'A1' };
  for (const row of [
    ['a', formula, 1],
    ['a', 5, formula],
    [formula, 5, 1],
  ])
    expect((await read([HEAD, ['b', 6, 1], row])).refused).toMatch(/^Row 3.*never calculated/);
  expect(
    await read([
      [...HEAD, 'Price'],
      ['b', 6, 1, formula],
    ]),
  ).toMatchObject({ entries: '6 b', kinds: '' });
});

test('a format that does not suit its column leaves the number that is stored', async () => {
  const rows = [
    HEAD,
    ['a', { value: 0.31, format: '0%' }, { value: 2, format: '0 "pcs"' }],
    ['b', { value: 24, format: '0 "pcs"' }, 1],
  ];
  expect(await read(rows)).toMatchObject({ entries: '2×0.31 a, 24 b', kinds: '' });
  expect(await read([HEAD, ['a', 5, { value: 2, format: '0 "m"' }]])).toMatchObject({
    entries: '2×5 a',
    kinds: 'count-unit',
  });
});

test('a hidden sheet is offered where no visible one has a table', async () => {
  const body = workbookOf({ Notes: [['Ask the yard']], Old: { rows: [['Length'], [7]], state: 'hidden' } });
  const { kinds, doubts } = await tryTable('solve', body);
  expect([kinds, (await tryTable('solve', body, withChoice('', doubts[0].choices[0]))).entries]).toEqual([
    'sheet',
    '7',
  ]);
});

test('a total may be more than the rows that are not hidden', async () => {
  const rows = [HEAD, ['a', 24], ['b', 18], ['Total', 42]];
  expect(await read({ rows, hiddenRows: [3] }, 'hiddenRows=skip')).toMatchObject({ entries: '24 a', kinds: '' });
});

test('a header that is merged over two rows is no value of the second', async () => {
  const rows = [HEAD, [null, 24, 2], ['b', 18, 1]];
  expect(await read({ rows, merges: ['A1:A2'] })).toMatchObject({ entries: '2×24, 18 b', kinds: '' });
});

test('such a formula is no value for a filter, and no note beneath a total', async () => {
  const formula = { formula: 'A1' };
  expect(
    (
      await read(
        [
          ['Length', 'Wood'],
          [6, formula],
        ],
        'where=Wood:',
      )
    ).refused,
  ).toMatch(/never calculated/);
  expect((await read([HEAD, ['a', 6], ['Total', 6], ['b', formula]])).refused).toMatch(/^Row 4.*never calculated/);
});
