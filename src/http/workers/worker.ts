import { getPriority, setPriority } from 'node:os';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { type Problem, StickDivisionError } from '../../base/errors.js';
import { encode } from '../../output/output.js';
import { Budget } from '../../pipeline/call.js';
import { type Input, JOBS, type JobName, type JobOutput } from './jobs.js';

export interface Assignment<Name extends JobName> {
  readonly name: Name;
  readonly input: Input<Name>;
}

/** An error would lose its code between threads, so a problem travels as data. */
export type WorkerReport<Name extends JobName> = { output: JobOutput<Name> } | { problem: Problem };

/** Lets the main thread's small requests go first. On Linux alone, a thread has a priority of its own. */
export function lowerPriority(): void {
  try {
    if (process.platform === 'linux') setPriority(Math.min(getPriority() + 10, 19));
  } catch {
    // A sandbox may forbid it, and only speed depends on it.
  }
}

export default async function work<Name extends JobName>({ name, input }: Assignment<Name>): Promise<unknown> {
  try {
    return handOver(await JOBS[name](input, new Budget(Number.POSITIVE_INFINITY)));
  } catch (error) {
    if (error instanceof StickDivisionError) return { problem: error.toProblem() };
    throw error;
  }
}

/** Text is encoded here and bytes are moved, so the main thread copies nothing large. */
function handOver(done: JobOutput<JobName>): unknown {
  const output =
    'body' in done
      ? { ...done, body: done.body.map((part) => (typeof part === 'string' ? encode(part) : part)) }
      : done;
  const buffers =
    'body' in output ? output.body.map(({ buffer }) => buffer) : output.slices.map(({ bytes }) => bytes.buffer);
  return move({ [transferableSymbol]: buffers, [valueSymbol]: { output } } as never);
}
