import { type Choice, invalidAt, refusal } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { counted, formatCount } from '../../base/text.js';
import { ceil, compare, floor, nearestDouble, over, type Ratio, ZERO } from '../../numbers/ratio.js';
import { at, Faults, locate } from '../../request/faults.js';
import { readCount } from '../../request/read-values.js';
import { countOf, type Sticks, withoutEmpty } from '../../solver/sticks.js';
import { mostCandidates } from '../../solver/strategies.js';
import { type CheckedStock, checkCount, readStock } from '../stock/stock.js';
import { haveOrdinaryTerms, type Result, type Task } from '../task.js';
import { countParts, type Goal, partLengthOf, type SplitOrder } from './parts/cover.js';
import { checkAnyPart, checkSpanParts, cutsInside, partition, type SpanOrder } from './parts/partition.js';
import { checkListed, splitPlan } from './plan.js';
import { costOfSharing, shareOut } from './reorder/share-out.js';
import { SIZES, type Split, type SplitRequest } from './schema.js';
import { cutShards, type Shards, wholePartsOf, wholeShards } from './shards.js';

export const GOALS = ['parts', 'cuts', 'maxLength'] as const;
const GOAL_WORDS = { parts: 'the number of parts', cuts: 'the number of cuts', maxLength: 'the length of a part' };

/** A drawing or a text needs the sticks and the step as well as the answer. */
export type SplitTask = Task<Split> & {
  readonly stock: CheckedStock;
  readonly step: Ratio | undefined;
  /** Whether CSV and text give the last place of a range as its end. */
  readonly isInclusive?: boolean;
  /** Where parts span entries. */
  readonly spanning?: {
    readonly isWhole: boolean;
    /** As the request limits them, if it does. */
    readonly parts: number | undefined;
    /** Whether the request declines a plan, and does not merely leave it out. */
    readonly declinesPlan: boolean;
    /** Also where the answer does not list them. */
    shards(): Shards;
  };
};

export const staysWhole = ({ whole, reorder }: Readonly<Record<string, unknown>>): boolean =>
  whole === true || reorder === true;

export const isSpanning = (request: Readonly<Record<string, unknown>>): boolean =>
  request.span === true || staysWhole(request);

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

/** Adds `emptyEntries` to an answer. `filled` are the sticks without those entries. */
function countEmpty(answer: Result<Split>, { sticks }: CheckedStock, filled: Sticks): void {
  if (filled.size === sticks.size) return;
  const { doubles } = sticks.lengths;
  answer.emptyEntries = 0;
  for (let entry = 0; entry < doubles.length; entry++)
    if (doubles[entry] === 0 && countOf(sticks, entry) > 0) answer.emptyEntries++;
}

/** The first fields of an answer, and the way to its shards. */
interface Found {
  readonly answer: Result<Split>;
  shards(): Shards;
}

