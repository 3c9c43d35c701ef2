import { overLimit } from '../errors.js';
import { LIMITS } from '../limits.js';
import { toQuantity } from '../numbers/quantity.js';
import { excess, type Ratio, times, whole } from '../numbers/ratio.js';
import type { Outcome, PlanRow } from '../schemas/solve.js';
import { type Cutting, cutOne } from '../solver/saw.js';
import { countOf } from '../solver/sticks.js';
import type { Instance } from './instance.js';
import type { Result } from './operation.js';

/** The fields that /solve and /evaluate share, for a feasible length. */
export function outcomeOf(
  instance: Instance,
  length: Ratio,
  { maximalPieces, cuts, leftovers }: Cutting,
): Result<Outcome> {
  const { sticks, k, unit } = instance;
  const outcome: Result<Outcome> = {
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

function* planOf({ sticks, entries, kerf }: Instance, cutLength: Ratio): Iterable<PlanRow> {
  for (let entry = 0; entry < entries.length; entry++) {
    const length = sticks.lengths.exact(entry);
    const count = countOf(sticks, entry);
    const cut = cutOne(length, cutLength, kerf);
    // A stick that is not there trips no limit.
    const isUncounted = count === 0 && cut.pieces > LIMITS.countInAnswer;
    const { pieces, cuts, leftover } = isUncounted ? { pieces: 0n, cuts: 0n, leftover: length } : cut;
    const label = entries.labels.at(entry);
    const row = {
      length: toQuantity(length),
      count,
      pieces: checkCount(Number(pieces)),
      cuts: Number(cuts),
      leftover: toQuantity(leftover),
    };
    yield label === undefined ? row : { label, ...row };
  }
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
