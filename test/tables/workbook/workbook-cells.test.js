import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { numberFormatOf } from '../../../src/tables/workbook/number-format.js';
import { firstSheetOf, textOf } from '../../support/sheet.js';
import { workbookOf } from '../../support/workbook.js';

const shown = (cell, options) => textOf(workbookOf({ Yard: [[cell]] }, options));
const factsOf = async (sheet) => (await firstSheetOf(workbookOf({ Yard: sheet }))).facts;

describe('a number format', () => {
  test.each([
    [8, '0 "ft"', '8 ft'],
    [2.375, '0.0\\ \\m', '2.375 m'],
    [2400, '#,##0 mm', '2400 mm'],
    [2400, '#\\ ##0" (mm)"_)', '2400 mm'],
    [2400, '[Blue]General" Millimeter"', '2400 mm'],
    [8, '0 "ft long"', '8 ft'],
    [8, '0" ft."', '8 ft'],
    [96, '0\\"', '96 in'],
    [96, "0\\'\\'", '96 in'],
    [8, "0\\'", '8 ft'],
    [12, '"ca. "0" cm"', '12 cm'],
    [12, '"mm "0', '12 mm'],
    [2400, '[>=1000]0.0," m";0" mm"', '2.4 m'],
    [999, '[>=1000]0.0," m";0" mm"', '999 mm'],
    [2_500_000, '0.0,," MB"', '2.5 MB'],
    [-3, '0" m";(0" m")', '-3 m'],
    [806, '0\\\' 00\\"', '"8\' 06"""'],
    [2, '0 "pcs"', '2 pcs'],
    ['8', '@" ft"', '"8 ft"'],
    ['8 m', '0" ft"', '"8 m"'],
  ])('gives its unit, and does not round: %j as %s is %s', async (value, format, text) => {
    expect(await shown({ value, format })).toBe(text);
  });

  test.each([
    '0.00E+00',
    '#,##0.00 [$€-407]',
    '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)',
    '0 "votes"',
    '0 "in stock"',
    '0 "m²"',
    '0 "€/m"',
    '"Pos. "0',
    '#,##0,',
    '0.0,"k"',
    '0.0,,"M"',
    '0.0,,,"B"',
    '0\\.000',
    'Standard',
    ';;;',
    '@',
    '',
    4,
  ])('without a unit leaves the number as it is: %s', async (format) => {
    expect(await shown({ value: 2_400_000.5, format })).toBe('2400000.5');
  });

  test.each([
    [0.31, 9, '31%'],
    [0.07, '0.0%', '7%'],
    [4.8, '0.0"%"', '4.8%'],
    [7, '000', '007'],
    [0, '0" m";-0" m";"-"', '0'],
    [10 / 3, 12, '10/3'],
    [3.33333333333333, '# ?/?', '10/3'],
    [3.3333333333333, '# ?/?', '3.3333333333333'],
    [1 / 12, '# ?/?', '0.0833333333333333'],
    [1 / 12, 13, '1/12'],
    [85.5, '# ??/16\\"', '171/2 in'],
    [10 / 3, '# ??/16', '3.33333333333333'],
    [101 / 12, '#\\\' ?/12\\"', '101/12 ft'],
    [4, '# ?/?', '4'],
  ])('keeps percentages, zeros and fractions: %d as %s is %s', async (value, format, text) => {
    expect(await shown({ value, format })).toBe(text);
  });

  test('finds every fraction that it can show', () =>
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 1e6 }), fc.integer({ min: 1, max: 999 }), (n, d) => {
        const [top, bottom = 1] = numberFormatOf('# ???/???', false)
          .number(String(n / d))
          .split('/');
        expect(top * d).toBe(n * bottom);
      }),
    ));

  test.each([
    [45000, 14, '2023-03-15'],
    [45000, 31, '2023-03-15'],
    [45000, '[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', '2023-03-15'],
    [45000, 'mmm', '2023-03-15'],
    [45000.5, 22, '2023-03-15 12:00'],
    [0.427083333333, 'h:mm AM/PM', '10:15'],
    [0.0001, 'mm:ss.00', '00:00:09'],
    [1.5, '[h]:mm', '36:00'],
    [59, 14, '1900-02-28'],
    [61, 14, '1900-03-01'],
    [1e12, 14, 'invalid date'],
  ])('makes text of a date or time: %d as %s is %s', async (value, format, text) => {
    expect(await shown({ value, format })).toBe(`"${text}"`);
  });

  test('counts days from 1904 where the workbook does', async () => {
    expect(await shown({ value: 43538, format: 14 }, { date1904: true })).toBe('"2023-03-15"');
  });
});

