import { fstatSync, writeSync } from 'node:fs';
import type { Part } from '../formats/output.js';
import { printable } from '../formats/text/columns.js';

/** To standard error. `console` does not fail where that is closed. */
export function say(message: string): void {
  console.error(`stick-division: ${printable(message)}`);
}

export const isTerminal = (descriptor: 0 | 1 | 2): boolean =>
  fstatSync(descriptor).isCharacterDevice() &&
  process[(['stdin', 'stdout', 'stderr'] as const)[descriptor]].isTTY === true;

/** Waits for a slow reader, so that output does not pile up. One that has seen enough, such as `head`, is no failure. */
export async function print(parts: Iterable<Part>): Promise<void> {
  try {
    for (const part of parts) await write(typeof part === 'string' ? Buffer.from(part) : part);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    // A parent process may have given a socket for a pipe.
    const hasLeft = code === 'EPIPE' || code === 'ECONNRESET';
    if (!hasLeft) say(`Cannot write the output: ${message}.`);
    process.exit(hasLeft ? 0 : 2);
  }
}

/** Making `process.stdout` takes a tenth of a small run. Only a terminal needs it, or a full pipe that does not block. */
async function write(bytes: Uint8Array): Promise<void> {
  let at = 0;
  try {
    while (at < bytes.length && !isTerminal(1)) at += writeSync(1, bytes, at);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
  }
  if (at === bytes.length) return;
  await new Promise((resolve, reject) => {
    process.stdout.once('error', reject).write(bytes.subarray(at), (error) => {
      if (!error) resolve(process.stdout.off('error', reject));
    });
  });
}
