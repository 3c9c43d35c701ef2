import { checkLimit, LIMITS } from '../../../base/limits.js';
import { lcm } from '../../../numbers/gcd.js';
import type { Ratio } from '../../../numbers/ratio.js';
import { PagedBigints } from '../../../numbers/terms.js';
import { countOf, type Sticks } from '../../../solver/sticks.js';

/** Two neighbouring places where a cut may fall, and the ends of the stick that they lie on. */
export interface Gap {
  readonly before: bigint;
  readonly after: bigint;
  readonly stickStart: bigint;
  readonly stickEnd: bigint;
}

export const lesser = (a: bigint, b: bigint): bigint => (a < b ? a : b);

/** Sticks laid end to end in input order. A position on this line is a numerator over the denominator `d`. */
export class StickLine {
  readonly d: bigint;
  readonly total: bigint;
  private readonly step: bigint;
  private readonly starts: Starts;
  /** Turns a numerator over the sticks' own denominator into a position. */
  private readonly scale: bigint;
  /** The stick that was looked at last. Where parts are many, the next position mostly lies on it too. */
  private stickStart = 0n;
  private stickEnd = 0n;

  /**
   * Every count is 0 or 1. A cut may fall at a stick's end, or on a multiple of `step` from its start. `d` will also be
   * a multiple of `otherDenominator`.
   */
  constructor(
    readonly sticks: Sticks,
    step: Ratio,
    otherDenominator: bigint,
  ) {
    const { total } = sticks;
    this.d = lcm(lcm(total.d, step.d), otherDenominator);
    this.scale = this.d / total.d;
    this.total = total.n * this.scale;
    this.step = this.positionOf(step);
    this.starts = startsOf(sticks);
  }

  /** Rounded down. */
  positionOf({ n, d }: Ratio): bigint {
    return (n * this.d) / d;
  }

  /** For an entry past the last, the end of the line. */
  startOf(entry: number): bigint {
    return BigInt(this.starts.at(entry)) * this.scale;
  }

  /** The stick that starts at or before a position, and ends after it. */
  entryAt(position: bigint): number {
    const { starts } = this;
    const key = starts.keyOf(position / this.scale);
    let low = 0;
    for (let high = this.sticks.lengths.doubles.length; high - low > 1; ) {
      const middle = (low + high) >>> 1;
      if (starts.at(middle) <= key) low = middle;
      else high = middle;
    }
    return low;
  }

  /** The gap with before ≤ position < after, for a position short of the line's end. */
  gapAt(position: bigint): Gap {
    if (position < this.stickStart || position >= this.stickEnd) {
      const entry = this.entryAt(position);
      this.stickStart = this.startOf(entry);
      this.stickEnd = this.startOf(entry + 1);
    }
    const { stickStart, stickEnd } = this;
    const before = position - ((position - stickStart) % this.step);
    return { before, after: lesser(before + this.step, stickEnd), stickStart, stickEnd };
  }

  /** The place so many steps into a stick, or the stick's end if that comes first. */
  placeIn(entry: number, steps: number): bigint {
    return lesser(this.startOf(entry) + BigInt(steps) * this.step, this.startOf(entry + 1));
  }
}

/** Where each stick starts, over the denominator of the sticks' total, which is common to all of them. */
interface Starts {
  at(entry: number): number | bigint;
  /** A numerator as the type that `at` gives, since unlike types are slow to compare. */
  keyOf(numerator: bigint): number | bigint;
  lengthOf(entry: number): bigint;
}

export const startsOf = (sticks: Sticks): Starts => shortStarts(sticks) ?? longStarts(sticks);

/**
 * A length's double is off by 6u at most (see error-bound.ts), and its product with the denominator by 7u. Below 2^49
 * that is less than a half, so rounding gives the numerator exactly.
 */
const MOST_ROUNDED = 2 ** 49;

/** In doubles, where every numerator and sum is exact in one. */
function shortStarts({ lengths: { doubles }, counts, total }: Sticks): Starts | undefined {
  if (total.n > Number.MAX_SAFE_INTEGER || total.d > Number.MAX_SAFE_INTEGER) return undefined;
  const d = Number(total.d);
  const starts = new Float64Array(doubles.length + 1);
  let sum = 0;
  for (let entry = 0; entry < doubles.length; entry++) {
    const numerator = counts === undefined || counts[entry] > 0 ? Math.floor(doubles[entry] * d + 0.5) : 0;
    if (numerator >= MOST_ROUNDED) return undefined;
    sum += numerator;
    starts[entry + 1] = sum;
  }
  return {
    at: (entry) => starts[entry],
    keyOf: Number,
    lengthOf: (entry) => BigInt(starts[entry + 1] - starts[entry]),
  };
}

function longStarts(sticks: Sticks): Starts {
  const { lengths, total } = sticks;
  const entries = lengths.doubles.length;
  checkPositions(entries, total.n);
  const starts = new PagedBigints();
  let sum = 0n;
  starts.push(sum);
  for (let entry = 0; entry < entries; entry++) {
    if (countOf(sticks, entry) > 0) {
      const { n, d } = lengths.exact(entry);
      sum += (n * total.d) / d;
    }
    starts.push(sum);
  }
  return {
    at: (entry) => starts.at(entry),
    keyOf: (numerator) => numerator,
    lengthOf: (entry) => starts.at(entry + 1) - starts.at(entry),
  };
}

/** Refuses to hold so many positions, up to `largest`, if their digits would fill the memory. */
export function checkPositions(count: number, largest: bigint): void {
  const what = 'The number of digits in the exact positions of sticks and cuts';
  const remedy = 'Round the lengths to fewer digits, or ask for fewer parts.';
  checkLimit(what, count * String(largest).length, LIMITS.digitsInPositions, remedy);
}
