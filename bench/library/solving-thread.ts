import { parentPort, workerData } from 'node:worker_threads';
import { FAMILIES, KS } from '../support/inputs.js';
import { timedSolve } from './timed-solve.js';

export interface ListToSolve {
  readonly family: string;
  readonly size: number;
  readonly leastCalls: number;
}

// Holds one list, and answers the name of a k with the milliseconds of a call.
const { family, size, leastCalls } = workerData as ListToSolve;
const sticks = FAMILIES[family as keyof typeof FAMILIES](size);
const measurements = new Map(
  Object.entries(KS).map(([name, kFor]) => [name, timedSolve({ sticks, k: kFor(size) }, leastCalls)]),
);
parentPort?.on('message', (name: string) => parentPort?.postMessage(measurements.get(name)?.()));
