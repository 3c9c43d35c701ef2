import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import type { RouteOptions } from 'fastify';

const FOLDER = new URL('../../playground/', import.meta.url);

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
};

/** The drawing is shown as an image from a blob, where no label could run as script even if it were unescaped. */
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** The page's few files, read once. */
export const playgroundRoutes = (): RouteOptions[] =>
  readdirSync(FOLDER)
    .filter((name) => extname(name) in TYPES)
    .map((name) => {
      const content = readFileSync(new URL(name, FOLDER));
      const headers = {
        'content-type': `${TYPES[extname(name)]}; charset=utf-8`,
        'content-security-policy': POLICY,
        'cache-control': 'no-cache',
      };
      return {
        method: 'GET',
        url: name === 'index.html' ? '/' : `/playground/${name}`,
        schema: { hide: true },
        handler: (_request, reply) => reply.headers(headers).send(content),
      };
    });
