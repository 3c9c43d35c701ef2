import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { FAMILIES, KS } from '../support/inputs.js';
import { inTurns } from '../support/measure.js';
import { atMost, type Section } from '../support/report.js';
import type { Setup } from './setup.js';
import type { ListToSolve } from './solving-thread.js';

const threadFor = (workerData: ListToSolve): Worker =>
  new Worker(new URL('./solving-thread.js', import.meta.url), { workerData });

const measurement = (thread: Worker, k: string) => async (): Promise<number> => {
  thread.postMessage(k);
  return (await once(thread, 'message'))[0];
};

/**
 * Collecting garbage costs in proportion to the caller's heap, and comes due only every few calls on a shorter list.
 * So each list has a heap to itself, and ten calls on n sticks are timed against one on 10n.
 */
export const scaling: Section<Setup> = {
  title: 'milliseconds of solve for each input family; the last column compares ten times n with n',
  header: ['lengths', 'k', 'n = 10', 'n/1000', 'n', '10n', '10n against n'],
  async *rows({ n, rounds }) {
    for (const family of Object.keys(FAMILIES)) {
      const threads = [10, n / 1000, n, 10 * n].map((size) =>
        threadFor({ family, size, leastCalls: Math.min((10 * n) / size, 2000) }),
      );
      for (const k of Object.keys(KS)) {
        const times = await inTurns(
          rounds,
          threads.map((thread) => measurement(thread, k)),
        );
        yield [family, k, ...times, atMost(times[3] / times[2], 13)];
      }
      await Promise.all(threads.map((thread) => thread.terminate()));
    }
  },
};
