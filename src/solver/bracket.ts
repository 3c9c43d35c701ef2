import { picked, sumOf } from '../numbers/typed-arrays.js';
import { samplePlace, select } from './select.js';

export interface Bracket {
  readonly low: number;
  readonly high: number;
}

export const EVERYTHING: Bracket = { low: 0, high: Number.POSITIVE_INFINITY };

/** Below this many values, a sample costs more than it saves. */
const WORTH_SAMPLING = 1024;

/**
 * Two doubles that very probably enclose the value which has this share of the weight below it (Floyd and Rivest,
 * 1975). One pass can then set most values aside before an exact selection. Only speed depends on it: callers check.
 */
export function bracket(values: Float64Array, weights: Float64Array, share: number): Bracket {
  const { length } = values;
  if (length < WORTH_SAMPLING) return EVERYTHING;
  const sample = new Uint32Array(Math.ceil(length ** (2 / 3))).map((_, i) => samplePlace(i, length));
  return bracketIn(picked(values, sample), share, picked(weights, sample));
}

/** The same, from a sample that has been drawn. */
export function bracketIn(values: Float64Array, share: number, weights?: Float64Array): Bracket {
  const total = weights === undefined ? values.length : sumOf(weights);
  const squares = weights === undefined ? total : sumOf(weights.map((weight) => weight * weight));
  // Three and a half deviations of the sample's weight below a value, and some more for the tails.
  const slack = 3.5 * Math.sqrt(squares * share * (1 - share)) + (8 * squares) / total;
  const valueAbove = (weight: number): number =>
    values[select(values.length, weight, (a, b) => values[b] - values[a], weights).item];
  const [from, to] = [share * total - slack, share * total + slack];
  return { low: from > 0 ? valueAbove(from) : 0, high: to < 0.999 * total ? valueAbove(to) : EVERYTHING.high };
}
