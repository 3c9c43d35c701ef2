import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { run } from './shell.js';

/** One browser for all tests of a file. A page fails its test on a script error, a breach of the policy, or a request to another origin. */
export function sharedBrowser() {
  let browser;
  beforeAll(async () => {
    const args = ['--disable-background-networking', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
    browser = await chromium.launch({ executablePath: run('which', ['chromium']), args });
  });
  afterAll(() => browser?.close());

  return async function open(url, { width = 1280, ...options } = {}) {
    const permissions = ['clipboard-read', 'clipboard-write'];
    const page = await browser.newPage({ viewport: { width, height: 800 }, permissions, ...options });
    page.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 300_000));
    const faults = [];
    const isOwn = (request) => [new URL(url).origin, 'null'].includes(new URL(request.url()).origin);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
    page.on('request', (request) => isOwn(request) || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}
