import { CakeDivision, CakeRequest } from '../../schemas/cake.js';
import { solvingRoute } from '../solving-route.js';

export const cakeRoute = solvingRoute('cake', {
  operationId: 'divideCake',
  summary: 'Cut a cake without envy',
  description:
    'The protocol of Segal-Halevi, Hassidim and Aumann. Each of n agents gets one connected share, worth at least 1/2^(n−1) to it. Some cake may be discarded.',
  takes: { json: { schema: CakeRequest } },
  gives: { json: { schema: CakeDivision } },
});
