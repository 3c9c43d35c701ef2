import type { IncomingMessage } from 'node:http';
import { figure, StickDivisionError } from '../errors.js';
import { callerLeft, type Exchange, INLINE_BYTES } from './exchange.js';
import { nextTurn } from './next-turn.js';

const EMPTY = Buffer.alloc(0);

/** Reads the body into one buffer, which is admitted before it is made. A declared size is judged before any byte. */
export function readBody(request: IncomingMessage, exchange: Exchange): Promise<Buffer> {
  const { settings, admission } = exchange.service;
  const declared = Number(request.headers['content-length'] ?? 0);
  admission.checkOpen();
  if (declared > settings.maxBodyBytes) throw tooLarge(figure(declared), settings.maxBodyBytes);
  if (declared > INLINE_BYTES) admission.checkQueue();
  exchange.hold(declared);

  return new Promise((resolve, reject) => {
    let body: Buffer = EMPTY;
    let size = 0;

    const makeRoom = (needed: number): void => {
      if (needed > settings.maxBodyBytes) throw tooLarge(`at least ${figure(needed)}`, settings.maxBodyBytes);
      const capacity = declared || Math.min(2 * needed, settings.maxBodyBytes);
      exchange.hold(capacity);
      const larger = Buffer.allocUnsafe(capacity);
      body.copy(larger, 0, 0, size);
      body = larger;
    };
    const onData = (chunk: Buffer): void => {
      try {
        if (size + chunk.length > body.length) makeRoom(size + chunk.length);
        body.set(chunk, size);
        size += chunk.length;
      } catch (error) {
        fail(error);
      }
    };
    const onEnd = (): void => {
      exchange.onStall = undefined;
      exchange.received(size);
      nextTurn().then(() => resolve(size === body.length ? body : body.subarray(0, size)));
    };
    const fail = (error: unknown): void => {
      request.off('data', onData).off('end', onEnd);
      exchange.onStall = undefined;
      body = EMPTY;
      exchange.hold(0);
      reject(error);
    };

    exchange.onStall = () => {
      const detail = `The upload stood still for ${figure(settings.stallMs)} ms after ${figure(size)} bytes. Send it again.`;
      fail(new StickDivisionError('REQUEST_TIMEOUT', detail));
    };
    request
      .on('data', onData)
      .on('end', onEnd)
      .on('error', () => fail(callerLeft()));
  });
}

function tooLarge(found: string, most: number): StickDivisionError {
  const detail = `The body is ${found} bytes; the maximum is ${figure(most)}. Give equal sticks a count, or split the batch.`;
  return new StickDivisionError('BODY_TOO_LARGE', detail);
}
