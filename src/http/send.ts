import { pipeline, Readable } from 'node:stream';
import { constants, createGzip } from 'node:zlib';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { closeWithTiming } from '../output/json.js';
import type { Part } from '../output/output.js';
import { millisecondsSince } from '../questions/task.js';
import { type Format, MEDIA_TYPES } from '../request/media-types.js';
import { addVary } from './headers.js';
import { acceptsGzip } from './negotiate.js';

/** Sends a whole answer with its timing. JSON comes open, and is closed here. */
export function sendAnswer(reply: FastifyReply, format: Format, parts: Part[], solveMs: number): FastifyReply {
  const { exchange } = reply.request;
  exchange.endWork();
  const totalMs = setAnswerHeaders(reply, format, solveMs);
  if (format === 'json') parts.push(closeWithTiming(solveMs, totalMs));
  if (parts.every((part) => typeof part === 'string')) return reply.send(parts.join(''));
  const bytes = parts.reduce((sum, part) => sum + Buffer.byteLength(part), 0);
  return sendParts(reply.header('content-length', bytes), parts);
}

/** Sets the headers of an answer, and returns its totalMs. */
export function setAnswerHeaders(reply: FastifyReply, format: Format, solveMs: number): number {
  const { facts, receivedAt } = reply.request.exchange;
  const totalMs = millisecondsSince(receivedAt);
  facts.solveMs = solveMs;
  facts.totalMs = totalMs;
  reply.header('content-type', `${MEDIA_TYPES[format]}; charset=utf-8`);
  reply.header('server-timing', `solve;dur=${solveMs}, total;dur=${totalMs}`);
  return totalMs;
}

/** Sends parts as they come, and cuts off a reader so slow that it would hold their memory for good. */
export function sendParts(reply: FastifyReply, parts: Iterable<Part> | AsyncIterable<Part>): FastifyReply {
  const { transferMs } = reply.request.exchange.service.settings;
  const timer = setTimeout(() => reply.raw.destroy(), transferMs).unref();
  reply.raw.on('close', () => clearTimeout(timer));
  return reply.send(Readable.from(parts, { objectMode: false }));
}

/** Answers are compressed from this size on. A shorter one fits a connection's first round trip as it is. */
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
