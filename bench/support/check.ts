import { deepStrictEqual, ok } from 'node:assert';
import type { Solution, SolveRequest } from 'stick-division';
import { evaluate } from './product.js';

export type Check = (solution: Solution) => void;

/**
 * A length is optimal if it gives k pieces in fewer than k cuts: any longer one gives no more pieces than this one
 * takes cuts. Algorithm 1 counts both for the first answer, and every later answer must be the same.
 */
export function optimalFor({ sticks, k, trim }: SolveRequest): Check {
  let proven: unknown;
  return ({ cutLength, cuts, maximalPieces, wastePieces, waste, unit }) => {
    if (proven === undefined) {
      const { feasible, timing: _, ...outcome } = evaluate({ sticks, k, trim, unit, cutLength: cutLength.exact });
      ok(feasible && 'cuts' in outcome && outcome.cuts < Number(k), `${cutLength.exact} is not optimal`);
      proven = outcome;
    }
    deepStrictEqual({ cutLength, cuts, maximalPieces, wastePieces, waste, ...(unit && { unit }) }, proven);
  };
}
