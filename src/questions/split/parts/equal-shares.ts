import { nearestDouble } from '../../../numbers/nearest-double.js';
import type { Ratio } from '../../../numbers/ratio.js';
import type { StickLine } from './line.js';

const MOST_ROUNDS = 16;

/**
 * Boundaries that would give the parts about equal shares. They are only a starting point, so doubles will do.
 *
 * A stretch that cannot be cut and is longer than a share counts as one share. Otherwise one large file among many small
 * ones would claim several parts, and the small ones would be crowded into the rest.
 */
export function equalShares(line: StickLine, step: Ratio, parts: number): bigint[] {
  const { lengths, counts, total } = line.sticks;
  const doubles = counts === undefined ? lengths.doubles : lengths.doubles.map((length, at) => length * counts[at]);
  const stride = nearestDouble(step);
  const share = shareOf(doubles, stride, nearestDouble(total) / parts, parts);

  const boundaries = [0n];
  for (let entry = 0, before = 0; entry < doubles.length; entry++) {
    const length = doubles[entry];
    const weight = length > share ? Math.min(length, Math.ceil(length / stride) * share) : length;
    while (boundaries.length < parts && boundaries.length * share < before + weight) {
      const offset = (length * Math.max(boundaries.length * share - before, 0)) / weight;
      const steps = Math.floor(offset / stride);
      const middle = (steps * stride + Math.min((steps + 1) * stride, length)) / 2;
      boundaries.push(line.placeIn(entry, offset > middle ? steps + 1 : steps));
    }
    before += weight;
  }
  while (boundaries.length <= parts) boundaries.push(line.total);
  return boundaries;
}

/** What each part gets of the rest, once every stretch that is longer than that has a part to itself. */
function shareOf(lengths: Float64Array, stride: number, average: number, parts: number): number {
  let share = average;
  for (let round = 0; round < MOST_ROUNDS && stride > share; round++) {
    let rest = 0;
    let partsLeft = parts;
    for (let entry = 0; entry < lengths.length; entry++) {
      const length = lengths[entry];
      if (length > share && length > Math.ceil(length / stride) * share) partsLeft -= Math.ceil(length / stride);
      else rest += length;
    }
    const next = rest / partsLeft;
    if (!(next > 0 && next < share)) break;
    share = next;
  }
  return share;
}
