import { describe, expect, test } from 'vitest';
import { click, drop, fill, rowsOf, saved, settled, sharedPage, shown } from '../support/page.js';
import { run } from '../support/shell.js';

const open = sharedPage();

async function copied(page, button) {
  await settled(page);
  await page.click(button);
  await page.waitForSelector('#notice:not(:empty)');
  return page.evaluate(() => navigator.clipboard.readText());
}

describe('the copied command', () => {
  test('gives the plan on the screen, and has no tab', async () => {
    const page = await open({ v: 2, 'cut.list': "Name\tLength\nC:\\new 100%s it's\t2400\nLärche\t900", 'cut.k': 3 });
    const command = await copied(page, '#copy-curl');
    expect(command).not.toContain('\t');
    const { plan } = JSON.parse(run('sh', ['-c', `${command} -s`]));
    expect(plan.map(({ label, pieces }) => [label, pieces])).toEqual([
      ["C:\\new 100%s it's", 2],
      ['Lärche', 1],
    ]);
  });

  test('gives the shards on the screen', async () => {
    const page = await open({
      v: 2,
      tab: 'split',
      'split.list': '3\ta.txt\n5\tb.txt',
      'split.parts': 2,
      'split.holds': 'span',
    });
    const { shards } = JSON.parse(run('sh', ['-c', `${await copied(page, '#copy-curl')} -s`]));
    const ranges = shards.flatMap((shard, at) =>
      shard.ranges.map(({ label, start, end }) => `${label} ${at + 1} ${start.exact} ${end.exact}`),
    );
    expect(ranges).toEqual(await rowsOf(page, 'plan'));
  });
});

describe('a link', () => {
  test('holds only the open tab, though a reload keeps all', async () => {
    const page = await open('split');
    await fill(page, 'split', { list: '5\t/home/secret.txt' });
    await page.click('#seats-tab');
    expect([await copied(page, '#copy-link'), page.url()].join()).not.toMatch(/secret|split\./);
    await page.reload();
    expect(await page.inputValue('#split-list')).toContain('secret');
  });

  test('does not hold the list that a file hides', async () => {
    const page = await open({ v: 2, 'cut.list': 'Secret: 5', 'cut.k': 2 });
    await drop(page, 'yard.csv', 'Length\n2400');
    expect(await copied(page, '#copy-link')).not.toContain('Secret');
  });

  test('brings its choices, and opens a closed section only if that holds a value', async () => {
    const page = await open({ v: 2, tab: 'seats', 'seats.list': 'A: 60\nB: 31\nOthers: 9', 'seats.seats': 5 });
    expect(await page.isVisible('#seats-tieBreak')).toBe(false);
    await click(page, /count towards the threshold/);
    await page.click('#seats-more summary');
    await page.selectOption('#seats-tieBreak', 'most-votes');
    const other = await open(new URLSearchParams(new URL(await copied(page, '#copy-link')).hash.slice(1)));
    expect([await shown(other, 'made'), await other.isVisible('#seats-tieBreak')]).toEqual([
      await shown(page, 'made'),
      true,
    ]);
  });
});

describe('the CSV', () => {
  test.each([
    ["3 x 8'\n2 x 6' 6\"", ''],
    ['3 x 8\n2 x 6.5', 'ft'],
  ])('for %j is in inches', async (list, unit) => {
    const page = await open({
      v: 2,
      'cut.list': list,
      'cut.unit': unit,
      'cut.k': 9,
      'cut.kerf': '1/8',
      'cut.step': '1/16',
    });
    expect(await shown(page, 'headline')).toBe(`3' 2 15/16"`);
    expect(await saved(page, '#save-table')).toMatch(/^,96,.*,38 15\/16,in\r$/m);
  });

  test.each([
    ['a: 3 MiB', '', '', 'a,1572864,3145728,1572864,1,B'],
    ['a: 3', 'kB', 'span', '2,a,1500,3000,1500,B,0'],
  ])('for %j has its ranges in bytes', async (list, unit, holds, row) => {
    const page = await open({
      v: 2,
      tab: 'split',
      'split.list': list,
      'split.unit': unit,
      'split.holds': holds,
      'split.parts': 2,
    });
    expect(await saved(page, '#save-table')).toContain(row);
  });

  test('has the ends that the page shows, where the list has inclusive ones', async () => {
    const list = 'Name,Start,End\na,1,100\nb,101,200';
    const page = await open({ v: 2, tab: 'split', 'split.list': list, 'split.holds': 'span', 'split.parts': 2 });
    await click(page, /the last place of its range/);
    expect([(await rowsOf(page, 'plan'))[0], await shown(page, 'plan')]).toEqual([
      'a 1 1 100',
      expect.stringContaining('An end is inclusive'),
    ]);
    expect(await saved(page, '#save-table')).toContain('1,a,1,100,');
  });

  test.each([
    ['Oak: 36,5 cm', 'en-US', ';18,25'],
    ['Name;Length\nOak;37', 'en-US', ';18,5'],
    ['Oak: 36.5', 'de-DE', ',18.25'],
    ['Oak: 37', 'de-DE', ';18,5'],
    ['Oak: 37', 'en-US', ',18.5'],
    ['Larch: 2 × 3.6 m', 'de-DE', ';3,6'],
    ['Ash: 1850 mm\nElm: 902,5 mm', 'en-US', ';902,5'],
  ])('for %j in %s has %s', async (list, locale, cell) => {
    const page = await open({ v: 2, 'cut.list': list, 'cut.k': 2 }, { locale });
    expect(await saved(page, '#save-table')).toContain(cell);
  });
});

test('in print, the picked material stands out without a background', async () => {
  const page = await open({ v: 2, 'cut.list': 'Material,Length (ft)\nOak,8\nSteel,6', 'cut.k': 2 });
  await click(page, 'Steel');
  await page.emulateMedia({ media: 'print' });
  const looks = await page.$$eval('#groups td button', (buttons) =>
    buttons.map((button) => getComputedStyle(button)).map(({ color, fontWeight }) => [color, fontWeight]),
  );
  expect(looks).toEqual([
    ['rgb(31, 35, 40)', '400'],
    ['rgb(31, 35, 40)', '700'],
  ]);
});
