import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import cors from '@fastify/cors';
import Fastify, { type FastifyInstance, LogController } from 'fastify';
import type { Problem } from '../base/errors.js';
import { VERSION } from '../base/package.js';
import { QUESTIONS } from '../pipeline/questions.js';
import { MEDIA_TYPES } from '../request/media-types.js';
import { Admission } from './admission.js';
import { requireKey } from './auth.js';
import { EXPOSED_HEADERS, requestIdOf } from './headers.js';
import { checkHead, openExchange } from './lifecycle.js';
import { openLog } from './log.js';
import { Metrics, metricsRoute } from './metrics.js';
import { addDocumentation } from './openapi.js';
import { previewRoute, servePage } from './page-routes.js';
import { probeRoutes } from './probes.js';
import { refuseOnSocket, refuseTunnel, refuseUnknownRoute, sendProblem } from './problems.js';
import { batchRoute, questionRoute } from './question-routes.js';
import { compressed } from './send.js';
import type { Settings } from './settings.js';
import { Pool } from './workers/pool.js';

export interface App {
  readonly app: FastifyInstance;
  /** Fails the readiness probe, takes requests for `drainMs` more, finishes those accepted, and closes. */
  shutDown(drainMs: number): Promise<void>;
}

export async function buildApp(settings: Settings): Promise<App> {
  const { log, closeLog } = openLog(settings.logLevel, (lines) => metrics.droppedLogLines.inc(lines));
  const admission = new Admission(settings);
  const pool = new Pool(settings.workers, settings.workerHeapMb, (err) => log.error({ err }, 'a worker failed'));
  const service = { settings, admission, pool };
  const metrics: Metrics = new Metrics(service);

  const logRefusal = (problem: Problem | undefined): void =>
    problem && log.info({ status: problem.status, code: problem.code }, 'refused on the connection');

  const app = Fastify({
    loggerInstance: log.child({ version: VERSION }),
    // One line for each request is written when its exchange closes.
    logController: new LogController({ disableRequestLogging: true }),
    childLoggerFactory: () => log,
    genReqId: requestIdOf,
    connectionTimeout: settings.stallMs,
    requestTimeout: settings.transferMs,
    // Headers time out first, so that they get a 408 before the silent connection is dropped.
    http: {
      requireHostHeader: false,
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
      logRefusal(refuseOnSocket(error, socket));
    },
  });
  app.server.maxConnections = settings.maxConnections;
  app.server.on('checkContinue', app.routing).on('checkExpectation', app.routing);
  app.server.on('connect', (_request, socket) => logRefusal(refuseTunnel(socket as Socket)));

  // Routes read their own bodies: Fastify's parser rounds long numbers, and would parse a large body on the main thread.
  // The questions check them, so here the schemas only document.
  app.removeAllContentTypeParsers();
  // Fastify parses the header anew for each request that only the wildcard matches.
  for (const type of [MEDIA_TYPES.json, '*']) app.addContentTypeParser(type, (_request, _payload, done) => done(null));
  app.setValidatorCompiler(() => () => true);
  app.setSerializerCompiler(() => JSON.stringify);

  app.decorateRequest('exchange');
  app.addHook('onRequest', (request, reply, done) => {
    openExchange(request, reply, service, metrics);
    done(checkHead(request));
  });
  if (settings.corsOrigins.length > 0) {
    const origin = settings.corsOrigins[0] === '*' ? '*' : settings.corsOrigins;
    await app.register(cors, { origin, exposedHeaders: EXPOSED_HEADERS, maxAge: 600, strictPreflight: false });
  }
  app.addHook('onSend', (request, reply, payload, done) => {
    if (admission.phase !== 'serving') reply.header('connection', 'close');
    done(null, compressed(request, reply, payload));
  });
  app.addHook('onClose', () => pool.close());
  app.setErrorHandler(sendProblem);
  app.setNotFoundHandler(refuseUnknownRoute);

  await addDocumentation(app);
  const onRequest = requireKey(settings.apiKeys);
  const routes = QUESTIONS.flatMap((question) => [questionRoute(question), question.batch ? batchRoute(question) : []]);
  for (const route of [...routes.flat(), previewRoute, metricsRoute(metrics)]) app.route({ ...route, onRequest });
  for (const route of probeRoutes(admission)) app.route(route);
  await app.register(servePage);

  async function shutDown(drainMs: number): Promise<void> {
    admission.phase = 'draining';
    await sleep(drainMs);
    admission.phase = 'closing';
    // Closing first would drop answers that are written but not yet read.
    while (admission.requests > 0) await sleep(10);
    await app.close();
    // A request whose connection was just cut may learn of that only afterwards.
    while (admission.unlogged > 0) await sleep(1);
    await closeLog();
  }
  return { app, shutDown };
}
