import { overLimit } from '../../../base/errors.js';
import { LIMITS } from '../../../base/limits.js';
import { refusal } from '../../../base/remedy.js';
import { formatCount } from '../../../base/text.js';
import { asFieldValue, printMeasure } from '../../../numbers/notation/print-length.js';
import type { Unit } from '../../../numbers/notation/units.js';
import { ceil, over, type Ratio, whole } from '../../../numbers/ratio.js';
import type { Sticks } from '../../../solver/sticks.js';
import { countParts, nothingToSplit } from './cover.js';
import { equalShares } from './equal-shares.js';
import { evenParts } from './even-parts.js';
import { checkPositions, StickLine } from './line.js';
import { fillParts, leastLongestPart } from './longest-part.js';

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

/** Lays the sticks end to end, and cuts that line into parts of which the longest is as short as it can be. */
export function partition(order: SpanOrder): Partition {
  const { sticks, goal } = order;
  if (sticks.size === 0) throw nothingToSplit();
  if ('parts' in goal && goal.parts === 0) {
    const choices = [{ means: 'everything may go into one part', set: { parts: '1' } }];
    throw refusal({ kind: 'too-few-parts', cause: 'At least one part is needed.', choices }, 'INFEASIBLE');
  }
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
  throw refusal(
    {
      kind: 'max-length-too-short',
      cause: `${stretch} is ${found}, and no part may be longer than ${allowed}.`,
      choices: [
        { means: `parts may be ${found} long`, set: { maxLength: asFieldValue(least, unit) } },
        ...(step === 'whole' ? [{ means: 'entries may be cut', set: { span: 'true', whole: null } }] : []),
      ],
    },
    'INFEASIBLE',
  );
}

export function checkSpanParts(parts: number): number {
  if (parts <= LIMITS.listedParts) return parts;
  throw overLimit(
    'The number of parts that span entries',
    formatCount(parts),
    LIMITS.listedParts,
    'Ask for fewer, longer parts.',
  );
}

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
