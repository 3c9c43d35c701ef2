import { overLimit } from '../errors.js';
import { LIMITS } from '../limits.js';
import { toQuantity } from '../numbers/quantity.js';
import { excess, plus, type Ratio, times, whole } from '../numbers/ratio.js';
import type { Outcome, PlanRow } from '../schemas/solve.js';
import type { Keeping } from '../solver/keep.js';
import type { Cut, Cutting, Saw } from '../solver/saw.js';
import { countOf } from '../solver/sticks.js';
import { ENDINGS, endingOf } from '../solver/survey.js';
import type { Instance } from './instance.js';
import type { Result } from './operation.js';

/** The fields that /solve and /evaluate share, for a feasible length by the paper's rule. */
export function cutOutcome(instance: Instance, saw: Saw, length: Ratio, cutting: Cutting): Result<Outcome> {
  const { sticks, k, unit } = instance;
  const outcome: Result<Outcome> = {
    cutLength: toQuantity(length),
    cuts: cutting.cuts,
    maximalPieces: checkCount(cutting.maximalPieces),
    wastePieces: checkCount(cutting.maximalPieces - k + cutting.leftovers),
    waste: toQuantity(excess(sticks.total, times(whole(k), length))),
  };
  if (unit !== undefined) outcome.unit = unit;
  if (instance.plan) outcome.plan = cutPlan(instance, saw, length);
  return outcome;
}

/** The same, where only k pieces are made. */
export function keptOutcome(instance: Instance, saw: Saw, length: Ratio, keeping: Keeping): Result<Outcome> {
  const { sticks, k, unit, plan } = instance;
  const { cuts, scraps, kept } = keeping.tally();
  return {
    cutLength: toQuantity(length),
    cuts,
    maximalPieces: k,
    wastePieces: scraps,
    waste: toQuantity(excess(sticks.total, plus(times(whole(k), length), kept))),
    kept: toQuantity(kept),
    ...(unit && { unit }),
    ...(plan && { plan: keptPlan(instance, saw, length, keeping) }),
  };
}

function* cutPlan(instance: Instance, saw: Saw, length: Ratio): Iterable<PlanRow> {
  for (let entry = 0; entry < instance.entries.length; entry++) {
    const count = countOf(instance.sticks, entry);
    const cut = saw.cutOne(entry, length);
    // A stick that is not there trips no limit.
    const isUncounted = count === 0 && cut.pieces > LIMITS.countInAnswer;
    yield rowOf(instance, entry, count, isUncounted ? saw.cutOne(entry, length, 0) : cut);
  }
}

function* keptPlan(instance: Instance, saw: Saw, length: Ratio, keeping: Keeping): Iterable<PlanRow> {
  const { part } = keeping;
  const row = (entry: number, count: number, most?: number): PlanRow => {
    const cut = saw.cutOne(entry, length, most);
    const kept = most === 0 || endingOf(cut, instance.minOffcut ?? length) === ENDINGS.offcut;
    return { entry, ...rowOf(instance, entry, count, cut), kept };
  };
  for (let entry = 0; entry < instance.entries.length; entry++) {
    const count = countOf(instance.sticks, entry);
    const fully = keeping.fullyCut(entry);
    const untouched = count - fully - Number(part?.entry === entry);
    if (fully > 0) yield row(entry, fully);
    if (part?.entry === entry) yield row(entry, 1, part.pieces);
    if (untouched > 0 || count === 0) yield row(entry, untouched, 0);
  }
}

function rowOf({ sticks, entries }: Instance, entry: number, count: number, { pieces, cuts, leftover }: Cut): PlanRow {
  const label = entries.labels.at(entry);
  const row = {
    length: toQuantity(sticks.lengths.exact(entry)),
    count,
    pieces: checkCount(Number(pieces)),
    cuts: Number(cuts),
    leftover: toQuantity(leftover),
  };
  return label === undefined ? row : { label, ...row };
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
