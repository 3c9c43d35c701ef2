import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** On every response. The two pages replace the policy with one that lets in their own files. */
export const SAFE_HEADERS = {
  'x-content-type-options': 'nosniff',
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
  'referrer-policy': 'no-referrer',
};

/** The caller's, where it is safe to echo and to log. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const id = headers['x-request-id'];
  return typeof id === 'string' && /^[\w.:=+/@-]{1,128}$/.test(id) ? id : randomUUID();
}
