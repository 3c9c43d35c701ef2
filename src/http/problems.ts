import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { type ErrorCode, invalid, type Problem, StickDivisionError, unsupported } from '../base/errors.js';
import { quote } from '../base/text.js';
import type { Facts } from './exchange.js';
import { SAFE_HEADERS } from './headers.js';
import { withLineEndHint } from './line-ends.js';

export const PROBLEM_TYPE = 'application/problem+json';

/** How long a refusal of an unfinished upload may hold up a shutdown, or wait for a body that was not asked for. */
const TIME_TO_READ_MS = 200;

const EXTRA_HEADERS: Partial<Record<Problem['code'], Record<string, string>>> = {
  UNAUTHORIZED: { 'www-authenticate': 'Bearer realm="stick-division"' },
  UNSUPPORTED_MEDIA_TYPE: { 'accept-encoding': 'gzip' },
  OVERLOADED: { 'retry-after': '1' },
  REQUEST_TIMEOUT: { connection: 'close' },
};

const problemWith = (code: ErrorCode, detail: string): Problem => new StickDivisionError(code, detail).toProblem();

/** The cause of a failure that is ours goes to the log, never to the caller. */
export function problemOf(error: unknown, facts: Facts): Problem {
  const problem = explained(error).toProblem();
  facts.code = problem.code;
  if (problem.code === 'INTERNAL') facts.err = error;
  return problem;
}

function explained(error: unknown): StickDivisionError {
  if (error instanceof StickDivisionError) return error;
  // Fastify and its plugins refuse a few things themselves.
  const { statusCode = 500 } = error as { statusCode?: number };
  if (statusCode === 415) return unsupported('Set the header Content-Type to a media type, such as application/json.');
  if (statusCode < 500) return invalid('The URL or a header cannot be used. Check its spelling and percent-encoding.');
  const detail = 'The request failed because of a fault in the service. Report its X-Request-Id to whoever runs it.';
  return new StickDivisionError('INTERNAL', detail);
}

export function sendProblem(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const problem = problemOf(error, request.exchange.facts);
  const body = Buffer.from(JSON.stringify(request.exchange.mayHaveLostLineEnds ? withLineEndHint(problem) : problem));
  request.exchange.endWork();
  reply
    .code(problem.status)
    .headers({ ...EXTRA_HEADERS[problem.code], 'content-type': PROBLEM_TYPE, 'content-length': body.length });
  const isOver = request.raw.complete || request.raw.destroyed || problem.code === 'REQUEST_TIMEOUT';
  reply.send(isOver ? body : Readable.from(whileDiscarding(request, body)));
}

/** Sends the answer at once, but ends it only after the upload. Otherwise the client could get a reset first. */
async function* whileDiscarding({ raw, exchange }: FastifyRequest, body: Buffer): AsyncGenerator<Buffer> {
  yield body;
  const discarded = finished(raw.resume()).catch(() => {});
  const { bytesRead } = raw.socket;
  await Promise.race([discarded, sleep(TIME_TO_READ_MS)]);
  exchange.stopAwaiting();
  if (!exchange.awaitsContinue || raw.socket.bytesRead > bytesRead) await discarded;
}

export function refuseUnknownRoute(request: FastifyRequest, reply: FastifyReply): never {
  const url = request.url.split('?')[0];
  const allowed = ['GET', 'HEAD', 'POST'].filter((method) => request.server.findRoute({ method, url }));
  // The route of a folder of files also matches the names of files that do not exist.
  if (allowed.length === 0 || allowed.includes(request.method))
    throw new StickDivisionError('NOT_FOUND', `There is no route ${quote(url)}. The page /docs lists all routes.`);
  reply.header('allow', allowed.join(', '));
  throw new StickDivisionError('METHOD_NOT_ALLOWED', `Use ${allowed[0]} for ${url}, not ${request.method}.`);
}

/** For what Node refuses before there is a request, or while it waits for one. Returns the problem if it was sent. */
export function refuseOnSocket({ code }: NodeJS.ErrnoException, socket: Socket): Problem | undefined {
  const isAnswering = (socket as { _httpMessage?: { headersSent: boolean } })._httpMessage?.headersSent;
  if (code === 'ECONNRESET' || code === 'HPE_INVALID_EOF_STATE' || !socket.writable || isAnswering) {
    socket.destroy();
    return undefined;
  }
  return sendOnSocket(socketProblem(code), socket);
}

/** Refuses CONNECT on the socket itself, because Node gives it no response object. */
export function refuseTunnel(socket: Socket): Problem {
  socket.on('error', () => {});
  const detail = 'This service is not a proxy, and does not take CONNECT. Use GET or POST.';
  return sendOnSocket(problemWith('METHOD_NOT_ALLOWED', detail), socket, { allow: 'GET, HEAD, POST' });
}

function sendOnSocket(problem: Problem, socket: Socket, more?: Record<string, string>): Problem {
  const body = JSON.stringify(problem);
  const headers = {
    ...SAFE_HEADERS,
    ...more,
    'content-type': PROBLEM_TYPE,
    'content-length': Buffer.byteLength(body),
    connection: 'close',
  };
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
  socket.write(`HTTP/1.1 ${problem.status} ${STATUS_CODES[problem.status]}\r\n${lines.join('')}\r\n${body}`);
  socket.destroySoon();
  return problem;
}

function socketProblem(code: string | undefined): Problem {
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT')
    return problemWith('REQUEST_TIMEOUT', 'The request did not arrive in time. Send it again, or send a smaller one.');
  if (code === 'HPE_HEADER_OVERFLOW') return headersTooLarge();
  return problemWith('MALFORMED_BODY', 'The request is not valid HTTP/1.1. Check its headers and Content-Length.');
}

export const headersTooLarge = (): Problem => ({
  ...problemWith('INVALID_REQUEST', 'The URL and headers are over 16 KiB. Shorten them.'),
  status: 431,
});
