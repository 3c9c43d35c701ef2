import { writeSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { CLEAR_LINE, LINE, type ProgressLine } from './progress-line.js';

const REDRAW_MS = 200;

const line: ProgressLine = workerData;
let text = '';

function draw(): void {
  const seconds = Math.floor(process.uptime());
  const state = Atomics.load(line, 0);
  if (seconds < 1 || state === LINE.hidden || Atomics.compareExchange(line, 0, state, LINE.drawing) !== state) return;
  try {
    writeSync(2, `${CLEAR_LINE}${text} (${seconds} s)`);
  } finally {
    Atomics.store(line, 0, LINE.drawn);
    Atomics.notify(line, 0);
  }
}

parentPort?.on('message', (latest: string) => {
  text = latest;
});
setInterval(draw, REDRAW_MS);
