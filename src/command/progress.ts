import { writeSync } from 'node:fs';
import type { Worker } from 'node:worker_threads';
import { builtFile } from '../base/package.js';
import { CLEAR_LINE, LINE, type ProgressLine } from './progress-line.js';

let display: { readonly thread: Worker; readonly line: ProgressLine } | undefined;

/** Solving never yields to the event loop, so a thread of its own keeps the time and draws the progress line. */
export async function startProgress(): Promise<void> {
  const { Worker } = await import('node:worker_threads');
  const line = new Int32Array(new SharedArrayBuffer(4));
  const thread = new Worker(builtFile('command/progress-thread.js'), { workerData: line, stdout: true, stderr: true });
  // The answer does not depend on its progress line, so a thread that cannot start is no failure.
  thread.on('error', () => undefined).unref();
  display = { thread, line };
}

/** What the command is doing. It is shown once the run has taken a second, and only after `startProgress`. */
export function showProgress(text: string): void {
  if (display === undefined) return;
  display.thread.postMessage(text);
  Atomics.compareExchange(display.line, 0, LINE.hidden, LINE.wanted);
}

/** Clears the line for other output. It stays clear until the next `showProgress`. */
export function hideProgress(): void {
  if (display === undefined) return;
  const { line } = display;
  for (;;) {
    Atomics.wait(line, 0, LINE.drawing);
    const state = Atomics.load(line, 0);
    if (state === LINE.drawing || Atomics.compareExchange(line, 0, state, LINE.hidden) !== state) continue;
    if (state === LINE.drawn) writeSync(2, CLEAR_LINE);
    return;
  }
}
