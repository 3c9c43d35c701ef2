import { figure, overLimit } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import type { Ratio } from '../numbers/ratio.js';
import type { Bound } from './bounds.js';
import { cutOff } from './cut-off.js';
import type { Ranges, Restriction } from './ranges.js';
import { samplePlace } from './sample-place.js';
import type { Sticks } from './sticks.js';

/** Where Algorithms 2 and 3 stand when they part ways. */
export interface Restricted {
  readonly k: number;
  readonly cutOffLength: Ratio;
  readonly longer: Sticks;
  readonly restriction: Restriction;
  readonly census: Census;
}

export type Algorithm = (restricted: Restricted) => Ratio;

/** One of the paper's six strategies: the steps that its two algorithms share, then the rest of one of them. */
export function paperStrategy(algorithm: Algorithm, bound: Bound) {
  return (sticks: Sticks, k: number): { length: Ratio; candidates: number } => {
    const { length: cutOffLength, longer } = cutOff(sticks, k);
    if (longer === undefined) return { length: cutOffLength, candidates: 0 };

    const restriction = bound(longer, k, cutOffLength);
    checkSize(restriction.size ?? 0);
    const census = new Census(longer.lengths.doubles, restriction.size ?? 2 * longer.size);
    restriction.list((ranges) => census.add(ranges));
    checkSize(census.size);
    return { length: algorithm({ k, cutOffLength, longer, restriction, census }), candidates: census.size };
  };
}

function checkSize(candidates: number): void {
  if (candidates <= LIMITS.candidates) return;
  const remedy = 'Use the strategy "auto", which has no such limit.';
  throw overLimit('The number of candidates', `at least ${figure(candidates)}`, LIMITS.candidates, remedy);
}

/** What one look at the ranges shows of their candidates. */
export class Census {
  /** |C|. */
  size = 0;
  /** Σ (fl(i) − 1): the candidates that the bound left out for being infeasible. */
  leftOut = 0;
  /** The doubles of about |C|^(2/3) candidates, spread evenly. */
  readonly sample: number[] = [];
  private readonly stride: number;
  private next = 0;

  constructor(
    private readonly doubles: Float64Array,
    roughSize: number,
  ) {
    this.stride = Math.ceil(Math.cbrt(roughSize));
  }

  add({ length, entries, copies, lowest, highest }: Ranges): void {
    const { stride, sample, doubles } = this;
    let { size, leftOut, next } = this;
    for (let row = 0; row < length; row++) {
      const span = highest[row] - lowest[row] + 1;
      size += copies[row] * span;
      leftOut += copies[row] * (lowest[row] - 1);
      while (next < size && size <= LIMITS.candidates) {
        sample.push(doubles[entries[row]] / (lowest[row] + ((size - 1 - next) % span)));
        next = sample.length * stride + samplePlace(sample.length, stride);
      }
    }
    Object.assign(this, { size, leftOut, next });
  }
}
