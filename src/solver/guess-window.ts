import { justAbove, justBelow } from '../numbers/error-bound.js';
import { countOf, type Sticks } from './sticks.js';

/** Rates between which the optimal one lies. */
export interface Window {
  low: number;
  high: number;
}

const SAMPLE_SIZE = 2048;
/** Below this many entries, a sample costs more than the passes that it saves. */
export const WORTH_GUESSING = 4 * SAMPLE_SIZE;
/** Steps of this share of the list spread evenly over it, and fall in with no period in the data. */
const GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;

/**
 * A narrow window that very probably holds the optimal rate. Only speed depends on it: the caller checks.
 *
 * m(1/r) is Σ·r less the remainders of all sticks, each a share of a piece from 0 to 1. Σ is known, and a sample
 * estimates the mean remainder within 0.5/√sample, one standard deviation, however skewed the lengths are.
 */
export function guessWindow(sticks: Sticks, total: number, k: number, within: Window): Window {
  const { doubles } = sticks.lengths;
  const lengths = new Float64Array(SAMPLE_SIZE);
  const counts = new Float64Array(SAMPLE_SIZE);
  let sampled = 0;
  for (let i = 0; i < SAMPLE_SIZE; i++) {
    const entry = Math.floor(((i * GOLDEN_STEP) % 1) * doubles.length);
    lengths[i] = doubles[entry];
    counts[i] = countOf(sticks, entry);
    sampled += counts[i];
  }

  const estimate = (rate: number): number => {
    let remainders = 0;
    for (let i = 0; i < SAMPLE_SIZE; i++) {
      const quotient = lengths[i] * rate;
      remainders += counts[i] * (quotient - Math.floor(quotient));
    }
    return total * rate - (remainders / sampled) * sticks.size;
  };
  const crossing = (pieces: number): Window => {
    let { low, high } = within;
    while (high > justAbove(low)) {
      const middle = Math.sqrt(low * high);
      if (estimate(middle) < pieces) low = middle;
      else high = middle;
    }
    return { low, high };
  };

  // Evenly spread remainders have a deviation of 0.29, so this is about three and a half of them.
  const slack = sticks.size / Math.sqrt(SAMPLE_SIZE);
  return {
    low: Math.max(within.low, justBelow(crossing(k - slack).low)),
    high: Math.min(within.high, justAbove(crossing(k + slack).high)),
  };
}
