import { createHash, timingSafeEqual } from 'node:crypto';
import type { onRequestHookHandler } from 'fastify';
import { StickDivisionError } from '../errors.js';

/** Digests are all one length, so comparing them tells nothing of a key's. */
const digest = (key: string): Buffer => createHash('sha256').update(key).digest();

/** The hooks of a route that needs a key: none where there are no keys. */
export function requireKey(keys: readonly string[]): onRequestHookHandler[] {
  if (keys.length === 0) return [];
  const known = keys.map(digest);
  const check: onRequestHookHandler = ({ headers }, _reply, done) => {
    const token = /^bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
    const offered = digest(token ?? '');
    if (known.filter((key) => timingSafeEqual(key, offered)).length > 0) return done();
    const cause = token === undefined ? 'This service needs an API key.' : 'The API key is not known.';
    done(new StickDivisionError('UNAUTHORIZED', `${cause} Send one in the header "Authorization: Bearer <key>".`));
  };
  return [check];
}
