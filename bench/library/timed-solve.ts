import type { SolveRequest } from 'stick-division';
import { optimalFor } from '../support/check.js';
import { timed } from '../support/measure.js';
import { solve } from '../support/product.js';

/** A measurement of `solve`, whose answer must be optimal. */
export const timedSolve = (request: SolveRequest, leastCalls?: number): (() => number) =>
  timed(() => solve(request), optimalFor(request), leastCalls);
