import { justBelow } from '../../numbers/error-bound.js';
import type { Numbers } from '../../numbers/numbers.js';
import type { Ratio } from '../../numbers/ratio.js';
import { undivided } from '../../solver/candidates.js';
import { equalize } from './equalize.js';
import { Factored } from './factored.js';
import { match } from './match.js';
import type { Valuation } from './valuation.js';
import { cutAt, placesFor, Worths } from './worths.js';

export interface Interval {
  readonly from: Ratio;
  readonly to: Ratio;
}

/** Every number is in lowest terms. */
export interface Shares {
  readonly shares: (Interval & { readonly value: Ratio })[];
  readonly discarded: Interval[];
}

/** The protocol of Segal-Halevi, Hassidim and Aumann (2015): envy-free, connected shares, with some cake discarded. */
export function cutCake(agents: readonly Valuation[]): Shares {
  let cuts = [0n, 1n].map((end) => cutAt(new Factored(end), placesFor(agents)));
  for (let i = 1; i < agents.length; i++) cuts = equalize(cuts, agents[i - 1], 2 ** (agents.length - i - 1) + 1);

  const worths = agents.map((agent) => new Worths(cuts, agent));
  const pieces = match(worths.map(favourites));
  if (pieces === undefined) throw new Error('The cuts left no envy-free matching');

  const ends = new Set([0, ...pieces, ...pieces.map((piece) => piece + 1), cuts.length - 1]);
  const points = Object.fromEntries([...ends].map((cut) => [cut, cuts[cut].point.lowest()]));
  const shares = pieces.map((piece, agent) => ({
    from: points[piece],
    to: points[piece + 1],
    value: worths[agent].exact(piece).lowest(),
  }));
  const discarded: Interval[] = [];
  let free = 0;
  for (const taken of [...pieces.toSorted((a, b) => a - b), cuts.length - 1]) {
    if (free < taken) discarded.push({ from: points[free], to: points[taken] });
    free = taken + 1;
  }
  return { shares, discarded };
}

function favourites(worths: Numbers): number[] {
  const ranked = undivided(worths);
  const nearlyBest = justBelow(Math.max(...worths.doubles));
  const pieces = [...ranked.entries].filter((piece) => worths.doubles[piece] >= nearlyBest);
  const best = pieces.reduce((best, piece) => (ranked.compare(piece, best) > 0 ? piece : best));
  return pieces.filter((piece) => ranked.compare(piece, best) === 0);
}
