import { parentPort, workerData } from 'node:worker_threads';
import { solve } from 'stick-division';
import { optimalFor } from '../support/check.js';
import { FAMILIES, KS } from '../support/inputs.js';
import { timed } from '../support/measure.js';

export interface ListToSolve {
  readonly family: string;
  readonly size: number;
  readonly leastCalls: number;
}

// Holds one list, and answers the name of a k with the milliseconds of a call.
const { family, size, leastCalls } = workerData as ListToSolve;
const sticks = FAMILIES[family as keyof typeof FAMILIES](size);
const measurements = new Map(
  Object.entries(KS).map(([name, kFor]) => {
    const request = { sticks, k: kFor(size) };
    return [name, timed(() => solve(request), optimalFor(request), leastCalls)];
  }),
);
parentPort?.on('message', (name: string) => parentPort?.postMessage(measurements.get(name)?.()));
