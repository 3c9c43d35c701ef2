import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { smallAlone } from './client.js';

// Sends small requests one after another, and answers with their milliseconds, in order of size.
const { service, seconds } = workerData as { service: string; seconds: number };
const measure = smallAlone(service);
for (let warm = 0; warm < 200; warm++) await measure();
const waits: number[] = [];
for (const end = performance.now() + 1000 * seconds; performance.now() < end; await sleep(5))
  waits.push(await measure());
parentPort?.postMessage(waits.sort((a, b) => a - b));
