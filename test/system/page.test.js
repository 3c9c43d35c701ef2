import axe from 'axe-core';
import { describe, expect, test } from 'vitest';
import { isBytes, UNITS } from '../../src/numbers/notation/units.js';
import { METHODS, ruleOf } from '../../src/questions/seats/methods/methods.js';
import { STRATEGIES } from '../support/cases.js';
import { click, drop, fill, rowsOf, saved, settled, sharedPage, shown } from '../support/page.js';
import { ownServer } from '../support/server.js';
import { run } from '../support/shell.js';

const open = sharedPage();
const TABS = ['cut', 'split', 'seats'];

test.each([
  ['cut', '1198 mm', 'Larch,3600,2,3,2,0,no', '12 pieces of 1198 mm'],
  ['split', '350 MiB', 'events.log,367001600,734003200,367001600,1,B', '8 parts of at most 350 MiB'],
  ['seats', '9 seats', 'Harbour,36000,5,no', '55.6%: 5 seats'],
])('%s opens on a solved sample, with its picture and downloads', async (tab, headline, row, drawn) => {
  const page = await open(tab);
  expect(await shown(page, 'headline')).toBe(headline);
  expect(await page.$eval('.bar img', (image) => image.decode().then(() => image.naturalWidth))).toBe(602);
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

test.each(['split', 'seats'])('%s speaks neither of sticks nor of the paper', async (tab) => {
  const page = await open(tab);
  await page.$$eval('details', (all) => all.map((details) => details.setAttribute('open', '')));
  expect((await page.innerText('body')).replace('stick-division', '')).not.toMatch(/stick|paper/i);
});

describe('the sample', () => {
  test('keeps its values while it is edited, and takes them with it', async () => {
    const page = await open();
    const values = () => Promise.all(['k', 'kerf', 'unit'].map((name) => page.inputValue(`#cut-${name}`)));
    await page.press('#cut-list', 'Control+End');
    await page.keyboard.type('\nElm: 2 m');
    await settled(page);
    await page.reload();
    expect(await values()).toEqual(['12', '3 mm', '']);
    await fill(page, 'cut', { list: '8 ft' });
    expect([await values(), await shown(page, 'no-answer')]).toEqual([
      ['', '', ''],
      'No answer yet. Fill in “Pieces wanted”.',
    ]);
  });

  test('leaves a field that the user has touched', async () => {
    const page = await open();
    await fill(page, 'cut', { k: '12' });
    await drop(page, 'yard.csv', 'Length\n2400');
    expect([await shown(page, 'headline'), await page.inputValue('#cut-kerf')]).toEqual(['200', '']);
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
    await click(page, /^"Bundle" is the count/);
    await fill(page, 'split', { parts: '9' });
    await settled(page);
    await page.click('#copy-curl');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('Bearer $API_KEY');
    expect(page.url()).not.toContain('sesame');

    await page.reload();
    await page.fill('#key', 'sesame');
    expect([await rowsOf(page, 'entries'), await shown(page, 'headline')]).toEqual([['Lärche 90 3'], '30']);
  });

  test.each([
    [{ tab: 'cut', 'cut.list': '2 x 2.4', 'cut.k': 4, 'cut.unit': 'm', 'cut.kerf': '0.004' }, '1.198 m'],
    [{ tab: 'split', 'split.list': '90', 'split.goal': 'maxLength', 'split.amount': 30 }, '30'],
    [{ tab: 'split', 'split.list': '90', 'split.goal': 'cuts', 'split.amount': 1 }, '45'],
    [{ tab: 'cut', 'cut.list': 'A,B\n7,2', 'cut.k': 2, 'cut.options': 'lengthColumn=A&countColumn=B' }, '7'],
  ])('of the first version, %j, keeps its answer', async (link, headline) => {
    const page = await open(link);
    expect(await shown(page, 'headline')).toBe(headline);
    await page.reload();
    expect(await shown(page, 'headline')).toBe(headline);
  });

  test("to the first version's sample does not hand its unit on to another list", async () => {
    const list = 'Larch: 2 × 3.6 m\nOak: 3 × 2400\n1850\nOffcut: 600';
    const page = await open({ 'cut.list': list, 'cut.k': 12, 'cut.unit': 'mm', 'cut.kerf': '3 mm' });
    expect(await shown(page, 'headline')).toBe('1198 mm');
    await fill(page, 'cut', { list: '96', k: '2' });
    expect(await shown(page, 'headline')).toBe('48');
  });

  test('asks again for a file that was too large for it', async () => {
    const page = await open();
    await drop(page, 'large.csv', '2400\n'.repeat(13_000));
    await fill(page, 'cut', { k: '12' });
    expect(await shown(page, 'headline')).toBe('2400');
    await page.reload();
    expect([await shown(page, 'cut-list-error'), await shown(page, 'solution')]).toEqual([
      expect.stringMatching(/Open it again/),
      undefined,
    ]);
  });

  test.each(TABS)("has text that stays text on %s's page, in the picture and in the command", async (tab) => {
    const label = `<img src=x onerror=alert(1)> it's $HOME`;
    const page = await open({ tab, [`${tab}.list`]: `${label}: 2400`, 'cut.k': 3, 'split.parts': 3, 'seats.seats': 3 });
    expect(await shown(page, 'picture')).toContain(label);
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

test('print has the plan, how it was read and its warnings, in light colours and without controls', async () => {
  const page = await open('cut', { colorScheme: 'dark' });
  const rows = Array.from({ length: 20 }, (_, at) => `${2400 + at},${1 + (at % 2)}`);
  await fill(page, 'cut', { list: ['Length (mm),Bundle', ...rows].join('\n'), k: '40' });
  await settled(page);
  await page.emulateMedia({ media: 'print' });
  expect(await page.innerText('body')).toMatch(
    /^Cut 40 pieces to\s.*"Bundle".*Read "Length \(mm\)" as length.*Leftover.*2419 mm[^a-z]*\d mm\s*$/s,
  );
  expect(await page.locator(':is(button, input, textarea, select):visible').count()).toBe(0);
  expect(await page.locator('.bar img:visible').count()).toBe(20);
  expect(await page.$eval('#answer', (card) => getComputedStyle(card).backgroundColor)).toBe('rgb(255, 255, 255)');
});

test('the keyboard reaches every control in order, and arrows change the tab', async () => {
  const page = await open();
  const focused = () => page.evaluate(() => document.activeElement.id || document.activeElement.tagName);
  const form = ['tab', 'open', 'list', 'goal', 'k', 'unit', 'kerf', 'step', 'keep'].map((name) => `cut-${name}`);
  const actions = ['print', 'save-table', 'save-drawing', 'copy-link', 'copy-curl'];
  for (const control of ['A', ...form, 'SUMMARY', ...Array(7).fill('BUTTON'), ...actions]) {
    await page.keyboard.press('Tab');
    expect(await focused()).toBe(control);
  }
  await page.press('#cut-tab', 'ArrowLeft');
  expect([await focused(), await shown(page, 'headline')]).toEqual(['seats-tab', '9 seats']);
});

test('on a phone, the answer stays in view while any field is edited, and one tap leads to all of it', async () => {
  const page = await open('cut', { width: 360 });
  const isInView = (id) =>
    page.$eval(`#${id}`, (element) => {
      const { top, bottom } = element.getBoundingClientRect();
      return top >= 0 && bottom <= innerHeight;
    });
  await page.click('#cut-more summary');
  await fill(page, 'cut', { trim: '10' });
  expect([await shown(page, 'glance-answer'), await isInView('glance'), await isInView('cut-trim')]).toEqual([
    `Cut 12 pieces to ${await shown(page, 'headline')}`,
    true,
    true,
  ]);
  await page.click('#glance');
  expect(await isInView('headline')).toBe(true);
});

const LONG = '7'.repeat(60);
/** For each tab: wide figures, an ordinary list, and an error with choices. */
const LISTS = {
  cut: [`Name,Length,Bundle\nOak${LONG},${LONG}/3,2\nTotal,,`, 'Material,Length (ft)\nOak,8\nAsh,11', '8 ft\n96'],
  split: [`Name,Size,Bundle\nOak${LONG},${LONG}/3,2`, 'a.csv: 1500 GiB\nb.csv: 1 GiB', '9\n'.repeat(8)],
  seats: [`Name,Votes\nOak${LONG},${LONG}/3\nOthers,5`, 'A: 31%\nB: 18%\nC: 4%', 'Name,Votes\nOak,"1,200"'],
};

describe.each([
  [320, 'light'],
  [1280, 'dark'],
])('%i pixels wide and %s', (width, colorScheme) => {
  test.each(TABS)('nothing of %s is clipped, and axe finds nothing', async (tab) => {
    const link = { tab, 'cut.k': 7, 'split.parts': 7, 'seats.seats': 630 };
    const page = await open(link, { width, colorScheme, reducedMotion: 'reduce' });
    await page.evaluate(axe.source);
    await page.$$eval('details', (all) => all.map((details) => details.setAttribute('open', '')));
    for (const list of LISTS[tab]) {
      await fill(page, tab, { list });
      await settled(page);
      await page.evaluate(() => Promise.all(document.getAnimations().map(({ finished }) => finished)));
      const { violations } = await page.evaluate(() => window.axe.run());
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
      const clipped = await page.$$eval('html, .card, figure, table, td', (all) =>
        all.filter((each) => each.scrollWidth > each.clientWidth + 1).map((each) => each.outerHTML.slice(0, 80)),
      );
      expect(clipped).toEqual([]);
    }
  });
});
