import { CakeDivision, CakeRequest } from '../questions/cake/schema.js';
import { solvingRoute } from './solving-route.js';

export const cakeRoute = solvingRoute('cake', {
  operationId: 'divideCake',
  summary: 'Divide a cake so that nobody prefers the share of another',
  description:
    'Each of n people (the agents) gets one connected piece, which they value at no less than 1/2^(n−1) of the whole cake. Some cake may be left over. The method is by Segal-Halevi, Hassidim and Aumann.',
  takes: { json: { schema: CakeRequest } },
  gives: { json: { schema: CakeDivision } },
});
