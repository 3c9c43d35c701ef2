import { fileURLToPath } from 'node:url';
import files from '@fastify/static';
import type { FastifyInstance, RouteOptions } from 'fastify';
import { builtFile } from '../base/package.js';
import { sendAnswer } from './send.js';
import { expectUpload } from './upload.js';

/** The drawing is shown as an image from a blob, where no label could run as script even if it were unescaped. */
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** The page at /, and its files. All its links are relative, so it works behind a path prefix. */
export async function servePage(app: FastifyInstance): Promise<void> {
  app.addHook('onRequest', async (_request, reply) => void reply.header('content-security-policy', POLICY));
  const root = fileURLToPath(builtFile('page'));
  await app.register(files, { root, prefix: '/playground/', index: false });
  app.get('/', { schema: { hide: true } }, (_request, reply) => reply.sendFile('index.html'));
}

/** How a table would be read. It serves the page alone, and changes with it. */
export const previewRoute: RouteOptions = {
  method: 'POST',
  url: '/preview',
  schema: { hide: true },
  async handler({ exchange }, reply) {
    const { body } = await exchange.run('preview', await expectUpload(reply, ['csv', 'form']).read());
    exchange.hold(0);
    exchange.holdAnswer(body);
    return sendAnswer(reply, 'json', body, 0);
  },
};
