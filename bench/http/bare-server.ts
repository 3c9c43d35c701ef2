import Fastify, { LogController } from 'fastify';

// The baseline: it parses the body, logs one line as the service does, and answers a constant.
const app = Fastify({
  logger: true,
  logController: new LogController({ disableRequestLogging: true }),
  bodyLimit: 2 ** 27,
});
app.addHook('onResponse', ({ log, method, url }, { statusCode, elapsedTime }, done) => {
  log.info({ method, url, statusCode, elapsedTime }, 'request');
  done();
});
app.post('/solve', () => ({ ok: true }));

// For long answers, it is first given the objects to serialise.
let prepared: unknown;
app.post('/prepare', ({ body }) => {
  prepared = body;
  return { ok: true };
});
app.post('/prepared', () => prepared);
await app.listen({ host: '127.0.0.1', port: 0 });
