import { floor, isWhole, nearestDouble, ONE, over, type Ratio } from '../numbers/ratio.js';
import type { Sticks } from './sticks.js';
import { Undecided } from './undecided.js';

/** What a length yields. Each figure is exact if it is below 2^53, and is 2^53 or more otherwise. */
export interface Yield {
  /** The paper's m(l). */
  readonly pieces: number;
  /** The sticks that l divides evenly. Each saves a cut: c(l) = m(l) − even. */
  readonly even: number;
}

export const rateOf = (length: Ratio): number => nearestDouble(over(ONE, length));

export function countPieces(sticks: Sticks, length: Ratio): Yield {
  const rate = rateOf(length);
  const undecided = new Undecided(sticks, rate, rate);
  undecided.mergeEqual();
  const { settled, size, entries, counts } = undecided;
  let pieces = settled;
  let even = 0;
  for (let i = 0; i < size; i++) {
    const each = yieldOf(sticks.lengths.exact(entries[i]), length);
    pieces += counts[i] * each.pieces;
    even += counts[i] * each.even;
  }
  return { pieces, even };
}

/** What one stick yields, in exact arithmetic. */
export function yieldOf(stick: Ratio, length: Ratio): Yield {
  const quotient = over(stick, length);
  return { pieces: Number(floor(quotient)), even: Number(isWhole(quotient)) };
}
