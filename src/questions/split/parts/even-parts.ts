import { nearestDouble, type Ratio } from '../../../numbers/ratio.js';
import { lesser, type StickLine } from './line.js';

const MOST_SHARE_ROUNDS = 16;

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
  for (let round = 0; round < MOST_SHARE_ROUNDS && stride > share; round++) {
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

/**
 * Evening out has a fixed allowance of work, counted in visits to a boundary, so that the answer does not depend on the
 * machine. A visit counts once more for each 32 digits of the positions. Only tens of thousands of parts use it up.
 */
const MOST_VISITS = 2 ** 22;
const MOST_BALANCING_ROUNDS = 32;

/**
 * The boundaries of exactly so many parts, none empty and none longer than `longest`. The shortest part is as long as it
 * can be. Within those two bounds, cuts start from their places in `wanted`, and neighbouring parts are then evened out.
 */
export function evenParts(line: StickLine, longest: bigint, wanted: readonly bigint[]): bigint[] {
  const mostSweeps = MOST_VISITS / wanted.length / (1 + String(line.total).length / 32);
  const adjuster = new BoundaryAdjuster(line, longest, mostSweeps);
  const nearWanted = (latest: bigint[], shortest: bigint): bigint[] => {
    const boundaries = latest.map((place, index) => lesser(wanted[index], place));
    return adjuster.settle(boundaries, shortest, 'later') ? boundaries : latest;
  };

  // With no bound on the shortest part but that it is not empty, settling never fails.
  let latest = wanted.map((_, index) => (index === 0 ? 0n : line.total));
  adjuster.settle(latest, 1n, 'earlier');
  const first = nearWanted(latest, 1n);

  const reached = shortestOf(first);
  let low = reached;
  let high = line.total / BigInt(wanted.length - 1);
  // After a failure, see whether the best so far can be beaten at all: the next length that occurs may be far off.
  for (let hasFailed = true; low < high && adjuster.sweeps < mostSweeps; ) {
    const shortest: bigint = hasFailed ? low + 1n : (low + high + 1n) / 2n;
    const trial = latest.slice();
    hasFailed = !adjuster.settle(trial, shortest, 'earlier');
    if (hasFailed) high = shortest - 1n;
    else [latest, low] = [trial, shortestOf(trial)];
  }
  const boundaries = low === reached ? first : nearWanted(latest, low);
  for (let round = 0; round < Math.min(MOST_BALANCING_ROUNDS, mostSweeps / 4); round++)
    if (!balance(line, boundaries)) break;
  return boundaries;
}

/** Moves each cut to the place nearest the middle of its two parts, which keeps their bounds. True if any moved. */
function balance(line: StickLine, boundaries: bigint[]): boolean {
  let hasMoved = false;
  for (let index = 1; index < boundaries.length - 1; index++) {
    const twiceMiddle = boundaries[index - 1] + boundaries[index + 1];
    const offMiddle = (place: bigint): bigint =>
      2n * place > twiceMiddle ? 2n * place - twiceMiddle : twiceMiddle - 2n * place;
    if (offMiddle(boundaries[index]) <= 1n) continue;
    const { before, after } = line.gapAt(twiceMiddle / 2n);
    const nearest = offMiddle(before) <= offMiddle(after) ? before : after;
    if (offMiddle(nearest) >= offMiddle(boundaries[index])) continue;
    boundaries[index] = nearest;
    hasMoved = true;
  }
  return hasMoved;
}

function shortestOf(boundaries: readonly bigint[]): bigint {
  let shortest = boundaries[1];
  for (let index = 2; index < boundaries.length; index++) {
    const part = boundaries[index] - boundaries[index - 1];
    if (part < shortest) shortest = part;
  }
  return shortest;
}

type Direction = 'earlier' | 'later';

/**
 * Moves cuts in one direction, each only as far as its neighbour forces it. Moving them earlier thus finds the latest
 * boundaries that keep every part within its bounds, if there are any; and moving them later finds the earliest.
 */
class BoundaryAdjuster {
  sweeps = 0;

  constructor(
    private readonly line: StickLine,
    private readonly longest: bigint,
    private readonly mostSweeps: number,
  ) {}

  /** False if no boundaries in that direction will do, or if finding them takes too long. */
  settle(boundaries: bigint[], shortest: bigint, direction: Direction): boolean {
    const sign = direction === 'later' ? 1n : -1n;
    const lastSweep = this.sweeps + this.mostSweeps;
    do {
      if (this.sweep(boundaries, sign * shortest, direction) === 'stuck') return false;
      const outcome = this.sweep(boundaries, -sign * this.longest, direction);
      // The second sweep cannot empty a part, since `longest` is at least the widest gap.
      if (outcome !== 'moved' || shortest === 1n) return outcome !== 'stuck';
    } while (this.sweeps < lastSweep);
    return false;
  }

  /** Moves each boundary to its neighbour plus `distance`: the one before it, or after it if `distance` is below 0. */
  private sweep(boundaries: bigint[], distance: bigint, direction: Direction): 'still' | 'moved' | 'stuck' {
    const { line } = this;
    const parts = boundaries.length - 1;
    const isLater = direction === 'later';
    const stride = distance > 0n ? 1 : -1;
    let outcome: 'still' | 'moved' = 'still';
    this.sweeps++;
    for (let left = parts, index = stride > 0 ? 1 : parts - 1; left > 0; left--, index += stride) {
      const target = boundaries[index - stride] + distance;
      if (isLater ? boundaries[index] >= target : boundaries[index] <= target) continue;
      // The line's own two ends cannot move.
      if (left === 1 || target <= 0n || target >= line.total) return 'stuck';
      boundaries[index] = isLater ? line.gapAt(target - 1n).after : line.gapAt(target).before;
      outcome = 'moved';
    }
    return outcome;
  }
}
