import { createHash, timingSafeEqual } from 'node:crypto';
import type { onRequestHookHandler } from 'fastify';
import { StickDivisionError } from '../base/errors.js';

/** Digests all have the same length, so comparing them does not reveal how long a key is. */
const digest = (key: string): Buffer => createHash('sha256').update(key).digest();

/** The hooks of a route that needs a key: none where there are no keys. */
export function requireKey(keys: readonly string[]): onRequestHookHandler[] {
  if (keys.length === 0) return [];
  const known = keys.map(digest);
  const check: onRequestHookHandler = ({ headers, exchange }, _reply, done) => {
    const token = /^bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
    const offered = digest(token ?? '');
    // All keys are compared, so that the time taken does not show which one matched.
    const index = known.map((key) => timingSafeEqual(key, offered)).indexOf(true);
    if (index >= 0) {
      exchange.facts.key = index + 1;
      return done();
    }
    const cause = token === undefined ? 'This service needs an API key.' : 'The API key is not known.';
    done(new StickDivisionError('UNAUTHORIZED', `${cause} Send one in the header "Authorization: Bearer <key>".`));
  };
  return [check];
}
