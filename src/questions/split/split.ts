import { refusal } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { floor, nearestDouble, over } from '../../numbers/ratio.js';
import { Faults } from '../../request/faults.js';
import { readCount } from '../../request/read-values.js';
import { withoutEmpty } from '../../solver/sticks.js';
import { mostCandidates } from '../../solver/strategies.js';
import { checkCount, readStock } from '../stock/stock.js';
import { haveOrdinaryTerms, type Result } from '../task.js';
import { countParts, type Goal, partLengthOf } from './parts/cover.js';
import { checkListed, splitPlan } from './plan.js';
import { SIZES, type Split, type SplitRequest } from './schema.js';
import { isSpanning, spanTask } from './span-task.js';
import { countEmpty, type SplitTask } from './task.js';

export const GOALS = ['parts', 'cuts', 'maxLength'] as const;
const GOAL_WORDS = { parts: 'the number of parts', cuts: 'the number of cuts', maxLength: 'the length of a part' };

export function splitTask(request: SplitRequest): SplitTask {
  const hasOffsets = request.offsets === true;
  const hasPlan = hasOffsets || request.plan === true;
  const strategy = request.strategy ?? 'auto';
  const faults = new Faults();
  const { converter, finish } = readStock(request, SIZES, hasPlan ? LIMITS.listedParts : undefined, faults);
  checkOneGoal(request, faults);
  const parts = faults.read('/parts', readCount, request.parts);
  const cuts = faults.read('/cuts', readCount, request.cuts);
  const maxLength = converter.readField('maxLength', request.maxLength, 'above zero');
  const step = converter.readField('step', request.step, 'above zero') ?? converter.defaultStep;
  const stock = finish();
  const goal: Goal = maxLength !== undefined ? { maxLength } : parts !== undefined ? { parts } : { cuts: cuts ?? 0 };
  const { entries, unit } = stock;
  const sticks = withoutEmpty(stock.sticks);
  const order = { sticks, goal, step, strategy, unit };
  const isInclusive = request.ends === 'inclusive';
  if (isSpanning(request)) return { ...spanTask(request, stock, order, hasPlan), isInclusive };
  // Rounding to the step at most halves maxLength. An entry with the count 0 may have any number of parts.
  const mostCuts = maxLength === undefined ? (parts ?? cuts ?? 0) : 2 * nearestDouble(over(sticks.total, maxLength));
  const mostListed = entries.extra('count')?.includes(0) ? LIMITS.listedParts : mostCuts;
  const cost = 10 + entries.length * (hasPlan ? 5 : 0.5) + (hasOffsets ? 2 * mostListed : 0);
  return {
    stock,
    step,
    isInclusive,
    size: entries.length,
    strategy,
    cost:
      haveOrdinaryTerms(entries.amounts, sticks.total, maxLength, step) && !entries.starts?.amounts.terms?.large.length
        ? cost + mostCandidates(strategy, Math.max(sticks.size, 1), mostCuts + 1)
        : Number.POSITIVE_INFINITY,
    run() {
      const { length, yields } = partLengthOf(order);
      // Σ/l ≤ the parts, so a length that is far too short is refused before anything is counted.
      checkCount(Number(floor(over(sticks.total, length))));
      const all = checkCount(countParts(sticks, length, yields));
      const answer = { partLength: length, parts: all, cuts: all - sticks.size } as Result<Split>;
      countEmpty(answer, stock, sticks);
      if (unit !== undefined) answer.unit = unit;
      if (hasOffsets) checkListed(sticks, length, all);
      if (hasPlan) answer.plan = splitPlan(stock, length, step, hasOffsets);
      answer.strategy = strategy;
      return answer;
    },
  };
}

function checkOneGoal(request: SplitRequest, faults: Faults): void {
  const given = GOALS.filter((name) => request[name] !== undefined && request[name] !== null);
  if (given.length === 0)
    faults.add('', refusal({ kind: 'missing-goal', cause: 'Give one of parts, cuts and maxLength.', choices: [] }));
  if (given.length <= 1) return;
  const choices = given.map((kept) => ({
    means: `the limit is on ${GOAL_WORDS[kept]}`,
    set: Object.fromEntries(given.filter((name) => name !== kept).map((name) => [name, null])),
  }));
  faults.add(`/${given[1]}`, refusal({ kind: 'several-goals', cause: 'A split takes only one limit.', choices }));
}
