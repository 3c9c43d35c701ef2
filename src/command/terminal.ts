import { fstatSync, writeSync } from 'node:fs';
import type { Part } from '../output/output.js';
import { printable } from '../output/text.js';
import { hideProgress } from './progress.js';

/** Shows a control character as its code, such as \u001b, so that it can be seen and the terminal ignores it. */
const escaped = (text: string): string =>
  text.replace(/[^ -~]/g, (character) =>
    printable(character) === character ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** Writes a message to standard error. It uses `console`, which does not fail if that is closed. */
export function say(message: string): void {
  hideProgress();
  console.error(`stick-division: ${escaped(message)}`);
}

/** A line that belongs to the message before it. */
export const sayMore = (line: string): void => console.error(`  ${escaped(line)}`);

export const isTerminal = (descriptor: 0 | 1 | 2): boolean =>
  fstatSync(descriptor).isCharacterDevice() &&
  process[(['stdin', 'stdout', 'stderr'] as const)[descriptor]].isTTY === true;

export type Print = (parts: Iterable<Part>) => void | Promise<void>;

/** Waits for a slow reader, so that output does not pile up. One that leaves early, as `head` does, is no failure. */
export async function print(parts: Iterable<Part>): Promise<void> {
  try {
    for (const part of parts) await write(typeof part === 'string' ? Buffer.from(part) : part);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    // A parent process may have given a socket for a pipe.
    const hasLeft = code === 'EPIPE' || code === 'ECONNRESET';
    hideProgress();
    if (!hasLeft) say(`Cannot write the output: ${message}.`);
    process.exit(hasLeft ? 0 : 2);
  }
}

/** `process.stdout` takes a tenth of a small run to set up, so only a terminal or a full non-blocking pipe uses it. */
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
