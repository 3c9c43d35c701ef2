import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { UNITS } from '../../src/notation/units.js';
import { STRATEGIES } from '../support/cases.js';
import { ownServer, sharedServer } from '../support/server.js';
import { run } from '../support/shell.js';

const server = sharedServer();
let browser;
beforeAll(async () => {
  const args = ['--disable-background-networking', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  browser = await chromium.launch({ executablePath: run('which', ['chromium']), args });
});
afterAll(() => browser?.close());

/** A page whose test fails on a script error, a breach of the policy, or a request to another origin. */
async function open(url = server.url, width = 1280) {
  const page = await browser.newPage({
    viewport: { width, height: 800 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
  page.on(
    'request',
    (request) => [new URL(url).origin, 'null'].includes(new URL(request.url()).origin) || faults.push(request.url()),
  );
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

async function shown(page, id) {
  await page.waitForSelector('#answer[aria-busy=false]');
  return (await page.isVisible(`#${id}`)) ? page.innerText(`#${id}`) : undefined;
}

async function fill(page, fields) {
  for (const [id, text] of Object.entries(fields)) await page.fill(`#${id}`, text);
}

async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(button)]);
  return readFileSync(await download.path(), 'utf8');
}

test('it opens on a solved example, drawn', async () => {
  const page = await open();
  expect(await shown(page, 'decimal-length')).toBe('923.5 mm');
  expect(await shown(page, 'exact-length')).toBe('exactly 1847/2, or 923 1/2 mm');
  expect([await shown(page, 'cuts'), await shown(page, 'waste')]).toEqual(['13', '3921 mm']);
  expect(await page.$eval('#drawing', (image) => image.decode().then(() => image.naturalWidth))).toBe(640);
});

test('it offers every strategy and unit', async () => {
  const page = await open();
  const choices = (id) => page.$$eval(`#${id} option`, (options) => options.map(({ value }) => value));
  expect([await choices('strategy'), await choices('unit')]).toEqual([STRATEGIES, ['', ...UNITS]]);
});

test.each([
  ['8, 7, 6', '9', '2 mm'],
  ['8 7 6', '9', '2 mm'],
  ['2 1/2\n\n2 x 5', '5', '2.5 mm'],
  ['1', '3', '≈ 0.3333333333 mm'],
  ['9007199254740993', '1', '9007199254740993 mm'],
  ['10\'6"', '1', '3200.4 mm'],
  ['Name\tLength\tQty\noak\t7,5\t2', '3', '3.75 mm'],
])('typing %j and k = %s gives %s', async (sticks, k, length) => {
  const page = await open();
  await fill(page, { sticks, k, kerf: '' });
  expect(await shown(page, 'decimal-length')).toBe(length);
});

test.each([
  [{ sticks: '5\n\n1,5' }, 'sticks', /^Line 3: .*comma/],
  [{ sticks: '1 200' }, 'sticks', /^Line 1: /],
  [{ sticks: '' }, 'sticks', /empty/],
  [{ k: '0' }, 'k', /whole number/],
  [{ k: '99999' }, 'k', /most that fit/],
  [{ kerf: 'thin' }, 'kerf', /not a number/],
  [{ step: '0' }, 'step', /above 0/],
])('%j shows its error beside %s, and no old answer', async (fields, field, message) => {
  const page = await open();
  await shown(page, 'solution');
  await fill(page, fields);
  expect(await shown(page, `${field}-error`)).toMatch(message);
  expect(await page.getAttribute(`#${field}`, 'aria-invalid')).toBe('true');
  expect(await shown(page, 'solution')).toBeUndefined();
});

test('a dropped UTF-16 file is read, once its decimal mark is settled', async () => {
  const page = await open();
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], 'yard.csv'));
      return transfer;
    },
    [...Buffer.from('\ufeffName;Length;Qty\r\nLärche;1.200;14\r\n', 'utf16le')],
  );
  await page.dispatchEvent('#sticks', 'drop', { dataTransfer });
  await page.waitForSelector('#file');
  expect(await shown(page, 'sticks-error')).toMatch(/Row 2.*Set the decimal mark below/);
  await page.selectOption('#decimal', 'comma');
  expect(await shown(page, 'decimal-length')).toBe('1200 mm');
  expect(await saved(page, '#save-plan')).toContain('Lärche,1200,14,1,0,0');
  await page.dispatchEvent('#sticks', 'drop', { dataTransfer });
  await page.waitForFunction(() => document.getElementById('decimal').value === '');
});

test('a label stays text on the page, in the drawing and in the command', async () => {
  const label = `<img src=x onerror=alert(1)> it's $HOME`;
  const page = await open();
  await fill(page, { sticks: `${label}: 2400` });
  await shown(page, 'solution');
  expect(await page.locator('img').count()).toBe(2);
  const svg = await saved(page, '#save-drawing');
  const drawn = await page.evaluate(
    (text) => new DOMParser().parseFromString(text, 'image/svg+xml').querySelector('tspan[dx]').textContent,
    svg,
  );
  expect(drawn).toBe(label);

  await page.click('#copy');
  const command = await page.evaluate(() => navigator.clipboard.readText());
  expect(run('sh', ['-c', `${command} -s -H 'Accept: image/svg+xml'`])).toBe(svg.trim());
});

test('too many sticks to draw still get their answer', async () => {
  const page = await open();
  await fill(page, { sticks: '5\n'.repeat(501) });
  expect([await shown(page, 'decimal-length'), await shown(page, 'sheet')]).toEqual(['5 mm', undefined]);
  expect(await shown(page, 'no-drawing')).toMatch(/maximum is 500/);
});

test('it asks for a key when the service wants one, and keeps it out of the command', async () => {
  const page = await open((await ownServer({ API_KEYS: 'sesame' })).url);
  expect(await shown(page, 'key-error')).toMatch(/needs an API key/);
  await fill(page, { key: 'wrong' });
  expect(await shown(page, 'key-error')).toMatch(/does not know/);
  await fill(page, { key: 'sesame' });
  expect(await shown(page, 'cuts')).toBe('13');
  expect(await page.textContent('#curl')).toContain('Bearer $API_KEY');
});

test('it says so when the service is gone', async () => {
  const mortal = await ownServer();
  const page = await open(mortal.url);
  await shown(page, 'solution');
  await mortal.stop();
  await fill(page, { k: '2' });
  expect(await shown(page, 'general-error')).toMatch(/did not answer/);
});

test('the keyboard reaches every control in order', async () => {
  const page = await open();
  await shown(page, 'solution');
  const order = [
    'A',
    'open',
    'sticks',
    'k',
    'unit',
    'kerf',
    'step',
    'strategy',
    'sheet',
    'save-plan',
    'save-drawing',
    'copy',
    'SUMMARY',
  ];
  for (const control of order) {
    await page.keyboard.press('Tab');
    expect(await page.evaluate(() => document.activeElement.id || document.activeElement.tagName)).toBe(control);
  }
});

test('it fits a phone', async () => {
  const page = await open(server.url, 320);
  await fill(page, { sticks: `${'7'.repeat(60)}/3` });
  await shown(page, 'solution');
  await page.click('summary');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});

test("Swagger UI runs /solve's example under its policy", async () => {
  const page = await open(`${server.url}/docs`);
  await page.click('#operations-Solving-solve');
  await page.click('text=Try it out');
  await page.click('text=Execute');
  expect(await page.innerText('.live-responses-table')).toContain('"maximalPieces": 10');
});
