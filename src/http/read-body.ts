import type { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { FastifyReply } from 'fastify';
import { malformed, StickDivisionError } from '../base/errors.js';
import { formatCount } from '../base/text.js';
import { BodyBuffer, release } from './body-buffer.js';
import { callerLeft, type Exchange, INLINE_BYTES } from './exchange.js';
import { isGzipped } from './negotiate.js';

/** An upload lets other requests run after this many bytes. Node by itself would read 2 MiB from it first. */
export const BYTES_A_TURN = 2 ** 18;

/**
 * Reads the body into one buffer, whose memory is admitted first. A declared size is checked before any byte. gzip is
 * unpacked here and not by a plugin, so that the unpacked bytes are admitted too.
 */
export function readBody({ request: { raw, exchange }, raw: response }: FastifyReply): Promise<Buffer> {
  const { settings, admission } = exchange.service;
  const { maxBodyBytes } = settings;
  const declared = Number(raw.headers['content-length'] ?? 0);
  const isCompressed = isGzipped(raw.headers);
  admission.checkOpen();
  if (declared > maxBodyBytes) throw tooLarge(`${formatCount(declared)} bytes`, maxBodyBytes);
  if (declared > INLINE_BYTES) admission.checkQueue();
  exchange.hold(declared);
  if (exchange.awaitsContinue) response.writeContinue();
  exchange.awaitsContinue = false;

  return new Promise((resolve, reject) => {
    const body = new BodyBuffer(isCompressed ? 0 : declared, (bytes) => exchange.hold(Math.min(bytes, maxBodyBytes)));
    // zlib works on threads of its own.
    const gunzip = isCompressed ? createGunzip({ chunkSize: 2 ** 16 }) : undefined;
    const source: Readable = gunzip === undefined ? raw : raw.pipe(gunzip);
    let sent = 0;
    let nextPause = BYTES_A_TURN;

    const onSent = (chunk: Buffer): void => {
      sent += chunk.length;
      if (sent > maxBodyBytes) fail(tooLarge(`at least ${formatCount(sent)} bytes`, maxBodyBytes));
    };
    const onData = (chunk: Buffer): void => {
      try {
        const size = body.size + chunk.length;
        if (size > maxBodyBytes)
          throw tooLarge(`at least ${formatCount(size)} bytes${gunzip ? ' inflated' : ''}`, maxBodyBytes);
        body.add(chunk);
        if (gunzip === undefined) release(chunk);
        if (size < nextPause) return;
        nextPause = size + BYTES_A_TURN;
        source.pause();
        setImmediate(() => source.resume());
      } catch (error) {
        fail(error);
      }
    };
    const onEnd = (): void => {
      if (gunzip !== undefined && gunzip.bytesWritten < sent) fail(notGzip('other bytes follow its end'));
      else {
        exchange.onStall = undefined;
        exchange.received(body.size);
        resolve(body.whole());
      }
    };
    const fail = (error: unknown): void => {
      source.off('data', onData).off('end', onEnd);
      if (gunzip !== undefined) raw.off('data', onSent).unpipe(gunzip);
      gunzip?.destroy();
      exchange.onStall = undefined;
      body.clear();
      exchange.hold(0);
      reject(error);
    };

    exchange.onStall = () => {
      // All bytes have arrived, so the silence is only the time that gunzip takes.
      if (raw.complete) return;
      const detail = `The upload stood still for ${formatCount(settings.stallMs)} ms after ${formatCount(sent || body.size)} bytes. Send it again.`;
      fail(new StickDivisionError('REQUEST_TIMEOUT', detail));
    };
    if (gunzip !== undefined) raw.on('data', onSent);
    gunzip?.on('error', ({ message }) => fail(notGzip(message)));
    source.on('data', onData).on('end', onEnd);
    raw.on('error', () => fail(callerLeft()));
  });
}

/** Unpacks a form's file within the limit on bodies. `held` is the memory that the form itself takes. */
export async function inflateFile(file: Buffer, exchange: Exchange, held: number): Promise<Buffer> {
  const { maxBodyBytes } = exchange.service.settings;
  const body = new BodyBuffer(0, (bytes) => exchange.hold(Math.min(held + bytes, maxBodyBytes)));
  try {
    for await (const chunk of createGunzip({ chunkSize: 2 ** 16 }).end(file) as AsyncIterable<Buffer>) {
      const size = body.size + chunk.length;
      if (size > maxBodyBytes) throw tooLarge(`at least ${formatCount(size)} bytes inflated`, maxBodyBytes);
      body.add(chunk);
    }
  } catch (error) {
    if (error instanceof StickDivisionError) throw error;
    throw malformed(`The file is not valid gzip: ${(error as Error).message}. Compress it again.`);
  }
  exchange.received(body.size);
  return body.whole();
}

const notGzip = (cause: string): Error =>
  malformed(`The body is not valid gzip: ${cause}. Compress it again, or leave out Content-Encoding.`);

function tooLarge(found: string, most: number): StickDivisionError {
  const detail = `The body is ${found}; the maximum is ${formatCount(most)}. Send less in one request: list equal lengths once with a count, or split a batch into several.`;
  return new StickDivisionError('BODY_TOO_LARGE', detail);
}
