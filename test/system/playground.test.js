import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { describe, expect, test } from 'vitest';
import { METHODS, ruleOf } from '../../src/apportionment/methods.js';
import { isBytes, UNITS } from '../../src/notation/units.js';
import { sharedBrowser } from '../support/browser.js';
import { STRATEGIES } from '../support/cases.js';
import { ownServer, sharedServer } from '../support/server.js';
import { run } from '../support/shell.js';
import { workbookOf } from '../support/workbook.js';

const server = sharedServer();
const openPage = sharedBrowser();
const TABS = ['cut', 'split', 'seats'];

const settled = (page) => page.waitForSelector('#answer[aria-busy=false]');

async function open(tab = 'cut', options = {}, url = server.url) {
  const page = await openPage(`${url}/#tab=${tab}`, options);
  await settled(page);
  return page;
}

async function shown(page, id) {
  await settled(page);
  return (await page.isVisible(`#${id}`)) ? page.innerText(`#${id}`) : undefined;
}

async function rowsOf(page, id) {
  await settled(page);
  return page.$$eval(`#${id} tbody tr`, (rows) =>
    rows.map((row) =>
      [...row.cells]
        .map((cell) => cell.textContent)
        .join(' ')
        .trim(),
    ),
  );
}

async function fill(page, tab, fields) {
  for (const [name, text] of Object.entries(fields)) await page.fill(`#${tab}-${name}`, text);
}

async function saved(page, button) {
  await settled(page);
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(button)]);
  return readFileSync(await download.path(), 'utf8');
}

async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(file.bytes)], file.name));
      return transfer;
    },
    { name, bytes: [...Buffer.from(bytes)] },
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await page.waitForSelector(`.file:visible:has-text("${name}")`);
}

test.each([
  ['cut', '1198 mm', 'Larch,3600,2,3,2,0,no', '12 pieces of 1198 mm'],
  ['split', '350 MiB', 'events.log,350,700,350,1,MiB', '8 parts of at most 350 MiB'],
  ['seats', '9 seats', 'Harbour,36000,5,no', '55.6%: 5 seats'],
])('%s opens on a solved sample, with its picture and downloads', async (tab, headline, row, drawn) => {
  const page = await open(tab);
  expect(await shown(page, 'headline')).toBe(headline);
  expect(await page.$eval('#drawing', (image) => image.decode().then(() => image.naturalWidth))).toBe(640);
  expect(await saved(page, '#save-table')).toContain(row);
  expect(await saved(page, '#save-drawing')).toContain(drawn);
});

test('it offers every strategy, unit and rule', async () => {
  const page = await open();
  const choices = (id) => page.$$eval(`#${id} option`, (options) => options.map(({ value }) => value));
  expect(await choices('cut-strategy')).toEqual(STRATEGIES);
  expect(await choices('cut-unit')).toEqual(['', ...UNITS.filter((unit) => !isBytes(unit))]);
  expect(await choices('split-unit')).toEqual(['', ...UNITS]);
  const offered = (await choices('seats-method')).map(ruleOf);
  for (const method of METHODS) expect(offered).toContainEqual(ruleOf(method));
});

describe('Cut', () => {
  test.each([
    ['2400 x 3', ['2400 mm 3'], '2400 mm'],
    ['2.4m x3', ['2.4 m 3'], '2400 mm'],
    ['2400, 3\n1800, 2', ['2400 mm 3', '1800 mm 2'], '2400 mm'],
    ['Oak\t2400\t3\nAsh\t1800\t2', ['Oak 2400 mm 3', 'Ash 1800 mm 2'], '2400 mm'],
    ['3\t2.4 m\n2\t1.8 m', ['2.4 m 3', '1.8 m 2'], '2400 mm'],
    ['Name\tLength\tQty\noak\t7,5\t3', ['oak 7.5 mm 3'], '7.5 mm'],
    ['2,4 m', ['2.4 m 1'], '800 mm'],
    ['8,7,6', ['8 mm 1', '7 mm 1', '6 mm 1'], '6 mm'],
    ['2x4 8ft', ["2x4 8' 1"], '812.8 mm'],
    ['3 x 9007199254740993', ['9007199254740993 mm 3'], '9007199254740993 mm'],
  ])('%j is read as %j', async (list, rows, length) => {
    const page = await open();
    await fill(page, 'cut', { list, k: '3', kerf: '' });
    expect([await rowsOf(page, 'entries'), await shown(page, 'headline')]).toEqual([rows, length]);
  });

  test('another unit keeps the blade, and the piece is shown as a tape reads', async () => {
    const page = await open();
    await fill(page, 'cut', { list: '168', k: '4', kerf: '3' });
    await page.selectOption('#cut-unit', 'in');
    expect([await page.inputValue('#cut-kerf'), await shown(page, 'headline')]).toEqual(['3 mm', '41 7/8 in']);
    expect(await shown(page, 'small-print')).toMatch(/Rounded down.* 41\.91141732 in, exactly 41 463\/508 in/);
  });

  test("it cuts only what is needed, until the paper's rule is chosen", async () => {
    const page = await open();
    await fill(page, 'cut', { list: '10 x 2400\n6 x 3000\n2 x 3600', k: '4', kerf: '' });
    expect(await shown(page, 'facts')).toMatch(/^Cuts\n0\nWaste\nnone/);
    await page.uncheck('#cut-keep');
    expect(await shown(page, 'facts')).toBe('Cuts\n2\nWaste\n37200 mm');
  });

  test.each([
    [{ list: '5\n\n1,5' }, 'list', /^Line 3: .*one number or two/],
    [{ list: '5\n\n0' }, 'list', /^Line 3: .*above 0/],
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
    expect([await shown(page, 'solution'), await page.isVisible('#reading')]).toEqual([undefined, true]);
  });

  test('too many sticks to draw still get their answer', async () => {
    const page = await open();
    await fill(page, 'cut', { list: '5\n'.repeat(501) });
    expect([await shown(page, 'headline'), await shown(page, 'picture')]).toEqual(['5 mm', undefined]);
    expect(await shown(page, 'entries')).toContain('And 489 more rows');
  });
});

