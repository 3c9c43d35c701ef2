import { type Choice, refusal } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { type Ratio, ZERO } from '../../numbers/ratio.js';
import { Faults } from '../../request/faults.js';
import { readPositiveCount } from '../../request/read-values.js';
import { mostCandidates, type Strategy } from '../../solver/strategies.js';
import { STICKS } from '../stock/schema.js';
import { type CheckedStock, readStock } from '../stock/stock.js';
import { haveOrdinaryTerms, type Task } from '../task.js';
import type { EvaluateRequest, SolveRequest } from './schema.js';

/** A request to cut sticks, with every number exact, in range and in one unit. */
export interface Instance extends CheckedStock {
  /** 1 where /evaluate is asked for all pieces, since that is the fewest that are feasible. */
  readonly k: number;
  readonly wantsAll: boolean;
  readonly kerf: Ratio;
  readonly trim: Ratio;
  readonly keeps: boolean;
  readonly minOffcut: Ratio | undefined;
  readonly step: Ratio | undefined;
  readonly cutLength: Ratio | undefined;
  readonly strategy: Strategy;
  readonly plan: boolean;
  readonly explains: boolean;
}

/** `faults` may hold those of the request's other fields, so that all are thrown together. */
export function readInstance(
  request: Omit<SolveRequest, 'k'> & Partial<EvaluateRequest>,
  faults = new Faults(),
): Instance {
  const plan = request.plan === true;
  const { converter, finish } = readStock(request, STICKS, plan ? LIMITS.entriesWithPlan : undefined, faults);
  const k = faults.read('/k', readPositiveCount, request.k) ?? 1;
  const kerf = converter.readField('kerf', request.kerf, 'zero') ?? ZERO;
  const trim = converter.readField('trim', request.trim, 'zero') ?? ZERO;
  const keeps = request.surplus === 'keep';
  const minOffcut = converter.readField('minOffcut', request.minOffcut, 'zero');
  if (minOffcut !== undefined && !keeps) {
    const cause = 'A shortest offcut is given, but no leftovers are kept.';
    const choices: Choice[] = [
      { means: 'you want to keep leftovers', set: { surplus: 'keep' } },
      { means: 'every stick is to be cut up', set: { minOffcut: null } },
    ];
    faults.add('/minOffcut', refusal({ kind: 'offcut-without-keep', cause, choices }));
  }
  const step = converter.readField('step', request.step, 'above zero') ?? converter.defaultStep;
  const cutLength = converter.readField('cutLength', request.cutLength, 'above zero');
  const wantsAll = request.k === undefined || request.k === null;
  const strategy = request.strategy ?? 'auto';
  const explains = request.explain === true;
  const { sticks, entries, unit } = finish();
  return {
    sticks,
    entries,
    unit,
    k,
    wantsAll,
    kerf,
    trim,
    keeps,
    minOffcut,
    step,
    cutLength,
    strategy,
    plan,
    explains,
  };
}

/** See `Task.cost`. An entry may need an exact comparison, a candidate a sort, and a row of the plan two gcds. */
export function costOf(instance: Instance): number {
  const { sticks, entries, k, kerf, trim, minOffcut, step, cutLength, strategy, plan, explains } = instance;
  if (!haveOrdinaryTerms(entries.amounts, sticks.total, kerf, trim, minOffcut, step, cutLength))
    return Number.POSITIVE_INFINITY;
  const size = sticks.lengths.doubles.length;
  const candidates = mostCandidates(strategy, sticks.size, k);
  // An explanation counts and selects again, and prints the candidates that it lists.
  const explaining = explains ? 20 + size + candidates + 5 * Math.min(candidates, LIMITS.listedCandidates) : 0;
  return 10 + size * (plan ? 5 : 0.5) + candidates + explaining;
}

/** A task on sticks. A drawing needs the instance as well as the answer. */
export type CuttingTask<Answer> = Task<Answer> & { readonly instance: Instance };
