import { readFileSync } from 'node:fs';
import { sharedBrowser } from './browser.js';
import { sharedServer } from './server.js';

export const settled = (page) => page.waitForSelector('#answer[aria-busy=false]');

export async function shown(page, id) {
  await settled(page);
  return (await page.isVisible(`#${id}`)) ? page.innerText(`#${id}`) : undefined;
}

export async function rowsOf(page, id) {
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

export async function fill(page, tab, fields) {
  for (const [name, text] of Object.entries(fields)) await page.fill(`#${tab}-${name}`, text);
}

export async function saved(page, button) {
  await settled(page);
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(button)]);
  return readFileSync(await download.path(), 'utf8');
}

export async function drop(page, name, bytes) {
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

export async function click(page, text) {
  await settled(page);
  await page
    .getByRole('button', { name: text, exact: typeof text === 'string' })
    .first()
    .click();
  await settled(page);
}

/** A server and a browser for one file of tests. `open` takes a tab, or all the parameters of a link. */
export function sharedPage() {
  const server = sharedServer();
  const openPage = sharedBrowser();
  return async function open(link = 'cut', options = {}, url = server.url) {
    const fragment = new URLSearchParams(typeof link === 'string' ? { tab: link } : link);
    const page = await openPage(`${url}/#${fragment}`, options);
    await settled(page);
    return page;
  };
}
