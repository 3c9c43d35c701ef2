import { lowestTerms } from './lowest-terms.js';
import { nearestDouble } from './nearest-double.js';
import type { Ratio } from './ratio.js';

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
