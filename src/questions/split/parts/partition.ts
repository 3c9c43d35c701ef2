import { type Choice, infeasible } from '../../../base/errors.js';
import { checkLimit, LIMITS } from '../../../base/limits.js';
import { asFieldValue, printMeasure } from '../../../numbers/notation/print-length.js';
import type { Unit } from '../../../numbers/notation/units.js';
import { ceil, over, type Ratio, whole } from '../../../numbers/ratio.js';
import type { Sticks } from '../../../solver/sticks.js';
import { countParts, nothingToSplit } from './cover.js';
import { equalShares, evenParts } from './even-parts.js';
import { checkPositions, StickLine } from './line.js';

export interface SpanOrder {
  /** Every count is 0 or 1, and is 0 for a stick of length 0. */
  readonly sticks: Sticks;
  readonly goal: { readonly parts: number } | { readonly maxLength: Ratio };
  /** Where a stick may be cut: on the multiples of a step, nowhere, or if undefined, anywhere. */
  readonly step: Ratio | 'whole' | undefined;
  /** A denominator that positions on the line must also allow for. */
  readonly otherDenominator: bigint;
  /** For messages only. */
  readonly unit: Unit | undefined;
}

export interface Partition {
  readonly line: StickLine;
  readonly parts: number;
  readonly longest: Ratio;
  /** Positions on the line, from 0 to its end: one more than the parts. They are worked out on the first call. */
  boundaries(): readonly bigint[];
}

/** Parts that hold whole entries. */
export interface WholeParts {
  readonly parts: number;
  readonly longest: Ratio;
  /** The part of each entry, from 0. An entry with the count 0 has `parts`. */
  readonly partOf: Uint32Array;
  lengthOf(part: number): Ratio;
}

export function checkAnyPart(goal: SpanOrder['goal']): void {
  if (!('parts' in goal) || goal.parts > 0) return;
  const choices = [{ means: 'everything may go into one part', set: { parts: '1' } }];
  throw infeasible('too-few-parts', 'At least one part is needed.', choices);
}

/** Lays the sticks end to end, and cuts that line into parts of which the longest is as short as it can be. */
export function partition(order: SpanOrder): Partition {
  const { sticks, goal } = order;
  if (sticks.size === 0) throw nothingToSplit();
  checkAnyPart(goal);
  if (order.step === undefined) return equalParts(order);

  // No stick is longer than all of them together, so with that step none is cut.
  const step = order.step === 'whole' ? sticks.total : order.step;
  const line = new StickLine(sticks, step, order.otherDenominator);
  let parts = 'parts' in goal ? goal.parts : fewestParts(line, goal.maxLength, order);
  if (parts > sticks.size) parts = Math.min(parts, countParts(sticks, step));
  checkPositions(parts, line.total);
  const longest = leastLongestPart(line, parts);
  let boundaries: bigint[] | undefined;
  return {
    line,
    parts,
    longest: { n: longest, d: line.d },
    boundaries: () => (boundaries ??= evenParts(line, longest, equalShares(line, step, parts))),
  };
}

function equalParts({ sticks, goal, otherDenominator }: SpanOrder): Partition {
  const parts = 'parts' in goal ? goal.parts : checkSpanParts(Number(ceil(over(sticks.total, goal.maxLength))));
  const longest = over(sticks.total, whole(parts));
  const line = new StickLine(sticks, longest, otherDenominator);
  checkPositions(parts, line.total);
  const part = line.positionOf(longest);
  const boundaries = [0n];
  for (let index = 0; index < parts; index++) boundaries.push(boundaries[index] + part);
  return { line, parts, longest, boundaries: () => boundaries };
}

function fewestParts(line: StickLine, maxLength: Ratio, { step, unit }: SpanOrder): number {
  const { parts } = fillParts(line, line.positionOf(maxLength), Number.POSITIVE_INFINITY);
  if (Number.isFinite(parts)) return checkSpanParts(parts);

  // A stick's first gap is its widest.
  let widest = 0n;
  for (let entry = 0; entry < line.sticks.lengths.doubles.length; entry++) {
    const gap = line.placeIn(entry, 1) - line.startOf(entry);
    if (gap > widest) widest = gap;
  }
  const least = { n: widest, d: line.d };
  const [found, allowed] = [least, maxLength].map((length) => printMeasure(length, unit));
  const stretch =
    step === 'whole' ? 'The longest entry, which must stay whole,' : 'The longest stretch between two steps';
  const cause = `${stretch} is ${found}, and no part may be longer than ${allowed}.`;
  const choices: Choice[] = [{ means: `parts may be ${found} long`, set: { maxLength: asFieldValue(least, unit) } }];
  if (step === 'whole') choices.push({ means: 'entries may be cut', set: { span: 'true', whole: null } });
  throw infeasible('max-length-too-short', cause, choices);
}

export const checkSpanParts = (parts: number): number =>
  checkLimit('The number of parts that span entries', parts, LIMITS.listedParts, 'Ask for fewer, longer parts.');

/** The cuts that fall inside a stick, and not between two. */
export function cutsInside({ line, boundaries }: Partition): number {
  const positions = boundaries();
  let cuts = 0;
  let stickEnd = 0n;
  for (let index = 1; index < positions.length - 1; index++) {
    const position = positions[index];
    if (position > stickEnd) stickEnd = line.gapAt(position - 1n).stickEnd;
    if (position < stickEnd) cuts++;
  }
  return cuts;
}

/** The result of making each part in turn as long as a ceiling allows. */
interface GreedyFill {
  /** Infinite if the parts that were allowed do not reach the end. */
  readonly parts: number;
  readonly longest: bigint;
  /** The lowest ceiling that would let one of these parts grow. */
  readonly nextCeiling: bigint;
}

/** Fills parts greedily, which gives the fewest under this ceiling. A stick takes at most two steps of the loop. */
function fillParts(line: StickLine, ceiling: bigint, mostParts: number): GreedyFill {
  const { total } = line;
  let parts = 0;
  let longest = 0n;
  let nextCeiling = total;
  let start = 0n;
  while (parts < mostParts) {
    const rest = total - start;
    if (rest <= ceiling) return { parts: parts + 1, longest: rest > longest ? rest : longest, nextCeiling };
    const { before: end, after, stickStart, stickEnd } = line.gapAt(start + ceiling);
    if (after - start < nextCeiling) nextCeiling = after - start;
    const part = end - start;
    if (part === 0n) break;
    if (part > longest) longest = part;
    // A part that lies within one stick repeats until the stick's end comes into reach.
    const room = stickEnd - ceiling - end - 1n;
    const repeats = start >= stickStart && room > 0n ? room / part : 0n;
    start = end + repeats * part;
    parts += 1 + Number(repeats);
  }
  return { parts: Number.POSITIVE_INFINITY, longest, nextCeiling };
}

/**
 * The least that the longest of so many parts can be. The bisection is exact, because each pass moves a bound to a
 * length that some part really has (Pınar and Aykanat, 2004).
 */
function leastLongestPart(line: StickLine, parts: number): bigint {
  let low = line.total / BigInt(parts);
  let high = line.total;
  while (low < high) {
    const fill = fillParts(line, (low + high) / 2n, parts);
    if (fill.parts <= parts) high = fill.longest;
    else low = fill.nextCeiling;
  }
  return high;
}
