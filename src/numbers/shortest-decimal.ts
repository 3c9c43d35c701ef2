import { decimalOf } from './powers-of-ten.js';
import { ceil, floor, over, type Ratio, times } from './ratio.js';

/**
 * The decimal with the fewest significant digits that lies strictly between two numbers, low < high, and of several the
 * one in the middle. The two may be given by their squares.
 */
export function shortestBetween(low: Ratio, high: Ratio, areSquares: boolean): Ratio {
  /** The first and the last multiple of 10^-places between the two. */
  const multiplesAt = (places: number): [bigint, bigint] => {
    const unit = decimalOf(1n, places);
    const scale = areSquares ? times(unit, unit) : unit;
    const [below, last] = [floor(over(low, scale)), ceil(over(high, scale)) - 1n];
    return areSquares ? [rootOf(below) + 1n, rootOf(last)] : [below + 1n, last];
  };
  const fits = (places: number): boolean => {
    const [first, last] = multiplesAt(places);
    return first <= last;
  };

  // A finer unit has all the multiples of a coarser one. So double the steps until one fits, and then halve them.
  const digits = high.n.toString().length - high.d.toString().length + 1;
  let tooFew = -Math.ceil(digits / (areSquares ? 2 : 1));
  let step = 1;
  for (; !fits(tooFew + step); step *= 2) tooFew += step;
  for (step >>= 1; step > 0; step >>= 1) if (!fits(tooFew + step)) tooFew += step;
  const [first, last] = multiplesAt(tooFew + 1);
  return decimalOf((first + last) / 2n, tooFew + 1);
}

/** ⌊√n⌋, by Newton's steps from above. */
function rootOf(n: bigint): bigint {
  if (n === 0n) return 0n;
  let root = 1n << BigInt(2 * n.toString(16).length);
  for (let next = (root + n / root) >> 1n; next < root; next = (root + n / root) >> 1n) root = next;
  return root;
}
