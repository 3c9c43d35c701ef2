import { expect, test } from 'vitest';
import { click, drop, fill, rowsOf, settled, sharedPage, shown } from '../support/page.js';

const open = sharedPage();
const marked = (page) => page.innerText('#neighbours [aria-pressed=true]');

test('three rows stand on either side of the answer, with their plot', async () => {
  const page = await open();
  expect((await rowsOf(page, 'neighbours')).join(', ')).toBe(
    '6 1850 mm, 8 1798.5 mm, 11 1198.5 mm, 13 1198 mm, 14 923.5 mm, 16 897 mm, 19 798 mm',
  );
  expect(await marked(page)).toBe('13');
  expect(await page.$eval('#neighbours img', (image) => image.decode().then(() => image.naturalWidth))).toBe(320);
});

test('choosing a row asks for its pieces, as if they had been typed', async () => {
  const page = await open();
  await click(page, '16 pieces');
  expect([await shown(page, 'headline'), await page.inputValue('#cut-k'), await marked(page)]).toEqual([
    '897 mm',
    '16',
    '16',
  ]);
  await fill(page, 'cut', { list: '160' });
  expect(await shown(page, 'headline')).toBe('10');
});

test.each([
  [
    'far apart',
    { list: 'Length,Qty\n12,5000', k: '20000' },
    '5,000 12, 10,000 6, 15,000 4, 20,000 3, 25,000 2.4, 30,000 2, 35,000 1 5/7',
  ],
  ['at both ends of the curve', { list: '6', k: '2', step: '1' }, '1 6, 2 3, 3 2, 6 1'],
  ['between the marks of a tape', { list: '1000 mm', k: '1' }, '1 1000 mm, 2 500 mm, 3 333 mm, 4 250 mm'],
  ['alone', { list: '6', k: '1', step: '4' }, ''],
])('rows that are %s', async (_, fields, rows) => {
  const page = await open();
  await fill(page, 'cut', fields);
  expect((await rowsOf(page, 'neighbours')).join(', ')).toBe(rows);
  expect(await shown(page, 'headline')).toBeDefined();
});

test('the rows are for the chosen material alone', async () => {
  const page = await open({ 'cut.list': 'Material,Length (mm),Qty\nOak,900,1\nSteel,600,1\nOak,900,1', 'cut.k': 1 });
  await click(page, 'Steel');
  expect(await rowsOf(page, 'neighbours')).toEqual(['1 600 mm', '2 300 mm', '3 200 mm', '4 150 mm']);
});

test('beside a fixed length, a row asks for its pieces, and gives the length that it shows', async () => {
  const page = await open({ v: 2, 'cut.list': '120', 'cut.goal': 'cutLength', 'cut.cutLength': 35, 'cut.step': 7 });
  expect([await shown(page, 'headline'), await marked(page)]).toEqual(['3 pieces', '3']);
  await click(page, '4 pieces');
  expect([await shown(page, 'headline'), await page.inputValue('#cut-goal')]).toEqual(['30', 'k']);
});

test('a length that gives no piece is answered with the longest that gives one', async () => {
  const page = await open({
    v: 2,
    'cut.list': '2400 mm',
    'cut.goal': 'cutLength',
    'cut.cutLength': 2500,
    'cut.trim': 5,
  });
  expect(await shown(page, 'cut-cutLength-error')).toContain('The longest length that gives one is 2390 mm.');
  await click(page, 'Pieces of 2390 mm will do');
  expect(await shown(page, 'headline')).toBe('1 piece');

  await drop(page, 'yard.csv', '2400 mm\n'.repeat(20_001));
  await settled(page);
  expect(await shown(page, 'small-print')).toBe('The longest length that gives one is 2390 mm.');
});

test('a length that gives too few pieces is answered with the longest that gives enough', async () => {
  const page = await open({ v: 2, 'cut.list': '3 x 2400 mm\n2 x 1800 mm', 'cut.k': 14, 'cut.kerf': 3 });
  await page.selectOption('#cut-goal', 'if a length gives enough');
  await fill(page, 'cut', { cutLength: '600' });
  expect(await shown(page, 'cut-cutLength-error')).toContain('The longest length that gives 14 is 598 mm.');
  await click(page, 'Pieces of 598 mm will do');
  expect([await shown(page, 'answer-title'), await shown(page, 'headline')]).toEqual(['Cut 14 pieces to', '598 mm']);

  await drop(page, 'yard.csv', '2400 mm\n'.repeat(20_001));
  await fill(page, 'cut', { k: '90000', cutLength: '600' });
  expect([await shown(page, 'headline'), await shown(page, 'small-print')]).toEqual([
    'only 60,003 pieces',
    'The longest length that gives 90000 is 477.6 mm.',
  ]);
});
