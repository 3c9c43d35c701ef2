import * as Type from '@sinclair/typebox';
import type { RouteOptions } from 'fastify';
import { StickDivisionError } from '../base/errors.js';
import { object } from '../request/fields.js';
import type { Admission } from './admission.js';
import { problemResponses } from './describe-route.js';

const Health = object('Health', 'All is well.', { status: Type.Literal('ok') });
const common = { tags: ['Operations'], security: [] };

export const probeRoutes = (admission: Admission): RouteOptions[] => [
  {
    method: 'GET',
    url: '/healthz',
    schema: {
      ...common,
      operationId: 'checkHealth',
      summary: 'Is the process alive?',
      description: 'Answers however busy the workers are.',
      response: { 200: Health },
    },
    handler: () => ({ status: 'ok' }),
  },
  {
    method: 'GET',
    url: '/readyz',
    schema: {
      ...common,
      operationId: 'checkReadiness',
      summary: 'Should this instance get requests?',
      description: 'Fails once shutdown has begun. A busy instance stays ready: it still serves small requests.',
      response: { 200: Health, ...problemResponses(['OVERLOADED']) },
    },
    handler() {
      if (admission.phase === 'serving') return { status: 'ok' };
      throw new StickDivisionError('OVERLOADED', 'This instance is shutting down. Send requests to another.');
    },
  },
];
