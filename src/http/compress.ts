import { pipeline, Readable } from 'node:stream';
import { constants, createGzip } from 'node:zlib';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { addVary } from './headers.js';
import { acceptsGzip } from './negotiate.js';

/** A shorter answer fits a connection's first round trip as it is. */
const LONG_BYTES = 8 * 1024;

/** The payload to send: a long one in gzip, if the caller takes that. zlib works on threads of its own. */
export function compressed({ method, headers }: FastifyRequest, reply: FastifyReply, payload: unknown): unknown {
  const isWhole = typeof payload === 'string' || Buffer.isBuffer(payload);
  const size = isWhole ? payload.length : Number(reply.getHeader('content-length') ?? Number.POSITIVE_INFINITY);
  if (size < LONG_BYTES || reply.statusCode !== 200 || !(isWhole || payload instanceof Readable)) return payload;
  addVary(reply, 'Accept-Encoding');
  if (method === 'HEAD' || !acceptsGzip(headers)) return payload;
  reply.header('content-encoding', 'gzip').removeHeader('content-length').removeHeader('accept-ranges');
  // Each part is flushed, so that the lines of a batch still arrive as they are solved.
  const gzip = createGzip({ level: constants.Z_BEST_SPEED, flush: constants.Z_SYNC_FLUSH });
  // A failure ends both streams, and Fastify sees it there.
  return isWhole ? gzip.end(payload) : pipeline(payload as Readable, gzip, () => {});
}
