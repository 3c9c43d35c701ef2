import { LIMITS } from '../../base/limits.js';
import { refusal } from '../../base/remedy.js';
import { type Ratio, ZERO } from '../../numbers/ratio.js';
import { Faults } from '../../request/faults.js';
import { STICKS } from '../../request/kinds.js';
import { readPositiveCount } from '../../request/read-values.js';
import type { Strategy } from '../../solver/strategies.js';
import { type CheckedStock, readStock } from '../stock/stock.js';
import type { EvaluateRequest } from './evaluate-schema.js';
import type { SolveRequest } from './schema.js';

/** A request of /solve or /evaluate with every number exact, in range and in one unit. */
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
}

export function readInstance(request: Omit<SolveRequest, 'k'> & Partial<EvaluateRequest>): Instance {
  const plan = request.plan === true;
  const faults = new Faults();
  const { ruler, finish } = readStock(request, STICKS, plan ? LIMITS.entriesWithPlan : undefined, faults);
  const k = faults.read('/k', readPositiveCount, request.k) ?? 1;
  const kerf = ruler.readField('kerf', request.kerf, 'zero') ?? ZERO;
  const trim = ruler.readField('trim', request.trim, 'zero') ?? ZERO;
  const keeps = request.surplus === 'keep';
  const minOffcut = ruler.readField('minOffcut', request.minOffcut, 'zero');
  if (minOffcut !== undefined && !keeps) {
    faults.add(
      '/minOffcut',
      refusal({
        kind: 'offcut-without-keep',
        cause: 'A shortest offcut is given, but no leftovers are kept.',
        choices: [
          { means: 'you want to keep leftovers', set: { surplus: 'keep' } },
          { means: 'every stick is to be cut up', set: { minOffcut: null } },
        ],
      }),
    );
  }
  const step = ruler.readField('step', request.step, 'above zero') ?? ruler.defaultStep;
  const cutLength = ruler.readField('cutLength', request.cutLength, 'above zero');
  const { sticks, entries, unit } = finish();
  return {
    sticks,
    entries,
    unit,
    k,
    wantsAll: request.k === undefined || request.k === null,
    kerf,
    trim,
    keeps,
    minOffcut,
    step,
    cutLength,
    strategy: request.strategy ?? 'auto',
    plan,
  };
}
