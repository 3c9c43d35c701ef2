import { overLimit } from '../errors.js';
import { LIMITS } from '../limits.js';
import { toQuantity } from '../numbers/quantity.js';
import { excess, type Ratio, times, whole } from '../numbers/ratio.js';
import type { Outcome, PlanRow } from '../schemas/solve.js';
import { type Cutting, cutOne } from '../solver/saw.js';
import { countOf } from '../solver/sticks.js';
import type { Instance } from './instance.js';

/** The fields that /solve and /evaluate share, for a feasible length. */
export function outcomeOf(instance: Instance, length: Ratio, { maximalPieces, cuts, leftovers }: Cutting): Outcome {
  const { sticks, k, unit } = instance;
  const outcome: Outcome = {
    cutLength: toQuantity(length),
    cuts,
    maximalPieces: checkCount(maximalPieces),
    wastePieces: checkCount(maximalPieces - k + leftovers),
    waste: toQuantity(excess(sticks.total, times(whole(k), length))),
  };
  if (unit !== undefined) outcome.unit = unit;
  if (instance.plan) outcome.plan = planOf(instance, length);
  return outcome;
}

function planOf({ sticks, entries, kerf }: Instance, cutLength: Ratio): PlanRow[] {
  return Array.from(sticks.lengths.doubles, (_, entry) => {
    const length = sticks.lengths.exact(entry);
    const { pieces, cuts, leftover } = cutOne(length, cutLength, kerf);
    const label = entries.labels[entry];
    const row = {
      length: toQuantity(length),
      count: countOf(sticks, entry),
      pieces: checkCount(Number(pieces)),
      cuts: Number(cuts),
      leftover: toQuantity(leftover),
    };
    return label === undefined ? row : { label, ...row };
  });
}

export function checkCount(count: number): number {
  if (count <= LIMITS.countInAnswer) return count;
  throw overLimit(
    'A number of pieces in the answer',
    count,
    LIMITS.countInAnswer,
    'Cut longer pieces or fewer sticks.',
  );
}
