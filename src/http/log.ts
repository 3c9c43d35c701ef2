import type { FastifyBaseLogger } from 'fastify';
import { destination, pino } from 'pino';

const MOST_UNWRITTEN_BYTES = 16 * 2 ** 20;

/**
 * Lines go out together, ten times a second at least. If nobody reads them they are dropped, and counted.
 * `closeLog` resolves once the last line is out, or at once if writing has failed.
 */
export function openLog(level: string, onDrop: () => void): { log: FastifyBaseLogger; closeLog(): Promise<void> } {
  let isOpen = true;
  let isExiting = false;
  const output = destination({
    sync: false,
    // Given text, it would measure all that is unwritten again for each line.
    contentMode: 'buffer',
    minLength: 2 ** 15,
    maxWrite: 2 ** 16,
    periodicFlush: 100,
    maxLength: MOST_UNWRITTEN_BYTES,
    retryEAGAIN: () => !isExiting,
  }).on('drop', onDrop);
  const ended = new Promise<void>((resolve) => output.on('close', resolve).on('error', () => resolve()));

  // In place of pino's own last flush: `flushSync` retries for ever, whether the reader is stuck or the disk is full.
  process.prependListener('exit', () => {
    isExiting = true;
    if (isOpen) Object.assign(output, { sync: true }).end();
    output.destroy();
  });

  return {
    log: pino({ level }, { write: (line) => isOpen && output.write(Buffer.from(line) as never) }),
    closeLog() {
      isOpen = false;
      output.end();
      return ended;
    },
  };
}
