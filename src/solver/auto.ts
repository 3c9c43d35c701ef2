import { justAbove, justBelow } from '../numbers/error-bound.js';
import type { Numbers } from '../numbers/numbers.js';
import { nearestDouble, type Ratio } from '../numbers/ratio.js';
import { zeros } from '../numbers/typed-arrays.js';
import { Candidates } from './candidates.js';
import type { Yield } from './count-pieces.js';
import { guessWindow, type Window, WORTH_GUESSING } from './guess-window.js';
import type { Sticks } from './sticks.js';
import { Undecided } from './undecided.js';

interface Found {
  /** The entry's length, with its denominator times a whole number. */
  readonly length: Ratio;
  readonly entry: number;
  readonly yields: Yield;
}

/**
 * The tuned path to l*: narrow the sandwich in doubles, then select exactly among the few candidates left.
 *
 * Why it is exact. Let F(r) be the pieces that doubles count at the rate r, and keep F(low) < k ≤ F(high). Each
 * product in F is within 20u of the true one (error-bound.ts), so the optimal rate 1/l* lies between low·(1 − 20u)
 * and high·(1 + 20u). `Undecided` looks 64u beyond the window, of which its own products can lose 21u. So every
 * candidate that it counts as settled is longer than l*, every one that it leaves out is shorter, and l* is among
 * the rest, at the rank that Corollary 4.5 gives. F stays near k + n ≤ 2·10^15 or below, so its sums are exact.
 *
 * Why it is linear. high/low starts at 1 + 10^15 or less and each round takes its square root, so 54 rounds bring
 * it to 1 + 64u. By then all entries together have at most some forty candidates more than one each.
 */
export function auto(sticks: Sticks<Numbers>, k: number): Found {
  const total = nearestDouble(sticks.total);
  // Inequality (3) of the paper: Σ·r − n < m(1/r) ≤ Σ·r.
  const window = { low: justBelow(k / total), high: justAbove((k + sticks.size) / total) };
  const undecided = tryGuess(sticks, total, k, window) ?? new Undecided(sticks, window.low, window.high);

  while (window.high > justAbove(window.low) && !hasFewCandidates(undecided, window)) {
    const middle = Math.sqrt(window.low * window.high);
    if (undecided.piecesAt(middle) < k) window.low = middle;
    else window.high = middle;
    undecided.narrow(window.low, window.high);
  }
  return selectExactly(sticks, k, undecided, window);
}

/** Narrows the window to a guess if that holds the optimum, and else to the side on which the guess missed. */
function tryGuess(sticks: Sticks<Numbers>, total: number, k: number, window: Window): Undecided | undefined {
  if (sticks.lengths.doubles.length < WORTH_GUESSING) return undefined;
  const { low, high } = guessWindow(sticks, total, k, window);
  if (!(low < high)) return undefined;
  const undecided = new Undecided(sticks, low, high);
  if (undecided.piecesAt(low) >= k) window.high = low;
  else if (undecided.piecesAt(high) < k) window.low = high;
  else {
    Object.assign(window, { low, high });
    return undecided;
  }
  return undefined;
}

function hasFewCandidates({ size, doubles }: Undecided, { low, high }: Window): boolean {
  return size <= 2 && (doubles[0] + doubles[size - 1]) * (high - low) <= 2;
}

function selectExactly(sticks: Sticks<Numbers>, k: number, undecided: Undecided, window: Window): Found {
  undecided.mergeEqual();
  const { size, entries, doubles, counts } = undecided;
  const below = justBelow(window.low);
  const above = justAbove(window.high);
  let capacity = 0;
  for (let i = 0; i < size; i++) capacity += Math.floor(doubles[i] * above) - Math.floor(doubles[i] * below);

  const candidates = new Candidates(sticks.lengths, capacity);
  const weights = zeros(Float64Array, capacity);
  for (let i = 0; i < size; i++) {
    const first = candidates.size;
    candidates.add(entries[i], Math.floor(doubles[i] * below) + 1, Math.floor(doubles[i] * above));
    for (let candidate = first; candidate < candidates.size; candidate++) weights[candidate] = counts[i];
  }

  const certain = undecided.piecesAt(below);
  const optimum = candidates.kthLargest(k - certain, weights);
  // Corollary 4.3: m(l*) counts the candidates that are l* or longer.
  const yields = { pieces: certain + optimum.above + optimum.equal, even: optimum.equal };
  return { length: candidates.exact(optimum.item), entry: candidates.entries[optimum.item], yields };
}
