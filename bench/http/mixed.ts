import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { FAMILIES } from '../support/inputs.js';
import { compared, type Section } from '../support/report.js';
import { largeRequest } from './large.js';
import type { Setup } from './setup.js';

/** The bare route gets no large requests. It shares the busy cores, so it shows the wait that they alone cause. */
export const mixed: Section<Setup> = {
  title: 'small requests while four clients keep sending two million numbers, against an idle bare route',
  header: ['wait', 'service, ms', 'bare route, ms', 'ratio', 'small requests', 'large requests'],
  async *rows(setup) {
    const { service, n } = setup;
    const { measure } = largeRequest(service, FAMILIES['17-digit doubles'](2 * n));
    await measure();
    let answered = 0;
    let isOver = false;
    const clients = Array.from({ length: 4 }, async () => {
      for (; !isOver; answered++) await measure();
    });
    // On a thread of its own, so that it does not wait for this one's uploads.
    const thread = new Worker(new URL('./small-client.js', import.meta.url), { workerData: setup });
    const [waits] = (await once(thread, 'message')) as [number[][]];
    isOver = true;
    await Promise.all(clients);
    for (const [name, share] of Object.entries({ median: 0.5, '99th percentile': 0.99 })) {
      const [ours, baseline] = waits.map((each) => each[Math.floor(share * each.length)]);
      yield [...compared(name, { ours, baseline, ratio: ours / baseline }), waits[0].length, answered];
    }
  },
};
