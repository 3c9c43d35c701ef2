import { justAbove } from '../../../numbers/error-bound.js';
import { type Window, WORTH_GUESSING } from '../../../solver/guess-window.js';
import { samplePlace } from '../../../solver/select.js';
import type { DivisorProblem } from './divisor-problem.js';

/** The geometric mean, without a product that could leave the range of doubles. */
export const middleOf = ({ low, high }: Window): number => Math.sqrt(low) * Math.sqrt(high);

/**
 * A window that probably holds the rate at which `seats` are given out. Only speed depends on it: the caller checks.
 *
 * Without caps, the seats are the votes times the rate, plus what rounding and floors add, and a sample estimates that
 * well however skewed the votes are. With caps it estimates the seats themselves, which the caps keep from being skewed.
 */
export function guessRate(problem: DivisorProblem, total: number, seats: number, within: Window): Window {
  const { running, bounds } = problem;
  // A party with the quotient q has more than q − 2 seats and at most q + 1, unless it is bounded.
  const plain = { low: (seats - bounds.allLeast - bounds.parties) / total, high: (seats + 2 * bounds.parties) / total };
  const start = { low: Math.max(plain.low, within.low), high: bounds.isCapped ? within.high : plain.high };
  if (running.length < WORTH_GUESSING) return { low: start.low, high: Math.min(plain.high, within.high) };

  const size = Math.ceil(running.length ** (2 / 3) / 2);
  const sample = Uint32Array.from({ length: size }, (_, i) => samplePlace(i, running.length)).filter(
    (party) => running[party] > 0,
  );
  if (sample.length === 0) return start;
  const known = bounds.isCapped ? 0 : 1;
  const estimate = (rate: number): { seats: number; slack: number } => {
    let sum = 0;
    let squares = 0;
    for (let at = 0; at < sample.length; at++) {
      const added = problem.seatsAt(sample[at], rate) - known * running[sample[at]] * rate;
      sum += added;
      squares += added * added;
    }
    const mean = sum / sample.length;
    const deviation = Math.max(Math.sqrt(Math.max(squares / sample.length - mean * mean, 0)), 0.1);
    return {
      seats: known * total * rate + mean * bounds.parties,
      slack: (3.5 * deviation * bounds.parties) / Math.sqrt(sample.length),
    };
  };

  /** Where the estimate, moved by so many slacks, reaches the seats. */
  const crossing = (slacks: number): Window => {
    const window = { ...start };
    let [atLow, atHigh, slack] = [0, Number.POSITIVE_INFINITY, 0];
    while (window.high > justAbove(window.low) && atHigh - atLow > slack / 4) {
      const middle = middleOf(window);
      const there = estimate(middle);
      slack = there.slack;
      if (there.seats + slacks * slack < seats) [window.low, atLow] = [middle, there.seats];
      else [window.high, atHigh] = [middle, there.seats];
    }
    return window;
  };
  return { low: crossing(1).low, high: crossing(-1).high };
}
