import { Lowest, lowestTerms } from '../../numbers/lowest-terms.js';
import type { Ratio } from '../../numbers/ratio.js';

/** A factor of a denominator. Factors are compared by identity, so two may have the same value. */
export interface Factor {
  readonly value: bigint;
}

/**
 * A fraction that knows what its denominator was made of. A cut point inherits the denominators of all agents before
 * it, and a greatest common divisor of such terms takes a second. Knowing the factors gives a common denominator
 * without one, in which each stands once.
 */
export class Factored implements Ratio {
  constructor(
    readonly n: bigint,
    readonly d = 1n,
    private readonly factors: readonly Factor[] = [],
  ) {}

  /** This plus a multiple of another, which may be negative. */
  plus(other: Factored, times = 1n): Factored {
    const lacking = other.factors.filter((factor) => !this.factors.includes(factor));
    const own = productOf(this.factors.filter((factor) => !other.factors.includes(factor)));
    const more = productOf(lacking);
    return new Factored(this.n * more + times * other.n * own, this.d * more, [...this.factors, ...lacking]);
  }

  /** (this − less) · scale + more. */
  moved(less: bigint, scale: bigint, more = 0n): Factored {
    return new Factored((this.n - less * this.d) * scale + more * this.d, this.d, this.factors);
  }

  /** Divides by a factor that it does not have yet. */
  over(factor: Factor): Factored {
    return new Factored(this.n, this.d * factor.value, [...this.factors, factor]);
  }

  /** Reduces to lowest terms factor by factor, since the work of a gcd grows with the square of the digits. */
  lowest(): Ratio {
    let [n, d] = [this.n, 1n];
    for (const { value } of this.factors) {
      const left = lowestTerms({ n: n % value, d: value }).d;
      n /= value / left;
      d *= left;
    }
    return new Lowest(n, d);
  }
}

const productOf = (factors: readonly Factor[]): bigint => factors.reduce((product, { value }) => product * value, 1n);
