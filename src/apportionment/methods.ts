import { nearestDouble } from '../numbers/nearest-double.js';
import { over, type Ratio, times, whole } from '../numbers/ratio.js';
import type { Divisors } from '../solver/candidates.js';

/**
 * Each method's divisor for a party that holds j seats, scaled to lie from j to j + 2. Scaling all divisors alike
 * changes no order of claims, and lets one sandwich serve every method.
 */
const shifted = (n: number, d: number): Divisors => ({
  approximate: (j) => j + n / d,
  divide: (votes, j) => over(votes, { n: BigInt(j) * BigInt(d) + BigInt(n), d: BigInt(d) }),
});

const product = (j: number): bigint => BigInt(j) * BigInt(j + 1);

const DIVISORS = {
  dhondt: shifted(1, 1),
  jefferson: shifted(1, 1),
  'sainte-lague': shifted(1, 2),
  webster: shifted(1, 2),
  'huntington-hill': {
    approximate: (j) => Math.sqrt(j * (j + 1)),
    // Claims are compared by their squares, which are rational.
    divide: (votes, j) => over(times(votes, votes), whole(product(j))),
  },
  adams: shifted(0, 1),
  dean: {
    approximate: (j) => (j * (j + 1)) / (j + 0.5),
    divide: (votes, j) => over(votes, { n: 2n * product(j), d: BigInt(2 * j + 1) }),
  },
  danish: shifted(1, 3),
  imperiali: shifted(2, 1),
} satisfies Record<string, Divisors>;

export type Method = keyof typeof DIVISORS;

export const METHODS = Object.keys(DIVISORS) as Method[];

export const takesFirstDivisor = (method: Method): boolean => method === 'sainte-lague' || method === 'webster';

export function divisorsOf(method: Method, firstDivisor?: Ratio): Divisors {
  const divisors: Divisors = DIVISORS[method];
  if (firstDivisor === undefined) return divisors;
  const first = over(firstDivisor, whole(2));
  const firstDouble = nearestDouble(first);
  return {
    approximate: (j) => (j === 0 ? firstDouble : divisors.approximate(j)),
    divide: (votes, j) => (j === 0 ? over(votes, first) : divisors.divide(votes, j)),
  };
}
