import { describe, expect, test } from 'vitest';
import { click, drop, fill, rowsOf, settled, sharedPage, shown } from '../support/page.js';
import { workbookOf } from '../support/workbook.js';

const open = sharedPage();
const inMillimetres = () => open({ v: 2, 'cut.list': '', 'cut.unit': 'mm', 'cut.k': 3 });

describe('a typed list', () => {
  test.each([
    ['2400 x 3', ['2400 mm 3'], '2400 mm'],
    ['2.4m x3', ['2.4 m 3'], '2400 mm'],
    ['Name\tLength\tQty\noak\t7,5\t3', ['oak 7.5 mm 3'], '7.5 mm'],
    ['2,4 m', ['2.4 m 1'], '800 mm'],
    ['8,7,6', ['8 mm 1', '7 mm 1', '6 mm 1'], '6 mm'],
    ['2x4 8ft', ["2x4 8' 1"], '812.8 mm'],
    ['3 x 9007199254740993', ['9007199254740993 mm 3'], '9007199254740993 mm'],
  ])('%j is read as %j', async (list, rows, length) => {
    const page = await inMillimetres();
    await fill(page, 'cut', { list });
    expect([await rowsOf(page, 'entries'), await shown(page, 'headline')]).toEqual([rows, length]);
  });

  test.each([
    ['2400, 3\n1800, 2', ['2400 mm 3', '1800 mm 2']],
    ['Oak\t2400\t3\nAsh\t1800\t2', ['Oak 2400 mm 3', 'Ash 1800 mm 2']],
    ['3\t2.4 m\n2\t1.8 m', ['2.4 m 3', '1.8 m 2']],
  ])('of cells without a header, %j, is read as %j after its first button', async (list, rows) => {
    const page = await inMillimetres();
    await fill(page, 'cut', { list });
    await settled(page);
    await page.click('#cut-list-error button');
    expect([await rowsOf(page, 'entries'), await shown(page, 'headline')]).toEqual([rows, '2400 mm']);
  });

  test('asks for the unit of a bare length among others, and asks again for the next list', async () => {
    const page = await open();
    await fill(page, 'cut', { list: '8 ft\n96', k: '2' });
    expect(await shown(page, 'cut-list-error')).toMatch(/2.*no unit.* is in ft\n.* is in inches$/s);
    await click(page, /is in inches$/);
    expect([await shown(page, 'headline'), await page.inputValue('#cut-unit')]).toEqual(['96 in', 'in']);
    await fill(page, 'cut', { list: '3 m\n2400' });
    expect(await shown(page, 'cut-list-error')).toMatch(/no unit/);
  });

  test('keeps a skipped line while the end is edited, and once the lines have moved', async () => {
    const page = await open({ tab: 'seats', 'seats.list': 'A: 40%\nOthers: 20%\nB: 30%', 'seats.seats': 7 });
    await click(page, 'Line 2 is no party');
    await page.press('#seats-list', 'Control+End');
    await page.keyboard.type('\nC: 10%');
    expect(await rowsOf(page, 'entries')).toEqual(['A 40%', 'B 30%', 'C 10%']);
    await page.press('#seats-list', 'Control+Home');
    await page.keyboard.press('Enter');
    expect(await rowsOf(page, 'entries')).toEqual(['A 40%', 'B 30%', 'C 10%']);
  });

  test.each([
    [{ list: '1,200' }, 'list', /one number or two/],
    [{ list: 'Oak: 5\n\nAsh: five' }, 'list', /^Line 3: /],
    [{ list: '' }, 'list', /empty/],
    [{ k: '0' }, 'k', /whole number/],
    [{ k: '' }, 'k', /Fill this in/],
    [{ k: '99999' }, 'k', /most that fit/],
    [{ kerf: 'thin' }, 'kerf', /not a number/],
  ])('%j shows its error beside %s, and no old answer', async (fields, field, message) => {
    const page = await open();
    await fill(page, 'cut', fields);
    expect(await shown(page, `cut-${field}-error`)).toMatch(message);
    expect(await page.getAttribute(`#cut-${field}`, 'aria-invalid')).toBe('true');
    expect(await shown(page, 'answer')).toMatch(/^No answer yet\. [^\n]*(\s+Read [^\n]*)?$/);
    expect(await page.isVisible('#reading')).toBe(true);
  });

  test('too many sticks to draw still get their answer', async () => {
    const page = await open();
    await fill(page, 'cut', { list: '5 mm\n'.repeat(501), k: '12' });
    expect([await shown(page, 'headline'), await shown(page, 'picture')]).toEqual(['5 mm', undefined]);
    expect(await shown(page, 'entries')).toContain('And 489 more rows');
  });
});

