import type { RouteOptions } from 'fastify';
import { problemResponses, SECURITY, textual } from './describe-route.js';
import type { Metrics } from './metrics.js';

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
