import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { sharedBrowser } from '../support/browser.js';
import { OPENAPI } from '../support/contract.js';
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
  Object.entries(post?.requestBody.content ?? {}).flatMap(([type, { schema }]) =>
    schema.format === 'binary' ? [] : [[post.operationId, type]],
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

test('the page works there too, and links to the reference', async () => {
  const page = await open(`${prefixed}/`);
  await page.waitForSelector('#drawing[src^="blob:"]');
  await page.click('text=API reference');
  await page.waitForSelector('#operations-Solving-solve');
});
