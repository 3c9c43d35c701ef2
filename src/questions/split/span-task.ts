import { type Choice, invalidAt, refusal } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { counted, formatCount } from '../../base/text.js';
import { ceil, compare, nearestDouble, over, ZERO } from '../../numbers/ratio.js';
import { at, locate } from '../../request/faults.js';
import type { CheckedStock } from '../stock/stock.js';
import { haveOrdinaryTerms, type Result } from '../task.js';
import type { SplitOrder } from './parts/cover.js';
import {
  checkAnyPart,
  checkSpanParts,
  cutsInside,
  type Partition,
  partition,
  type SpanOrder,
  type WholeParts,
} from './parts/partition.js';
import { costOfSharing, shareOut } from './reorder/share-out.js';
import type { Split, SplitRequest } from './schema.js';
import { cutShards, type Shards, wholePartsOf, wholeShards } from './shards.js';
import { countEmpty, type SplitTask } from './task.js';

export const staysWhole = ({ whole, reorder }: Readonly<Record<string, unknown>>): boolean =>
  whole === true || reorder === true;

export const isSpanning = (request: Readonly<Record<string, unknown>>): boolean =>
  request.span === true || staysWhole(request);

/** The first fields of an answer, and its parts, which are worked out only if they are wanted. */
type Found = { readonly answer: Result<Split> } & ({ wholeParts(): WholeParts } | { readonly cut: Partition });

/** A split whose parts may hold several sticks. */
export function spanTask(request: SplitRequest, stock: CheckedStock, order: SplitOrder, hasPlan: boolean): SplitTask {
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
  const wholeParts = (own = find()): WholeParts | undefined => ('cut' in own ? undefined : own.wholeParts());
  const shards = (own = find()): Shards =>
    'cut' in own ? cutShards(stock, own.cut) : wholeShards(stock, own.wholeParts());
  const cost = request.reorder ? costOfSharing(entries.length, mostParts) : 50 * mostParts;
  return {
    stock,
    step: isWhole ? undefined : step,
    spanning: {
      isWhole,
      parts: 'parts' in goal ? goal.parts : undefined,
      declinesPlan: request.plan === false,
      shards,
      wholeParts,
    },
    size: entries.length,
    strategy,
    cost: haveOrdinaryTerms(entries.amounts, sticks.total, allStarts, maxLength, step)
      ? 20 + entries.length * (hasPlan ? 5 : 0.5) + cost
      : Number.POSITIVE_INFINITY,
    run() {
      const { answer } = find();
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
    return { answer, wholeParts: () => shareOut(stock.sticks, 1) };
  }
  const found = partition(order);
  const answer = {
    partLength: found.longest,
    parts: found.parts,
    cuts: isWhole ? 0 : cutsInside(found),
  } as Result<Split>;
  if (isWhole) return { answer, wholeParts: () => wholePartsOf(stock, found) };
  countEmpty(answer, stock, order.sticks);
  return { answer, cut: found };
}

function inAnyOrder(stock: CheckedStock, mostParts: number): Found {
  checkAnyPart({ parts: mostParts });
  const found = shareOut(stock.sticks, mostParts);
  const { longest, parts, lowerBound } = found;
  const answer = { partLength: longest, parts, cuts: 0, lowerBound, optimal: compare(longest, lowerBound) === 0 };
  return { answer: answer as Result<Split>, wholeParts: () => found };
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
  const cause = `The count is ${formatCount(counts[entry])}, but where a part holds several entries, each entry must be a single one.`;
  throw invalidAt(`/sticks/${entry}/count`, `${cause} List it once for each time that it occurs.`);
}
