import type { FastifyReply, FastifyRequest } from 'fastify';
import { malformed, StickDivisionError } from '../base/errors.js';
import { quote } from '../base/text.js';
import { millisecondsSince } from '../questions/task.js';
import { Exchange, type Service } from './exchange.js';
import { SAFE_HEADERS, traceOf } from './headers.js';
import type { Metrics } from './metrics.js';

declare module 'fastify' {
  interface FastifyRequest {
    exchange: Exchange;
  }
}

/** The status to log for a caller that left before its answer, as in nginx. */
const CALLER_LEFT = 499;

/**
 * Opens a request's exchange, and closes, logs and counts it exactly once, however it ends. It watches Node's response,
 * because on a real POST Fastify's `request.signal` fires early and its `handlerTimeout` never fires.
 */
export function openExchange(request: FastifyRequest, reply: FastifyReply, service: Service, metrics: Metrics): void {
  const start = performance.now();
  const exchange = new Exchange(service);
  const response = reply.raw;
  const { socket } = request.raw;
  request.exchange = exchange;
  reply.headers(SAFE_HEADERS).header('x-request-id', request.id);

  let isOpen = true;
  service.admission.unlogged++;
  const close = (): void => {
    if (!isOpen) return;
    isOpen = false;
    service.admission.unlogged--;
    exchange.close();
    const { facts } = exchange;
    const route = request.routeOptions.url ?? 'unknown';
    // A refusal counts as answered once it is written, even if the caller then drops its upload.
    const isAnswered = response.writableFinished || (response.headersSent && facts.code !== undefined);
    const status = isAnswered ? response.statusCode : CALLER_LEFT;
    const ms = millisecondsSince(start);
    metrics.observe(route, status, ms, facts);
    request.log[facts.err ? 'error' : 'info'](
      { requestId: request.id, method: request.method, route, status, ms, ...facts, ...traceOf(request.headers) },
      'request',
    );
  };
  response.on('close', close);
  if (response.socket === null) {
    // A pipelined response that still waits for the connection gets no `close` event, so the socket is watched.
    socket.setMaxListeners(0).on('close', close);
    response.on('socket', () => socket.off('close', close));
  }

  // The connection has been silent. That is in order only while we work on the answer.
  response.on('timeout', () => {
    if (exchange.onStall) exchange.onStall();
    else if (!request.raw.complete || socket.writableLength > 0) socket.destroy();
  });
}

/** Checks Host and Expect. Node would refuse them with an empty answer, or grant 100-continue unchecked. */
export function checkHead({ raw, headers: { host, expect }, exchange }: FastifyRequest): Error | undefined {
  if (raw.httpVersion !== '1.1') return undefined;
  if (host === undefined) return malformed('HTTP/1.1 needs the header Host. Add it.');
  if (expect === undefined) return undefined;
  exchange.awaitsContinue = expect.toLowerCase().includes('100-continue');
  if (exchange.awaitsContinue) return undefined;
  const detail = `Expect is ${quote(expect)}. Send 100-continue, or leave it out.`;
  return new StickDivisionError('EXPECTATION_FAILED', detail);
}
