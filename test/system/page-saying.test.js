import { expect, test } from 'vitest';
import { click, fill, rowsOf, settled, sharedPage, shown } from '../support/page.js';

const open = sharedPage();
const seats = (list) => open({ v: 2, tab: 'seats', 'seats.list': list, 'seats.seats': 9, 'seats.threshold': 5 });

test.each(['Ward,Red,Blue\nNorth,600,100\nSouth,350,900', 'Party,North,South\nRed,600,350\nBlue,100,900'])(
  'the grid %j is added up, and the answer says so',
  async (list) => {
    const page = await seats(list);
    await click(page, /add the wards up/);
    expect(await rowsOf(page, 'entries')).toEqual(['Red 950', 'Blue 1000']);
    expect(await shown(page, 'small-print')).toMatch(/^The wards were added up/);
  },
);

test('a poll shows the base of its threshold, and one far above 100% is questioned', async () => {
  const page = await seats('A: 50%\nB: 40%');
  expect(await shown(page, 'facts')).toContain('5% of 100%');
  await fill(page, 'seats', { list: 'A: 57%\nB: 40%\nC: 5%' });
  expect([await shown(page, 'facts'), await shown(page, 'warnings')]).toEqual(['Threshold\n5% of 102%', undefined]);
  await fill(page, 'seats', { list: 'A: 57%\nB: 40%\nC: 33%' });
  expect(await shown(page, 'warnings')).toContain('add up to 130%');
  await click(page, /numbers are right/);
  await fill(page, 'seats', { list: 'A: 57%\nB: 40%\nC: 23%' });
  expect([await shown(page, 'facts'), await shown(page, 'warnings')]).toEqual(['Threshold\n5% of 120%', undefined]);
});

test('a bare offcut or piece that is longer than every board is questioned', async () => {
  const list = `${'1.2 m\n'.repeat(120)}2400 mm`;
  const page = await open({ v: 2, 'cut.list': list, 'cut.k': 3, 'cut.minOffcut': 2.4 });
  expect(await shown(page, 'warnings')).toBeUndefined();
  await fill(page, 'cut', { minOffcut: '300' });
  expect(await shown(page, 'warnings')).toMatch(/read as 300 m, which is longer than every board/);
  await click(page, 'It is 300 m');
  expect(await shown(page, 'warnings')).toBeUndefined();
  await page.selectOption('#cut-goal', 'cutLength');
  await fill(page, 'cut', { cutLength: '600' });
  expect(await shown(page, 'cut-cutLength-error')).toMatch(/^The piece length was read as 600 m/);
  await click(page, 'It is 600 mm');
  expect(await shown(page, 'headline')).toBe('244 pieces');
});

test('sizes without a unit are offered as bytes, even before there is an answer', async () => {
  const page = await open('split');
  expect(await shown(page, 'split-offer')).toBeUndefined();
  await fill(page, 'split', { list: '1000\t./a.txt\n7\t./b.txt' });
  await click(page, 'The sizes are in bytes');
  await fill(page, 'split', { parts: '4' });
  expect([await shown(page, 'headline'), await shown(page, 'split-offer')]).toEqual(['334 B', undefined]);
});

test.each([
  [{ 'cut.k': 6 }, 'Oak 1200 mm'],
  [{ 'cut.goal': 'cutLength', 'cut.cutLength': 1000 }, 'Oak 6'],
])('with %j, a material without stock stays in the comparison, even when picked', async (fields, oak) => {
  const page = await open({ v: 2, 'cut.list': 'Material,Length (mm),Qty\nOak,2400,3\nAsh,1800,0', ...fields });
  const rows = [oak, 'AshNone in stock. –'];
  expect(await rowsOf(page, 'groups')).toEqual(rows);
  await click(page, 'Ash');
  expect(await rowsOf(page, 'groups')).toEqual(rows);
});

test('a slow answer or download says that it is waiting, until it is there', async () => {
  const page = await open();
  for (const act of [() => fill(page, 'cut', { k: '2' }), () => page.click('#save-table')]) {
    const held = new Promise((resolve) => page.route('**/solve*', resolve, { times: 1 }));
    await act();
    await page.waitForSelector('#waiting:has-text("Waiting for the service")');
    await (await held).continue();
    await page.waitForSelector('#waiting:empty', { state: 'attached' });
    await settled(page);
  }
});

test('a kerf with a unit, beside a list without any, blames no line', async () => {
  const page = await open({ v: 2, 'cut.list': '3 x 2400', 'cut.k': 6, 'cut.kerf': '4 mm' });
  expect(await shown(page, 'cut-list-error')).toMatch(/^The kerf is in mm, but the list has no unit\.\n/);
  await click(page, /is in mm$/);
  expect(await shown(page, 'headline')).toBe('1198 mm');
});

test.each([
  [3, ['4000', '4000', '4000']],
  [12, ['1000']],
])('on a phone, the lengths of %i pieces keep their size, and none overlaps another', async (k, readable) => {
  const page = await open({ v: 2, 'cut.list': '12000 mm', 'cut.k': k }, { width: 320 });
  const texts = await page.$$eval('.bar-words', (all) =>
    all
      .filter((words) => words.getBoundingClientRect().top < words.parentElement.getBoundingClientRect().bottom - 1)
      .map((words) => [words.textContent, Number.parseFloat(getComputedStyle(words).fontSize) >= 12]),
  );
  expect(texts).toEqual(readable.map((text) => [text, true]));
});
