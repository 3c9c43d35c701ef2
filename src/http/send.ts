import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { closeWithTiming } from '../output/json.js';
import type { Part } from '../output/output.js';
import { millisecondsSince } from '../questions/task.js';
import { type Format, MEDIA_TYPES } from '../request/media-types.js';

/** Sends a whole answer with its timing. JSON comes open, and is closed here. */
export function sendAnswer(reply: FastifyReply, format: Format, parts: Part[], solveMs: number): FastifyReply {
  const { exchange } = reply.request;
  exchange.endWork();
  const totalMs = stamp(reply, format, solveMs);
  if (format === 'json') parts.push(closeWithTiming(solveMs, totalMs));
  if (parts.every((part) => typeof part === 'string')) return reply.send(parts.join(''));
  reply.header(
    'content-length',
    parts.reduce((sum, part) => sum + Buffer.byteLength(part), 0),
  );
  return sendParts(reply, parts);
}

/** Sets the headers of an answer, and returns its totalMs. */
export function stamp(reply: FastifyReply, format: Format, solveMs: number): number {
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