describe('a file', () => {
  test('in UTF-16 is read, once a button has settled its decimal mark', async () => {
    const page = await open();
    await drop(page, 'yard.csv', Buffer.from('\ufeffName;Length;Qty\r\nLärche;1.200;14\r\nTotal;;\r\n', 'utf16le'));
    expect(await shown(page, 'cut-list-error')).toMatch(/Row 2.*Choose decimal comma or decimal point/);
    await page.click('button:text("decimal comma")');
    expect(await rowsOf(page, 'entries')).toEqual(['Lärche 1200 mm 14']);
    expect(await shown(page, 'notes')).toMatch(/Skipped row 3: a total/);
    await drop(page, 'next.csv', 'Length\n5');
    expect(await shown(page, 'notes')).toBeUndefined();
  });

  test('that is a workbook has a menu for its sheet and for each column', async () => {
    const page = await open();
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
    expect([await rowsOf(page, 'entries'), await shown(page, 'doubt')]).toEqual([
      ['Oak 2400 mm 1'],
      expect.stringMatching(/1 warning/),
    ]);
    await page.selectOption('#column-3', 'count');
    expect([await rowsOf(page, 'entries'), await shown(page, 'doubt')]).toEqual([['Oak 2400 mm 3'], undefined]);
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

describe('Seats', () => {
  test('shows shares, the divisor, and a tie', async () => {
    const page = await open('seats');
    await fill(page, 'seats', { list: 'A: 360\nB 280\nList 3: 140\nD, 20', threshold: '5' });
    expect(await rowsOf(page, 'plan')).toEqual([
      'A 5 45.0% 55.6%',
      'B 3 35.0% 33.3%',
      'List 3 1 17.5% 11.1%',
      'D 0 2.5% 0.0%',
    ]);
    expect(await shown(page, 'facts')).toBe('Divisor\n71\nTies\nnone');
    await fill(page, 'seats', { seats: '10' });
    expect(await shown(page, 'small-print')).toMatch(/^B and List 3 tie for 1 seat/);
  });

  test('points to districts, and reads a grid of them', async () => {
    const page = await open('seats');
    await fill(page, 'seats', { list: 'Party,North,South,West\nA,600,100,5\nB,350,900,4\nSeats,4,5,1', seats: '' });
    expect(await shown(page, 'seats-list-error')).toMatch(/tick “Many districts”/);
    await page.check('#seats-districts');
    await settled(page);
    await page.selectOption('#column-4', 'not used');
    expect(await rowsOf(page, 'plan')).toEqual([
      'A 3 35.9% 33.3%',
      'B 6 64.1% 66.7%',
      'North A 3, B 1 180',
      'South B 5 160',
    ]);
  });
});

describe('the link', () => {
  test('keeps fields, a file and its options over a reload, and never the key', async () => {
    const page = await open('split', {}, (await ownServer({ API_KEYS: 'sesame' })).url);
    expect(await shown(page, 'key-error')).toMatch(/needs an API key/);
    await page.fill('#key', 'wrong');
    expect(await shown(page, 'key-error')).toMatch(/does not know/);
    await page.fill('#key', 'sesame');
    await drop(page, 'sizes.csv', 'Name,Size,Bundle\nLärche,90,3');
    await page.click('button:text("column Bundle as count")');
    await fill(page, 'split', { amount: '9' });
    await settled(page);
    await page.click('#copy-curl');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('Bearer $API_KEY');
    expect(page.url()).not.toContain('sesame');

    await page.reload();
    await page.fill('#key', 'sesame');
    expect([await rowsOf(page, 'entries'), await shown(page, 'headline')]).toEqual([['Lärche 90 3'], '30']);
  });

  test('asks again for a file that was too large for it', async () => {
    const page = await open();
    await drop(page, 'large.csv', '2400\n'.repeat(13_000));
    expect(await shown(page, 'headline')).toBe('2400 mm');
    await page.reload();
    expect([await shown(page, 'cut-list-error'), await shown(page, 'solution')]).toEqual([
      expect.stringMatching(/Open it again/),
      undefined,
    ]);
  });

  test.each(TABS)("has text that stays text on %s's page, in the picture and in the command", async (tab) => {
    const label = `<img src=x onerror=alert(1)> it's $HOME`;
    const page = await openPage(`${server.url}/#${new URLSearchParams({ tab, [`${tab}.list`]: `${label}: 2400` })}`);
    expect((await rowsOf(page, 'entries'))[0]).toContain(label);
    expect(await page.locator('img:not([src^="blob:"])').count()).toBe(1);
    const svg = await saved(page, '#save-drawing');
    const drawn = await page.evaluate(
      (text) => new DOMParser().parseFromString(text, 'image/svg+xml').documentElement.textContent,
      svg,
    );
    expect(drawn).toContain(label);

    await page.click('#copy-curl');
    const command = await page.evaluate(() => navigator.clipboard.readText());
    expect(run('sh', ['-c', `${command} -s -H 'Accept: text/csv'`])).toBe((await saved(page, '#save-table')).trim());
  });
});

test('it says so when the service is gone', async () => {
  const mortal = await ownServer();
  const page = await open('cut', {}, mortal.url);
  await mortal.stop();
  await fill(page, 'cut', { k: '2' });
  expect(await shown(page, 'general-error')).toMatch(/did not answer/);
});

test('print has the plan alone, in light colours, and a tall picture in strips', async () => {
  const page = await open('cut', { colorScheme: 'dark' });
  await fill(page, 'cut', { list: Array.from({ length: 20 }, (_, i) => 2400 + i).join('\n'), k: '40' });
  await settled(page);
  await page.emulateMedia({ media: 'print' });
  expect(await page.innerText('body')).toMatch(/^Cut 40 pieces to\s.*Leftover.*2419 mm[^a-z]*\d mm\s*$/s);
  expect(await page.locator(':is(button, input, textarea, select):visible').count()).toBe(0);
  expect(await page.locator('img:visible').count()).toBe(7);
  expect(await page.$eval('#answer', (card) => getComputedStyle(card).backgroundColor)).toBe('rgb(255, 255, 255)');
});

test('the keyboard reaches every control in order, and arrows change the tab', async () => {
  const page = await open();
  const focused = () => page.evaluate(() => document.activeElement.id || document.activeElement.tagName);
  const form = ['tab', 'open', 'list', 'k', 'unit', 'kerf', 'step', 'keep'].map((name) => `cut-${name}`);
  for (const control of [
    'A',
    ...form,
    'SUMMARY',
    'picture',
    'print',
    'save-table',
    'save-drawing',
    'copy-link',
    'copy-curl',
    'plan',
  ]) {
    await page.keyboard.press('Tab');
    expect(await focused()).toBe(control);
  }
  await page.press('#cut-tab', 'ArrowLeft');
  expect([await focused(), await shown(page, 'headline')]).toEqual(['seats-tab', '9 seats']);
});

describe.each([
  [320, 'light'],
  [1280, 'dark'],
])('%i pixels wide and %s', (width, colorScheme) => {
  test.each(TABS)('%s fits, and axe finds nothing, with an answer, a warning or an error', async (tab) => {
    const page = await open(tab, { width, colorScheme, reducedMotion: 'reduce' });
    await page.evaluate(axe.source);
    await page.$$eval('details', (all) => all.map((details) => details.setAttribute('open', '')));
    const [long, amounts] = ['7'.repeat(60), tab === 'seats' ? 'Votes' : 'Length'];
    for (const list of [`Name,${amounts},Bundle\nOak${long},${long}/3,2\nTotal,,`, `Name,${amounts}\nOak,"1,200"`]) {
      await fill(page, tab, { list });
      await settled(page);
      await page.evaluate(() => Promise.all(document.getAnimations().map(({ finished }) => finished)));
      const { violations } = await page.evaluate(() => window.axe.run());
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
  });
});
