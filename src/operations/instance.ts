import { LIMITS } from '../limits.js';
import { type Ratio, ZERO } from '../numbers/ratio.js';
import type { Unit } from '../numbers/units.js';
import type { EvaluateRequest } from '../schemas/evaluate.js';
import type { SolveRequest } from '../schemas/solve.js';
import type { List } from '../schemas/values.js';
import type { Sticks } from '../solver/sticks.js';
import type { Strategy } from '../solver/strategies.js';
import { at, Faults } from './faults.js';
import { type Entries, readEntries, toSticks } from './read-entries.js';
import { checkLength, readPositiveCount } from './read-values.js';
import { Ruler } from './ruler.js';

/** A request of /solve or /evaluate with every number exact, in range and in one unit. */
export interface Instance {
  readonly sticks: Sticks;
  readonly entries: Entries;
  readonly k: number;
  readonly kerf: Ratio;
  readonly step: Ratio | undefined;
  readonly cutLength: Ratio | undefined;
  readonly strategy: Strategy;
  readonly unit: Unit | undefined;
  readonly plan: boolean;
}

export function readInstance(request: SolveRequest & Partial<EvaluateRequest>): Instance {
  const plan = request.plan === true;
  at('/sticks', plan ? checkPlanSize : checkSize, request.sticks);

  const faults = new Faults();
  const ruler = new Ruler(request.unit ?? undefined);
  const entries = readEntries(request.sticks, ruler, faults, plan);
  const k = faults.read('/k', readPositiveCount, request.k) ?? 1;
  const kerf = ruler.readField(faults, 'kerf', request.kerf) ?? ZERO;
  const step = ruler.readField(faults, 'step', request.step);
  const cutLength = ruler.readField(faults, 'cutLength', request.cutLength);
  faults.throwIfAny();
  ruler.checkNotMixed();

  const sticks = at('/sticks', toSticks, entries);
  const strategy = request.strategy ?? 'auto';
  return { sticks, entries, k, kerf, step, cutLength, strategy, unit: ruler.unit, plan };
}

const checkSize = (sticks: List): void =>
  checkLength(sticks, 'entries', LIMITS.entries, 'Give equal sticks as one entry with a count.');

const checkPlanSize = (sticks: List): void =>
  checkLength(sticks, 'entries with a plan', LIMITS.entriesWithPlan, 'Leave out the plan, or use counts.');
