import { decimalOf, SHORT } from './decimal.js';
import { lcm } from './gcd.js';
import { type Ratio, ZERO } from './ratio.js';

const CARRY = 2 ** 52;
const BIG_SHORT = BigInt(SHORT);

/** A sum of whole numbers that stays in doubles while its terms are below 2^52. */
class WholeSum {
  private rest = 0;
  private carries = 0;
  private large = 0n;

  add(value: number, count: number): void {
    const product = value * count;
    if (product >= CARRY) {
      this.large += BigInt(value) * BigInt(count);
      return;
    }
    this.rest += product;
    if (this.rest >= CARRY) {
      this.rest -= CARRY;
      this.carries++;
    }
  }

  get value(): bigint {
    if (this.carries === 0) return this.large + BigInt(this.rest);
    return this.large + (BigInt(this.carries) << 52n) + BigInt(this.rest);
  }
}

interface Group {
  readonly code: number;
  readonly high: WholeSum;
  readonly low: WholeSum;
}

interface LongGroup {
  n: bigint;
  readonly d: bigint;
}

const MOST_PLACES = 200;

/** A denominator in one double: a positive code is the denominator itself, and a negative one a power of ten. */
export const codeOfPlaces = (places: number): number => -(places + MOST_PLACES);

export const decode = (numerator: bigint, code: number): Ratio =>
  code > 0 ? { n: numerator, d: BigInt(code) } : decimalOf(numerator, -code - MOST_PLACES);

/** Past this many denominators the groups are joined early, so that they cannot fill the memory. */
const MOST_GROUPS = 2 ** 16;

/** Adds up many numbers without a gcd for each: numerators are summed by denominator, and joined at the end. */
export class ExactSum {
  private readonly coded = new Map<number, Group>();
  private latest: Group | undefined;
  /** Keyed by text: a Map slows to a crawl on bigints whose last 64 bits agree. */
  private readonly long = new Map<string, LongGroup>();
  private latestLong: LongGroup | undefined;
  private joined = ZERO;
  private common = 1n;

  /** `watch` sees the common denominator each time it grows, and may throw to stop the work. */
  constructor(private readonly watch?: (denominator: bigint) => void) {}

  /** Adds count · (high·10^15 + low) / denominator. */
  addTerms(high: number, low: number, denominatorCode: number, count: number): void {
    if (this.latest?.code !== denominatorCode)
      this.latest = this.coded.get(denominatorCode) ?? this.open(denominatorCode);
    this.latest.high.add(high, count);
    this.latest.low.add(low, count);
  }

  add({ n, d }: Ratio, count: number): void {
    if (this.latestLong?.d !== d) this.latestLong = this.long.get(d.toString(32)) ?? this.openLong(d);
    this.latestLong.n += count === 1 ? n : n * BigInt(count);
  }

  total(): Ratio {
    const d = this.common;
    let n = this.joined.n * (d / this.joined.d);
    for (const { code, high, low } of this.coded.values()) {
      const group = decode(high.value * BIG_SHORT + low.value, code);
      n += group.n * (d / group.d);
    }
    for (const group of this.long.values()) n += group.n * (d / group.d);
    return { n, d };
  }

  private open(code: number): Group {
    this.include(decode(1n, code).d);
    const group = { code, high: new WholeSum(), low: new WholeSum() };
    this.coded.set(code, group);
    return group;
  }

  private openLong(d: bigint): LongGroup {
    this.include(d);
    const group = { n: 0n, d };
    this.long.set(d.toString(32), group);
    return group;
  }

  /** Extends the common denominator for a new group. If there are too many groups, it adds them up first. */
  private include(denominator: bigint): void {
    if (this.coded.size + this.long.size >= MOST_GROUPS) {
      this.joined = this.total();
      this.coded.clear();
      this.long.clear();
      this.latest = this.latestLong = undefined;
    }
    if (this.common % denominator === 0n) return;
    // No gcd is needed where the new denominator is a multiple of the old, as from tenths to hundredths.
    this.common = denominator % this.common === 0n ? denominator : lcm(this.common, denominator);
    this.watch?.(this.common);
  }
}
