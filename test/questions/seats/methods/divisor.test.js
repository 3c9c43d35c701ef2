import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shortestBetween } from '../../../../src/questions/seats/methods/divisor.js';
import { between } from '../../../support/cases.js';
import { cmp, mul, rational } from '../../../support/rational.js';

/** By trying every power of ten, from the coarsest. */
function shortest(low, high) {
  for (let power = 5; ; power--) {
    const unit = rational(`1e${power}`);
    const inside = [];
    for (let j = (low[0] * unit[1]) / (low[1] * unit[0]) + 1n; cmp(mul([j, 1n], unit), high) < 0; j++)
      inside.push(mul([j, 1n], unit));
    if (inside.length > 0) return inside[(inside.length - 1) >> 1];
  }
}

const ratioOf = ([n, d]) => ({ n, d });

test.each([false, true])('no decimal strictly between two numbers is shorter (given as squares: %s)', (areSquares) => {
  const ends = fc.tuple(between(0, 3000), between(1, 300), fc.constantFrom(1, 7, 10, 1000, 99_991));
  fc.assert(
    fc.property(ends, ([from, width, parts]) => {
      const [low, high] = [rational(`${from}/${parts}`), rational(`${from + width}/${parts}`)];
      const given = [low, high].map((end) => ratioOf(areSquares ? mul(end, end) : end));
      const { n, d } = shortestBetween(...given, areSquares);
      expect(cmp([n, d], shortest(low, high))).toBe(0);
    }),
  );
});
