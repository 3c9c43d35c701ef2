import { Faults } from '../intake/faults.js';
import { STICKS } from '../intake/kinds.js';
import { readPositiveCount } from '../intake/read-values.js';
import { readStock, type Stock } from '../intake/stock.js';
import { type Ratio, ZERO } from '../numbers/ratio.js';
import type { EvaluateRequest } from '../schemas/evaluate.js';
import type { SolveRequest } from '../schemas/solve.js';
import type { Strategy } from '../solver/strategies.js';

/** A request of /solve or /evaluate with every number exact, in range and in one unit. */
export interface Instance extends Stock {
  readonly k: number;
  readonly kerf: Ratio;
  readonly step: Ratio | undefined;
  readonly cutLength: Ratio | undefined;
  readonly strategy: Strategy;
  readonly plan: boolean;
}

export function readInstance(request: SolveRequest & Partial<EvaluateRequest>): Instance {
  const plan = request.plan === true;
  const faults = new Faults();
  const { ruler, finish } = readStock(request, STICKS, plan, faults);
  const k = faults.read('/k', readPositiveCount, request.k) ?? 1;
  const kerf = ruler.readField('kerf', request.kerf, 'zero') ?? ZERO;
  const step = ruler.readField('step', request.step, 'above zero') ?? ruler.defaultStep;
  const cutLength = ruler.readField('cutLength', request.cutLength, 'above zero');
  const { sticks, entries, unit } = finish();
  return { sticks, entries, unit, k, kerf, step, cutLength, strategy: request.strategy ?? 'auto', plan };
}