/** A split whose parts may hold several sticks. */
function spanTask(request: SplitRequest, stock: CheckedStock, order: SplitOrder, hasPlan: boolean): SplitTask {
  const { entries, starts } = stock;
  const { sticks, goal, step, strategy, unit } = order;
  const isWhole = staysWhole(request);
  if (request.reorder && !('parts' in goal)) throw locate(`/${Object.keys(goal)}`, needsParts(request, order));
  const remedy = 'Give the number of parts, or their greatest length.';
  if ('cuts' in goal) throw invalidAt('/cuts', `Parts that span entries cannot be limited by their cuts. ${remedy}`);
  if ('parts' in goal) at('/parts', checkSpanParts, goal.parts);
  checkSingle(entries.extra('count'));
  const allStarts = starts && at('/sticks', (list) => list.total(sticks.counts), starts);
  const maxLength = 'maxLength' in goal ? goal.maxLength : undefined;
  // Any two neighbouring parts are longer than maxLength together.
  const mostParts = 'parts' in goal ? goal.parts : 2 * nearestDouble(over(sticks.total, goal.maxLength)) + 1;
  const spanOrder = {
    sticks,
    goal,
    step: isWhole ? 'whole' : step,
    otherDenominator: allStarts?.d ?? 1n,
    unit,
  } as const;
  let found: Found | undefined;
  const find = (): Found => (found ??= request.reorder ? inAnyOrder(stock, mostParts) : inOrder(stock, spanOrder));
  const cost = request.reorder ? costOfSharing(entries.length, mostParts) : 50 * mostParts;
  return {
    stock,
    step: isWhole ? undefined : step,
    spanning: {
      isWhole,
      parts: 'parts' in goal ? goal.parts : undefined,
      declinesPlan: request.plan === false,
      shards: () => find().shards(),
    },
    size: entries.length,
    strategy,
    cost: haveOrdinaryTerms(entries.amounts, sticks.total, allStarts, maxLength, step)
      ? 20 + entries.length * (hasPlan ? 5 : 0.5) + cost
      : Number.POSITIVE_INFINITY,
    run() {
      const { answer, shards } = find();
      if (unit !== undefined) answer.unit = unit;
      if (hasPlan) answer.shards = shards();
      answer.strategy = strategy;
      return answer;
    },
  };
}

function inOrder(stock: CheckedStock, order: SpanOrder): Found {
  const isWhole = order.step === 'whole';
  if (isWhole && order.sticks.size === 0) {
    // Entries that are all empty still need a part.
    checkAnyPart(order.goal);
    const answer = { partLength: ZERO, parts: 1, cuts: 0 } as Result<Split>;
    return { answer, shards: () => wholeShards(stock, shareOut(stock.sticks, 1)) };
  }
  const found = partition(order);
  const answer = {
    partLength: found.longest,
    parts: found.parts,
    cuts: isWhole ? 0 : cutsInside(found),
  } as Result<Split>;
  if (isWhole) return { answer, shards: () => wholeShards(stock, wholePartsOf(stock, found)) };
  countEmpty(answer, stock, order.sticks);
  return { answer, shards: () => cutShards(stock, found) };
}

function inAnyOrder(stock: CheckedStock, mostParts: number): Found {
  checkAnyPart({ parts: mostParts });
  const found = shareOut(stock.sticks, mostParts);
  const { longest, parts, lowerBound } = found;
  const answer = { partLength: longest, parts, cuts: 0, lowerBound, optimal: compare(longest, lowerBound) === 0 };
  return { answer: answer as Result<Split>, shards: () => wholeShards(stock, found) };
}

/** The refusal of `reorder` with another limit. */
function needsParts(request: SplitRequest, { sticks, goal }: SplitOrder): Error {
  const isByLength = 'maxLength' in goal;
  const wanted = isByLength ? Number(ceil(over(sticks.total, goal.maxLength))) : 'cuts' in goal ? goal.cuts + 1 : 1;
  const parts = Math.max(Math.min(wanted, sticks.size, LIMITS.listedParts), 1);
  const spanning = (['span', 'whole'] as const).filter((name) => request[name]).map((name) => [name, null]);
  const choices: Choice[] = [
    { means: `you want ${counted(parts, 'part')}`, set: { parts: String(parts), [Object.keys(goal)[0]]: null } },
    isByLength
      ? { means: 'the entries may stay in order', set: { whole: 'true', reorder: null } }
      : { means: 'each part may lie within one entry', set: { reorder: null, ...Object.fromEntries(spanning) } },
  ];
  const cause = 'Entries in any order are shared among a number of parts, and take no other limit.';
  return refusal({ kind: 'reorder-needs-parts', cause, choices });
}

function checkSingle(counts: Float64Array | undefined): void {
  const entry = counts?.findIndex((count) => count > 1) ?? -1;
  if (counts === undefined || entry < 0) return;
  const cause = `The count is ${formatCount(counts[entry])}, but where parts span entries, each entry has one place in the order.`;
  throw invalidAt(`/sticks/${entry}/count`, `${cause} List it once for each time that it occurs.`);
}
