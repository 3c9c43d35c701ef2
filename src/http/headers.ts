import { randomUUID } from 'node:crypto';
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { FastifyReply } from 'fastify';

/** On every response. The two pages replace the policy with one that lets in their own files. */
export const SAFE_HEADERS = {
  'x-content-type-options': 'nosniff',
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
  'referrer-policy': 'no-referrer',
};

/** The caller's X-Request-Id if it is safe to echo and to log, and otherwise a new id. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const id = headers['x-request-id'];
  return typeof id === 'string' && /^[\w.:=+/@-]{1,128}$/.test(id) ? id : randomUUID();
}

/** The ids of a valid `traceparent` (W3C Trace Context). A later version may have more fields. */
export function traceOf({ traceparent }: IncomingHttpHeaders): { traceId: string; parentId: string } | undefined {
  if (typeof traceparent !== 'string') return undefined;
  const [, version, traceId, parentId, more] =
    /^([\da-f]{2})-([\da-f]{32})-([\da-f]{16})-[\da-f]{2}(-|$)/.exec(traceparent) ?? [];
  if (version === undefined || version === 'ff' || (version === '00' && more !== '')) return undefined;
  return /[^0]/.test(traceId) && /[^0]/.test(parentId) ? { traceId, parentId } : undefined;
}

export function addVary(reply: FastifyReply, header: string): void {
  const before = reply.getHeader('vary');
  if (!String(before).includes(header)) reply.header('vary', before === undefined ? header : `${before}, ${header}`);
}

/** What a page of another origin may read. */
export const EXPOSED_HEADERS = ['Retry-After', 'Server-Timing', 'Table-Warnings', 'WWW-Authenticate', 'X-Request-Id'];
