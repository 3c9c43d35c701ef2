import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { sharedBrowser } from '../support/browser.js';
import { OPENAPI } from '../support/contract.js';
import { drop, fill, saved, shown } from '../support/page.js';
import { sharedServer } from '../support/server.js';

const server = sharedServer();
const open = sharedBrowser();

// Everything here is behind a proxy that maps /sticks/* to /*, and has nothing else.
let prefixed;
const proxy = createServer((asked, answer) => {
  const { url, method, headers } = asked;
  if (!url.startsWith('/sticks/')) return answer.writeHead(404).end();
  const passOn = (response) => response.pipe(answer.writeHead(response.statusCode, response.headers));
  asked.pipe(request(server.url + url.slice('/sticks'.length), { method, headers }, passOn));
});
beforeAll(async () => {
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  prefixed = `http://127.0.0.1:${proxy.address().port}/sticks`;
});
afterAll(() => proxy.close().closeAllConnections());

async function tryOut(path, operationId) {
  const page = await open(prefixed + path);
  await page.click(`#operations-Solving-${operationId} .opblock-summary-control`);
  return page;
}

async function execute(page) {
  const [response] = await Promise.all([
    page.waitForResponse((each) => each.request().method() === 'POST'),
    page.click('text=Execute'),
  ]);
  return { url: response.url(), status: response.status(), text: await response.text() };
}

const examples = Object.values(OPENAPI.paths).flatMap(({ post }) =>
  Object.keys(post?.requestBody.content ?? {}).flatMap((type) =>
    /spreadsheet|form-data/.test(type) ? [] : [[post.operationId, type]],
  ),
);

test.each(examples)('Execute runs the example of %s as %s', async (operationId, type) => {
  const page = await tryOut('/docs', operationId);
  await page.selectOption('select[aria-label="Request content type"]', type);
  await page.click('text=Try it out');
  const { url, status, text } = await execute(page);
  expect({ url, status }, text).toEqual({ url: expect.stringContaining('/sticks/'), status: 200 });
  expect(text).not.toContain('"error"');
});

test.each(['/docs/', '/docs/?from=here'])('at %s, the answer shown is real, and a body can be edited', async (path) => {
  const page = await tryOut(path, 'solve');
  expect(await page.innerText('.response[data-code="200"]')).toContain('"maximalPieces": 10');
  await page.click('text=Try it out');
  await page.fill('textarea.body-param__text', '{"sticks": [8, 7, 6], "k": 7}');
  expect((await execute(page)).text).toContain('"exact":"8/3"');
});

test('a route shows its JSON body first, and the options of a table only beneath a table', async () => {
  const page = await tryOut('/docs', 'solve');
  const topOf = async (selector) => (await page.locator(selector).first().boundingBox()).y;
  const top = await topOf('#operations-Solving-solve');
  expect((await topOf('.opblock-section-request-body pre')) - top).toBeLessThan(400);
  expect(await page.isVisible('tr[data-param-name="k"]')).toBe(false);
  await page.selectOption('select[aria-label="Request content type"]', 'text/csv');
  expect(await topOf('tr[data-param-name="k"]')).toBeGreaterThan(await topOf('.opblock-section-request-body'));
});

test('Execute sends a form with the file that was chosen', async () => {
  const page = await tryOut('/docs', 'solve');
  await page.selectOption('select[aria-label="Request content type"]', 'multipart/form-data');
  await page.click('text=Try it out');
  await page.setInputFiles('input[type=file]', { name: 'a.csv', mimeType: 'text/csv', buffer: Buffer.from('18\n') });
  expect((await execute(page)).text).toContain('"exact":"2"');
});

test('the page works there too, and links to the reference', async () => {
  const page = await open(`${prefixed}/`);
  await page.waitForSelector('img[src^="blob:"]');
  await page.click('text=API reference');
  await page.waitForSelector('#operations-Solving-solve');
});

test.each(['/docs', '/docs/'])('%s has our name in place of a logo, as a link to the page', async (path) => {
  const page = await open(prefixed + path);
  await page.waitForSelector('.opblock');
  expect(await page.locator('.topbar img, .topbar svg').count()).toBe(0);
  await page.click('.topbar >> text=stick-division');
  await page.waitForSelector('#cut-list');
  expect(page.url().split('#')[0]).toBe(`${prefixed}/`);
});

test('the page answers, reads a file, draws and downloads behind the prefix', async () => {
  const page = await open(`${prefixed}/`);
  const outside = [];
  page.on(
    'request',
    (asked) => asked.url().includes('/sticks/') || asked.url().startsWith('blob:') || outside.push(asked.url()),
  );
  await drop(page, 'stock.csv', 'Name,Length\nOak,8\nAsh,7\n');
  await fill(page, 'cut', { k: '3' });
  expect(await shown(page, 'headline')).toBe('4');
  expect(await saved(page, '#save-table')).toMatch(/^label,length.*\r\nOak,8,/);
  expect(outside).toEqual([]);
  expect(await page.getAttribute('a[href*=docs]', 'href')).toMatch(/^docs/);
});
