import type { RouteOptions } from 'fastify';
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { VERSION } from '../base/package.js';
import { REFUSAL_REASONS } from './admission.js';
import { problemResponses, SECURITY, textual } from './describe-route.js';
import type { Facts, Service } from './exchange.js';

const SECONDS = [0.0001, 0.0005, 0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 5, 10, 30];

/** Every label comes from a fixed list: a route's pattern, a status, a strategy or a reason. */
export class Metrics {
  readonly registry = new Registry();
  readonly droppedLogLines: Counter;
  private readonly requests: Counter;
  private readonly latency: Histogram;
  private readonly solving: Histogram;

  constructor({ admission, pool }: Service) {
    const named = (name: string, help: string, ...labelNames: string[]) => ({
      name: `stick_division_${name}`,
      help,
      labelNames,
      registers: [this.registry],
    });
    const gauge = (name: string, help: string, read: () => number): Gauge =>
      new Gauge({
        ...named(name, help),
        collect() {
          this.set(read());
        },
      });

    this.requests = new Counter(named('requests_total', 'Requests that ended', 'route', 'status'));
    this.latency = new Histogram({
      ...named('request_seconds', 'From the headers to the end of the response', 'route', 'status'),
      buckets: SECONDS,
    });
    this.solving = new Histogram({
      ...named('solve_seconds', 'Checking and solving, for /solve', 'strategy'),
      buckets: SECONDS,
    });
    this.droppedLogLines = new Counter(named('dropped_log_lines_total', 'Log lines that could not be written in time'));
    const refusals = new Counter(named('refusals_total', 'Requests answered 503', 'reason'));
    for (const reason of REFUSAL_REASONS) refusals.inc({ reason }, 0);
    admission.onRefusal = (reason) => refusals.inc({ reason });

    new Gauge(named('build_info', 'Always 1, with the version as a label', 'version')).set({ version: VERSION }, 1);
    gauge('queue_length', 'Jobs waiting for a worker', () => pool.waiting);
    gauge('pooled_requests', 'Requests at a worker or waiting for one', () => admission.pooled);
    gauge('workers', 'Worker threads', () => pool.threads);
    gauge('busy_workers', 'Worker threads that have a job', () => pool.busy);
    gauge('held_bytes', 'Bytes of bodies and answers in memory', () => admission.heldBytes);
    // Event-loop delay, memory and processor time.
    collectDefaultMetrics({ register: this.registry });
  }

  observe(route: string, status: number, milliseconds: number, { strategy, solveMs }: Facts): void {
    const labels = { route, status };
    this.requests.inc(labels);
    this.latency.observe(labels, milliseconds / 1000);
    if (strategy !== undefined && solveMs !== undefined) this.solving.observe({ strategy }, solveMs / 1000);
  }
}

export const metricsRoute = ({ registry }: Metrics): RouteOptions => ({
  method: 'GET',
  url: '/metrics',
  schema: {
    operationId: 'readMetrics',
    summary: 'Metrics for Prometheus',
    description: 'Requests, latency, solve time, the queue, refusals and event-loop delay, for this process.',
    tags: ['Operations'],
    security: SECURITY,
    response: {
      200: { description: 'The metrics.', content: { 'text/plain': textual("Prometheus's text format.") } },
      ...problemResponses(['UNAUTHORIZED']),
    },
  },
  handler: async (_request, reply) => reply.type(registry.contentType).send(await registry.metrics()),
});
