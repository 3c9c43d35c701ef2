import type { FastifyBaseLogger } from 'fastify';
import { destination, pino } from 'pino';

const MOST_UNWRITTEN_BYTES = 16 * 2 ** 20;

/** Lines go out together, ten times a second at least. If nobody reads them they are dropped, and counted. */
export function openLog(level: string, onDrop: () => void): FastifyBaseLogger {
  const output = destination({ sync: false, minLength: 8192, periodicFlush: 100, maxLength: MOST_UNWRITTEN_BYTES });
  return pino({ level }, output.on('drop', onDrop));
}
