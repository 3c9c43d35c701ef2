import { gcd, isLongDenominator } from './gcd.js';
import { nearestDouble, type Ratio } from './ratio.js';

/** A number as answers give it: in lowest terms, and as the nearest double. */
export interface Quantity {
  exact: string;
  value: number;
}

export function toQuantity(ratio: Ratio): Quantity {
  const fraction = lowestTerms(ratio);
  const { n, d } = fraction;
  return { exact: d === 1n ? `${n}` : `${n}/${d}`, value: nearestDouble(fraction) };
}

export function fromQuantity({ exact }: Pick<Quantity, 'exact'>): Ratio {
  const [n, d = '1'] = exact.split('/');
  return { n: BigInt(n), d: BigInt(d) };
}

/** A ratio that is known to be in lowest terms, so that it is not reduced again. */
export class Lowest implements Ratio {
  constructor(
    readonly n: bigint,
    readonly d: bigint,
  ) {}
}

export function lowestTerms(ratio: Ratio): Ratio {
  const { n, d } = ratio;
  return d === 1n || ratio instanceof Lowest ? ratio : cancelled(n, d, gcd(n, d));
}

/**
 * a − b in lowest terms, for a ≥ b. Only what the denominators share can cancel (Knuth, 4.5.1), so this is quick if
 * either is short.
 */
export function lowestDifference(first: Ratio, second: Ratio): Ratio {
  const [a, b] = [lowestTerms(first), lowestTerms(second)];
  const shared = gcd(a.d, b.d);
  const n = a.n * (b.d / shared) - b.n * (a.d / shared);
  return cancelled(n, (a.d / shared) * b.d, gcd(n, shared));
}

/** n/d, given their greatest common divisor. */
export const cancelled = (n: bigint, d: bigint, divisor: bigint): Ratio =>
  divisor === 1n ? new Lowest(n, d) : new Lowest(n / divisor, d / divisor);

const BLOCK = 16;

/**
 * A list of numerators over one denominator, to be read in order. Where the denominator is long, they are brought to
 * lowest terms in blocks. Whatever a numerator shares with the denominator, the product of its block shares too. So one
 * long greatest common divisor serves the whole block, and leaves a short one for each numerator.
 */
export function overOneDenominator(
  count: number,
  numeratorAt: (index: number) => bigint,
  d: bigint,
): (index: number) => Ratio {
  if (!isLongDenominator(d)) return (index) => ({ n: numeratorAt(index), d });
  let first = 0;
  let block: Ratio[] = [];
  return (index) => {
    if (index < first || index >= first + block.length) {
      const numerators: bigint[] = [];
      for (let at = index; at < Math.min(index + BLOCK, count); at++) numerators.push(numeratorAt(at));
      const product = numerators.reduce((all, n) => (n === 0n ? all : (all * n) % d), 1n);
      const shared = gcd(product, d);
      first = index;
      block = numerators.map((n) => cancelled(n, d, n === 0n ? d : gcd(n, shared)));
    }
    return block[index - first];
  };
}
