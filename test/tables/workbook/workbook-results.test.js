import { describe, expect, test } from 'vitest';
import { textOf } from '../../support/sheet.js';
import { tryTable, withChoice } from '../../support/tables.js';
import { workbookOf } from '../../support/workbook.js';

const HEAD = ['Name', 'Length', 'Qty'];
const read = (sheet, query, options) => tryTable('solve', workbookOf({ Yard: sheet }, options), query);

describe('a cell that is hidden under a merge is empty', () => {
  const rows = [HEAD, ['a', 24, 2], ['b\n"old"', 18, 7], ['c', 9, 3]];

  test.each([
    [['A4:C4'], '2×24 a, 7×18 b\n"old"', ''],
    [['B4:C4', 'B2:C2'], '24 a, 7×18 b\n"old", 9 c', ''],
    [['A2:A3'], '2×24 a, 7×18 a, 3×9 c', ''],
    [['C2:C3'], '2×24 a, 18 b\n"old", 3×9 c', 'merged-cell'],
    [['A3:C4'], '2×24 a', ''],
  ])('%j', async (merges, entries, kinds) => {
    expect(await read({ rows, merges })).toMatchObject({ entries, kinds });
  });
});

test.each([
  ['#,##0.00[$ m]', '2.4 m'],
  ['0.0\\ [$cm-407]', '2.4 cm'],
  ['[$-409]0.0" m"', '2.4 m'],
  ['0.00\\ [$€-407]', '2.4'],
  ['0.00\\ [$Ft-40E]', '2.4'],
  ['0.00\\ [$KM-141A]', '2.4'],
])('2.4 in the format %s is %s', async (format, text) => {
  expect(await textOf(workbookOf({ Yard: [[{ value: 2.4, format }]] }))).toBe(text);
});

describe("a formula's 0", () => {
  const result = (value) => ({ formula: 'Z1', value });
  const allZero = [HEAD, ['a', 24, result(0)], ['b', 18, 2], ['c', result(9), result(0)]];

  test('is asked about where all formulas of its column give 0', async () => {
    const { doubts } = await read(allZero);
    expect(doubts).toMatchObject([
      { kind: 'formula', cause: expect.stringMatching(/"Qty".*rows 2 and 4.*Ctrl\+Shift\+F9/) },
    ]);
    expect(await read(allZero, withChoice('', doubts[0].choices[0]))).toMatchObject({ kinds: '' });
  });

  test('is refused there if the file asks to be calculated', async () => {
    expect((await read(allZero, '', { fullCalcOnLoad: true })).refused).toMatch(/never calculated. Recalculate/);
  });

  test('is named as the cause where it leaves no entry', async () => {
    expect((await read([HEAD, ['a', result(0), 1], ['b', result(0), 1]])).refused).toMatch(
      /^Every formula under "Length"/,
    );
  });

  test.each([false, true])(
    'is believed beside another result (the file asks to be calculated: %s)',
    async (fullCalcOnLoad) => {
      const rows = [HEAD, ['a', result(0)], ['b', result(18), 2]];
      expect(await read(rows, '', { fullCalcOnLoad })).toMatchObject({ entries: '2×18 b', kinds: '' });
    },
  );

  test('does not matter in a column that is not used, or in a total', async () => {
    const rows = [
      [...HEAD, 'Price'],
      ['a', 24, 1, result(0)],
      ['b', 18, 1, result(0)],
      ['Total', result(0)],
    ];
    expect(await read(rows)).toMatchObject({ entries: '24 a, 18 b', kinds: '' });
  });
});

test('the position of a sheet does not count chart sheets', async () => {
  const sheets = { Chart: { rows: [], kind: 'chartsheet' }, Yard: [['Length'], [7]], Shed: [['Length'], [14]] };
  expect((await tryTable('solve', workbookOf(sheets), 'sheet=2')).table.sheet).toBe('Shed');
});
