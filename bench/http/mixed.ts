import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { FAMILIES } from '../support/inputs.js';
import { atMost, type Section } from '../support/report.js';
import { largeRequest } from './large.js';
import type { Setup } from './setup.js';

export const mixed: Section<Setup> = {
  title: 'small requests on fresh connections, while 4 clients send 17-digit numbers without pause',
  header: ['numbers in a large one', 'large ones', 'small ones', 'median, ms', 'p99, ms', 'p99 of 15 ms'],
  async *rows({ service, n, rounds, seconds }) {
    const { measure } = largeRequest(service, FAMILIES['17-digit doubles'](2 * n));
    await measure();
    let answered = 0;
    let isOver = false;
    const clients = Array.from({ length: 4 }, async () => {
      for (; !isOver; answered++) await measure();
    });
    // On a thread of its own, so that it does not wait for this one's uploads.
    const workerData = { service, seconds: rounds * seconds };
    const [waits] = (await once(
      new Worker(new URL('./small-client.js', import.meta.url), { workerData }),
      'message',
    )) as [number[]];
    isOver = true;
    await Promise.all(clients);
    const [median, p99] = [0.5, 0.99].map((share) => waits[Math.floor(share * waits.length)]);
    yield [2 * n, answered, waits.length, median, p99, atMost(p99 / 15, 1)];
  },
};
