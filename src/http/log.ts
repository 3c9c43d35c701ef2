import type { FastifyBaseLogger } from 'fastify';
import { pino } from 'pino';

const MOST_UNWRITTEN = 16 * 2 ** 20;
const BATCH = 2 ** 15;
const BATCH_MS = 100;

/**
 * Lines go to standard output together, ten times a second at least. Those that nobody reads in time, or that cannot be
 * written, are counted. pino's own destination counts only the first kind, and retries for ever as the process exits.
 * `closeLog` resolves once the last line is out or lost.
 */
export function openLog(
  level: string,
  onDrop: (lines: number) => void,
): { log: FastifyBaseLogger; closeLog(): Promise<void> } {
  const { stdout } = process;
  let text = '';
  let lines = 0;
  let written = Promise.resolve();

  function flush(): Promise<void> {
    const [batch, count] = [text, lines];
    [text, lines] = ['', 0];
    if (count === 0) return written;
    if (stdout.writableLength > MOST_UNWRITTEN) onDrop(count);
    else {
      written = new Promise((resolve) =>
        stdout.write(Buffer.from(batch), (error) => resolve(error ? onDrop(count) : undefined)),
      );
    }
    return written;
  }
  function write(line: string): void {
    text += line;
    lines++;
    if (text.length >= BATCH) flush();
  }

  // Each write handles its own failure, in its callback.
  stdout.on('error', () => {});
  process.on('exit', flush);
  setInterval(flush, BATCH_MS).unref();
  return { log: pino({ level }, { write }), closeLog: flush };
}
