import { justAbove, justBelow } from '../numbers/error-bound.js';
import type { Numbers } from '../numbers/numbers.js';
import { samplePlace } from './select.js';
import { countOf, type Sticks } from './sticks.js';

/** Rates between which the optimal one lies. */
export interface Window {
  low: number;
  high: number;
}

/** Below this many entries, a sample costs more than the passes that it saves. */
export const WORTH_GUESSING = 256;

/**
 * A narrow window that very probably holds the optimal rate. Only speed depends on it: the caller checks.
 *
 * m(1/r) is Σ·r less the remainders of all sticks, each a share of a piece from 0 to 1. Σ is known, and a sample
 * estimates the mean remainder within 0.5/√sample, one standard deviation, however skewed the lengths are.
 */
export function guessWindow(sticks: Sticks<Numbers>, total: number, k: number, within: Window): Window {
  const { doubles } = sticks.lengths;
  // This balances the cost of the sample with that of the sticks which it leaves open.
  const size = Math.ceil(doubles.length ** (2 / 3) / 2);
  // Evenly spread remainders have a deviation of 0.29, so this is about three and a half of them.
  const slack = sticks.size / Math.sqrt(size);
  const lengths = new Float64Array(size);
  const counts = new Float64Array(size);
  let sampled = 0;
  for (let i = 0; i < size; i++) {
    const entry = samplePlace(i, doubles.length);
    lengths[i] = doubles[entry];
    counts[i] = countOf(sticks, entry);
    sampled += counts[i];
  }

  const estimate = (rate: number): number => {
    let remainders = 0;
    for (let i = 0; i < size; i++) {
      const quotient = lengths[i] * rate;
      remainders += counts[i] * (quotient - Math.floor(quotient));
    }
    return total * rate - (remainders / sampled) * sticks.size;
  };
  const crossing = (pieces: number): Window => {
    let { low, high } = within;
    while (high > justAbove(low) && (high - low) * total > slack / 8) {
      const middle = Math.sqrt(low * high);
      if (estimate(middle) < pieces) low = middle;
      else high = middle;
    }
    return { low, high };
  };

  return {
    low: Math.max(within.low, justBelow(crossing(k - slack).low)),
    high: Math.min(within.high, justAbove(crossing(k + slack).high)),
  };
}
