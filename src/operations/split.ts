import { figure, invalid, overLimit } from '../errors.js';
import { Faults } from '../intake/faults.js';
import { SIZES } from '../intake/kinds.js';
import { readCount } from '../intake/read-values.js';
import { readStock, type Stock } from '../intake/stock.js';
import { LIMITS } from '../limits.js';
import { nearestDouble } from '../numbers/nearest-double.js';
import { type Quantity, quantityOfLowest, toQuantity } from '../numbers/quantity.js';
import { ceil, floor, over, plus, type Ratio } from '../numbers/ratio.js';
import { shapeOf } from '../schemas/shape.js';
import { type Split, SplitRequest, type SplitRow } from '../schemas/split.js';
import { boundariesOf, countParts, type Goal, grainOf, partLengthOf } from '../solver/cover.js';
import { countOf, type Sticks, sticksWhere, withoutEmpty } from '../solver/sticks.js';
import { mostCandidates } from '../solver/strategies.js';
import { haveOrdinaryTerms } from './cost.js';
import type { Result, Task } from './operation.js';
import { checkCount } from './outcome.js';
import type { Streamed } from './streams.js';

const checkShape = shapeOf(SplitRequest);
const GOALS = ['parts', 'cuts', 'maxLength'] as const;

/** A drawing needs the step as well as the answer. */
export type SplitTask = Task<Split> & { readonly step: Ratio | undefined };

export const split = (request: unknown): SplitTask => splitShaped(checkShape(request));

export function splitShaped(request: SplitRequest): SplitTask {
  const hasOffsets = request.offsets === true;
  const hasPlan = hasOffsets || request.plan === true;
  const strategy = request.strategy ?? 'auto';
  const faults = new Faults();
  const { ruler, finish } = readStock(request, SIZES, hasPlan ? LIMITS.listedParts : undefined, faults);
  checkOneGoal(request, faults);
  const parts = faults.read('/parts', readCount, request.parts);
  const cuts = faults.read('/cuts', readCount, request.cuts);
  const maxLength = ruler.readField('maxLength', request.maxLength, 'above zero');
  const step = ruler.readField('step', request.step, 'above zero') ?? ruler.defaultStep;
  const stock = finish();
  const { entries, unit } = stock;
  const sticks = withoutEmpty(stock.sticks);
  const goal: Goal = maxLength !== undefined ? { maxLength } : parts !== undefined ? { parts } : { cuts: cuts ?? 0 };

  // Rounding to the step at most halves maxLength. A stick that is not there may have any number of parts.
  const mostCuts = maxLength === undefined ? (parts ?? cuts ?? 0) : 2 * nearestDouble(over(sticks.total, maxLength));
  const mostListed = entries.extra('count')?.includes(0) ? LIMITS.listedParts : mostCuts;
  const cost = 10 + entries.length * (hasPlan ? 5 : 0.5) + (hasOffsets ? 2 * mostListed : 0);
  return {
    step,
    size: entries.length,
    strategy,
    cost: haveOrdinaryTerms(entries.amounts, sticks.total, maxLength, step)
      ? cost + mostCandidates(strategy, Math.max(sticks.size, 1), mostCuts + 1)
      : Number.POSITIVE_INFINITY,
    run() {
      const { length, yields } = partLengthOf({ sticks, goal, step, strategy, unit });
      // Σ/l ≤ the parts, so a length that is far too short is refused before anything is counted.
      checkCount(Number(floor(over(sticks.total, length))));
      const all = checkCount(countParts(sticks, length, yields));
      const answer = { partLength: toQuantity(length), parts: all, cuts: all - sticks.size } as Result<Split>;
      if (unit !== undefined) answer.unit = unit;
      if (hasOffsets) checkListed(sticks, length, all);
      if (hasPlan) answer.plan = planOf(stock, length, step, hasOffsets);
      answer.strategy = strategy;
      return answer;
    },
  };
}

function checkOneGoal(request: SplitRequest, faults: Faults): void {
  const given = GOALS.filter((name) => request[name] !== undefined && request[name] !== null);
  if (given.length === 0) faults.add('', invalid('Give one of parts, cuts and maxLength.'));
  if (given.length > 1) faults.add(`/${given[1]}`, invalid(`Give only one of ${given.join(' and ')}.`));
}

/** Offsets are listed for one stick of each entry, whatever its count. */
function checkListed(sticks: Sticks, length: Ratio, parts: number): void {
  if (parts <= LIMITS.listedParts) return;
  const present = sticksWhere(sticks, (entry) => countOf(sticks, entry) > 0);
  const listed = countParts({ ...present, counts: undefined, size: present.lengths.doubles.length }, length);
  if (listed <= LIMITS.listedParts) return;
  throw overLimit(
    'The number of parts to list',
    listed,
    LIMITS.listedParts,
    'Ask for fewer, or for JSON without offsets.',
  );
}

function* planOf(
  { sticks, entries, starts }: Stock,
  partLength: Ratio,
  step: Ratio | undefined,
  hasOffsets: boolean,
): Iterable<Streamed<SplitRow>> {
  // A stick that is not there trips no limit: where its parts would, it shows none.
  let spare: number = hasOffsets ? LIMITS.listedParts : LIMITS.countInAnswer;
  let digits = 0;
  for (let entry = 0; entry < entries.length; entry++) {
    const length = sticks.lengths.exact(entry);
    const count = countOf(sticks, entry);
    let parts = ceil(over(length, partLength));
    if (count === 0 && parts > spare) parts = 0n;
    const label = entries.labels.at(entry);
    const row: Streamed<SplitRow> = { length: toQuantity(length), count, parts: Number(parts) };
    if (hasOffsets) {
      if (count === 0) spare -= row.parts;
      if (parts > 1000n) digits = checkDigits(digits + row.parts * String(grainOf(length, parts, step).n).length);
      row.offsets = quantitiesOf(boundariesOf(length, parts, step), starts?.exact(entry));
    }
    yield label === undefined ? row : { label, ...row };
  }
}

/** Many long offsets are refused before they are made. */
function checkDigits(digits: number): number {
  if (digits <= LIMITS.answerBytes) return digits;
  const remedy = 'Ask for fewer parts, or give a step.';
  throw overLimit('The size of the answer in bytes', `at least ${figure(digits)}`, LIMITS.answerBytes, remedy);
}

function* quantitiesOf(lowest: Iterable<Ratio>, start: Ratio | undefined): Iterable<Quantity> {
  for (const ratio of lowest) yield start === undefined ? quantityOfLowest(ratio) : toQuantity(plus(start, ratio));
}
