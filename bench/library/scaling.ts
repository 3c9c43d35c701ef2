import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { FAMILIES, KS } from '../support/inputs.js';
import { compare } from '../support/measure.js';
import { type Section, target } from '../support/report.js';
import { timedBisection } from './bisect.js';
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
 * Their quotient is no target: it would rise if only the shorter list got faster, and stay if both got slower.
 */
export const scaling: Section<Setup> = {
  title: 'solve on each kind of lengths as n grows; ten million against ten bisections of a million doubles',
  header: ['lengths', 'k', '10, ms', '1,000, ms', 'a million, ms', 'ten million, ms', 'bisection, ms', 'ratio'],
  async *rows({ n, rounds }) {
    const bisection = timedBisection(FAMILIES.uniform(n));
    for (const family of Object.keys(FAMILIES)) {
      const threads = [10, n / 1000, n, 10 * n].map((size) =>
        threadFor({ family, size, leastCalls: Math.min((10 * n) / size, 2000) }),
      );
      for (const k of Object.keys(KS)) {
        // The longest list comes first, so that it is timed next to the baseline.
        const results = await compare(rounds, bisection, threads.map((thread) => measurement(thread, k)).reverse());
        const [{ baseline, ratio }] = results;
        yield [
          family,
          k,
          ...results.map(({ ours }) => ours).reverse(),
          baseline,
          target(`${family}, k = ${k}`, ratio / 10),
        ];
      }
      await Promise.all(threads.map((thread) => thread.terminate()));
    }
  },
};
