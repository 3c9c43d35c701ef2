import { move, transferableSymbol, valueSymbol } from 'piscina';
import { type Problem, StickDivisionError } from '../errors.js';
import { Budget } from './budget.js';
import { type Input, JOBS, type JobName, type Output } from './jobs.js';

export interface Assignment<Name extends JobName> {
  readonly name: Name;
  readonly input: Input<Name>;
}

/** An error would lose its code between threads, so a problem travels as data. */
export type Report<Name extends JobName> = { output: Output<Name> } | { problem: Problem };

export default function work<Name extends JobName>({ name, input }: Assignment<Name>): unknown {
  try {
    return handOver(JOBS[name](input, new Budget(Number.POSITIVE_INFINITY)));
  } catch (error) {
    if (error instanceof StickDivisionError) return { problem: error.toProblem() };
    throw error;
  }
}

/** Text is encoded here and bytes are moved, so the main thread copies nothing large. */
function handOver(done: Output<JobName>): unknown {
  const output = 'body' in done ? { ...done, body: encode(String(done.body)) } : done;
  const buffers = 'body' in output ? [output.body.buffer] : output.slices.map(({ bytes }) => bytes.buffer);
  return move({ [transferableSymbol]: buffers, [valueSymbol]: { output } } as never);
}

/** Into a buffer of its own, as `Buffer.from` would not for short text. */
function encode(text: string): Uint8Array {
  const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(text));
  bytes.write(text);
  return bytes;
}