describe('a file', () => {
  test('in UTF-16 is read, once a button has settled its decimal mark', async () => {
    const page = await inMillimetres();
    await drop(page, 'yard.csv', Buffer.from('\ufeffName;Length;Qty\r\nLärche;1.200;14\r\nTotal;;\r\n', 'utf16le'));
    expect(await shown(page, 'cut-list-error')).toMatch(/^Row 2.*1\.200/);
    await click(page, /1200/);
    expect(await rowsOf(page, 'entries')).toEqual(['Lärche 1200 mm 14']);
    expect(await shown(page, 'read-as')).toMatch(/^Read "Length" as length.*Skipped row 3: a total/);
    await drop(page, 'next.csv', 'Length\n5');
    expect(await shown(page, 'undo')).toBeUndefined();
  });

  test('in an unknown encoding has a button for each likely one', async () => {
    const page = await inMillimetres();
    await drop(page, 'yard.csv', Buffer.from('Name,Length\n\xd1\xee\xf1\xed\xe0,2400', 'latin1'));
    await click(page, /Cyrillic/);
    expect(await rowsOf(page, 'entries')).toEqual(['Сосна 2400 mm 1']);
    await click(page, 'Undo my choices');
    expect(await shown(page, 'cut-list-error')).toMatch(/UTF-8/);
  });

  test('keeps its other doubts when one column is given a role', async () => {
    const page = await inMillimetres();
    await drop(page, 'yard.csv', 'Name,Material,Length,Bundle\na,Oak,2400,3\nb,Steel,6000,2');
    await settled(page);
    await page.selectOption('#column-4', 'count');
    expect(await shown(page, 'warnings')).toMatch(/"Oak" and "Steel"/);
  });

  test('that is a workbook has a menu for its sheet and for each column', async () => {
    const page = await inMillimetres();
    const [yard, shed] = [
      [
        ['Name', 'Length', 'Bundle'],
        ['Oak', 2400, 3],
      ],
      [
        [900, 45, 2],
        [600, 45, 5],
      ],
    ];
    await drop(page, 'stock.xlsx', workbookOf({ Yard: yard, Shed: shed }));
    expect([await rowsOf(page, 'entries'), await shown(page, 'warnings')]).toEqual([
      ['Oak 2400 mm 1'],
      expect.stringMatching(/"Bundle"/),
    ]);
    await page.selectOption('#column-3', 'count');
    expect([await rowsOf(page, 'entries'), await shown(page, 'warnings')]).toEqual([['Oak 2400 mm 3'], undefined]);
    await page.selectOption('#column-3', 'length');
    expect(await rowsOf(page, 'entries')).toEqual(['Oak 3 mm 2,400']);

    await page.selectOption('#sheet', 'Shed');
    expect(await shown(page, 'cut-list-error')).toMatch(/no header/);
    await page.selectOption('#column-1', 'length');
    await settled(page);
    await page.selectOption('#column-3', 'count');
    expect(await rowsOf(page, 'entries')).toEqual(['900 mm 2', '600 mm 5']);
  });
});
