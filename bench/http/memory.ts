import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { FAMILIES } from '../support/inputs.js';
import { atMost, power, type Section } from '../support/report.js';
import { largeRequest } from './large.js';
import { startService } from './servers.js';
import type { Setup } from './setup.js';

const megabytesOf = (pid: number | undefined, field: 'VmRSS' | 'VmHWM'): number =>
  (Number(RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) * 1024) / 1e6;

export const memory: Section<Setup> = {
  title: 'peak memory above idle in a fresh process (Linux only); allowed are twice the body and 40 bytes a stick',
  header: ['n', 'body, MB', 'idle, MB', 'above idle, MB', 'allowed, MB', 'of that'],
  async *rows({ n }) {
    if (process.platform !== 'linux') return;
    const { url, pid, stop } = await startService();
    const { body, measure } = largeRequest(url, FAMILIES.uniform(10 * n));
    // The workers are still loading when the port opens.
    await sleep(1000);
    const idle = megabytesOf(pid, 'VmRSS');
    await measure();
    const above = megabytesOf(pid, 'VmHWM') - idle;
    stop();
    const allowed = (2 * body.length + 400 * n) / 1e6;
    yield [power(10 * n), body.length / 1e6, idle, above, allowed, atMost(above / allowed, 1)];
  },
};