test('a number is written with 15 digits, however it is stored', () =>
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{1,12}(\.\d{1,9})?(E-?\d)?$/), (stored) => {
      expect(numberFormatOf('General', false).number(stored)).toBe(String(Number(Number(stored).toPrecision(15))));
    }),
  ));

test.each([
  [' t="b"><v>1</v>', '"TRUE"'],
  [' t="e"><f>A9/0</f><v>#DIV/0!</v>', '#DIV/0!'],
  [' t="d"><v>2024-03-01T00:00:00Z</v>', '"2024-03-01"'],
  [' t="d"><v>2024-03-01T10:15:30.000</v>', '"2024-03-01 10:15:30"'],
  ['><v><![CDATA[24]]>00</v>', '2400'],
  ['>\n  <v>\n 2400 </v>\n', '2400'],
  ['><v>n/a, sorry</v>', '"n/a, sorry"'],
  [' t="s"><v/>', ''],
  [' t="inlineStr"><is><t>12</t></is>', '"12"'],
  [' t="inlineStr"><is><r><rPr><b/></rPr><t>Oak </t></r><r><t>"B"</t></r><rPh><t>オーク</t></rPh></is>', '"Oak ""B"""'],
  [' t="inlineStr"><is><t>&lt;&#228;&#x1F332;&amp;lt; R&D<![CDATA[&lt;<]]></t></is>', '"<ä🌲&lt; R&D&lt;<"'],
  [' t="inlineStr"><is><t>a_x000A_b_x005F_x000A_</t></is>', '"a\nb_x000A_"'],
  ['><f>A9*2</f>', '#NOT CALCULATED'],
  ['>\n<f>A9*2</f>\n<v></v>\n', '#NOT CALCULATED'],
  [' t="str"><f>A9</f>', '#NOT CALCULATED'],
  [' t="str"><f>IF(A9="","",A9)</f><v></v>', ''],
  ['><f>A9*2</f><v>0</v>', '0'],
])('the cell %j is %j', async (xml, text) => {
  expect(await shown({ xml })).toBe(text);
});

test('where recalculation is asked for, a formula that gives 0 is not calculated', async () => {
  const rows = [[{ formula: 'B1', value: 0 }, 0, { formula: 'D1', value: 3 }]];
  const after = '<sheetCalcPr fullCalcOnLoad="1"/>';
  for (const workbook of [workbookOf({ Yard: rows }, { fullCalcOnLoad: true }), workbookOf({ Yard: { rows, after } })])
    expect(await textOf(workbook)).toBe('#NOT CALCULATED,0,3');
});

describe('the facts of a sheet', () => {
  test('list the hidden rows that hold something', async () => {
    expect((await factsOf({ rows: [[1], [2], [], [4]], hiddenRows: [2, 3, 4] })).hiddenRows).toEqual([2, 4]);
  });

  test('list merges of several rows, cut to the cells in use, and none that overlaps another', async () => {
    const rows = [[1, 2, 3], [4], [5], [6], [7]];
    expect((await factsOf({ rows, merges: ['B4:XFD1048576', 'A1:C1', 'A2:A3', 'A3:B4', 'A9:A10'] })).merges).toEqual([
      { firstRow: 2, lastRow: 3, firstColumn: 0, lastColumn: 0 },
      { firstRow: 4, lastRow: 5, firstColumn: 1, lastColumn: 2 },
    ]);
  });

  test.each([
    ['SUBTOTAL(9,B1:B2)', 7, true],
    ['ROUND(subtotal(109, $B$1:$B$2),1)', null, true],
    ['SUBTOTAL(109,Stock[Length])', null, true],
    ['SUBTOTAL(103,B1:B2)', null, true],
    ['SUBTOTAL(109,Stock[Length])', 7, false],
    ['SUBTOTAL(3,B$1:B2)+1', 7, false],
    ['SUBTOTAL(3,A$1:A3)', null, false],
    ['SUBTOTAL(9,Shed!B1:B2)', null, false],
    ['SUM(B1:B2)', null, false],
  ])('with %s in B3 and %j in C3, row 3 is a subtotal: %s', async (formula, beside, isSubtotal) => {
    const rows = [
      ['a', 1],
      ['b', 2],
      ['c', { formula, value: 3 }, beside],
    ];
    expect((await factsOf(rows)).subtotalRows).toEqual(isSubtotal ? [3] : []);
  });

  test('know a SUBTOTAL that was filled down', async () => {
    const first = { xml: '><f t="shared" ref="A2:A4" si="0">SUBTOTAL(9,A1:A1)</f><v>1</v>' };
    const rows = [[1], [first], [2], [{ xml: '><f t="shared" si="0"/><v>2</v>' }]];
    expect((await factsOf(rows)).subtotalRows).toEqual([2, 4]);
  });
});
