import { setTimeout as sleep } from 'node:timers/promises';
import Fastify, { type FastifyInstance, LogController } from 'fastify';
import { MEDIA_TYPES } from '../formats/media-types.js';
import type { Settings } from '../settings.js';
import { Pool } from '../workers/pool.js';
import { Admission } from './admission.js';
import { requireKey } from './auth.js';
import { requestIdOf } from './headers.js';
import { openExchange } from './lifecycle.js';
import { openLog } from './log.js';
import { Metrics } from './metrics.js';
import { addDocumentation } from './openapi.js';
import { refuseOnSocket, refuseUnknownRoute, sendProblem } from './problems.js';
import { apportionRoute } from './routes/apportion.js';
import { batchRoute } from './routes/batch.js';
import { cakeRoute } from './routes/cake.js';
import { evaluateRoute } from './routes/evaluate.js';
import { metricsRoute } from './routes/metrics.js';
import { playgroundRoutes } from './routes/playground.js';
import { probeRoutes } from './routes/probes.js';
import { solveRoute } from './routes/solve.js';
import { splitRoute } from './routes/split.js';

export interface App {
  readonly app: FastifyInstance;
  /** Fails the readiness probe, takes requests for `drainMs` more, finishes those accepted, and closes. */
  shutDown(drainMs: number): Promise<void>;
}

export async function buildApp(settings: Settings): Promise<App> {
  const { log, closeLog } = openLog(settings.logLevel, () => metrics.droppedLogLines.inc());
  const admission = new Admission(settings);
  const pool = new Pool(settings.workers, settings.workerHeapMb, (err) => log.error({ err }, 'a worker failed'));
  const service = { settings, admission, pool };
  const metrics: Metrics = new Metrics(service);

  const app = Fastify({
    loggerInstance: log,
    // One line for each request is written when its exchange closes.
    logController: new LogController({ disableRequestLogging: true }),
    childLoggerFactory: (logger) => logger,
    genReqId: requestIdOf,
    connectionTimeout: settings.stallMs,
    requestTimeout: settings.transferMs,
    // Headers time out first, so that they get a 408 before the silent connection is dropped.
    http: {
      headersTimeout: Math.floor(Math.min(settings.stallMs / 2, settings.transferMs)),
      connectionsCheckingInterval: Math.floor(Math.min(settings.stallMs / 4, 1000)),
    },
    forceCloseConnections: true,
    return503OnClosing: false,
    frameworkErrors(error, request, reply) {
      openExchange(request, reply, service, metrics);
      sendProblem(error, request, reply);
    },
    clientErrorHandler(error, socket) {
      const problem = refuseOnSocket(error, socket);
      if (problem) log.info({ status: problem.status, code: problem.code }, 'refused on the connection');
    },
  });
  app.server.maxConnections = settings.maxConnections;

  // Routes read their own bodies, and operations check them. Here the schemas only document.
  app.removeAllContentTypeParsers();
  // Fastify parses the header anew for each request that only the wildcard matches.
  for (const type of [MEDIA_TYPES.json, '*']) app.addContentTypeParser(type, (_request, _payload, done) => done(null));
  app.setValidatorCompiler(() => () => true);
  app.setSerializerCompiler(() => JSON.stringify);

  app.decorateRequest('exchange');
  app.addHook('onRequest', (request, reply, done) => {
    openExchange(request, reply, service, metrics);
    done();
  });
  app.addHook('onSend', (_request, reply, _payload, done) => {
    if (admission.phase !== 'serving') reply.header('connection', 'close');
    done();
  });
  app.addHook('onClose', () => pool.close());
  app.setErrorHandler(sendProblem);
  app.setNotFoundHandler(refuseUnknownRoute);

  await addDocumentation(app);
  const onRequest = requireKey(settings.apiKeys);
  for (const route of [
    solveRoute,
    evaluateRoute,
    batchRoute('solve'),
    splitRoute,
    batchRoute('split'),
    apportionRoute,
    cakeRoute,
    metricsRoute(metrics),
  ]) {
    app.route({ ...route, onRequest });
  }
  for (const route of [...probeRoutes(admission), ...playgroundRoutes()]) app.route(route);

  async function shutDown(drainMs: number): Promise<void> {
    admission.phase = 'draining';
    await sleep(drainMs);
    admission.phase = 'closing';
    // Closing first would drop answers that are written but not yet read.
    while (admission.requests > 0) await sleep(10);
    await app.close();
    await closeLog();
  }
  return { app, shutDown };
}
