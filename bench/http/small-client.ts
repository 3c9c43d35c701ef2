import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { smallAlone } from './client.js';
import type { Setup } from './setup.js';

// Sends small requests to the service and the bare route in turn, and answers with the sorted milliseconds of each.
const { service, baseline, rounds, seconds } = workerData as Setup;
const measurements = smallAlone(service, baseline);
for (let warm = 0; warm < 200; warm++) for (const measure of measurements) await measure();
const waits = measurements.map((): number[] => []);
for (const end = performance.now() + 2000 * rounds * seconds; performance.now() < end; ) {
  for (const [at, measure] of measurements.entries()) {
    waits[at].push(await measure());
    await sleep(5);
  }
}
parentPort?.postMessage(waits.map((each) => each.sort((a, b) => a - b)));
