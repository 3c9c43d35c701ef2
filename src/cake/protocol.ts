import type { Numbers } from '../numbers/numbers.js';
import { ONE, type Ratio, ZERO } from '../numbers/ratio.js';
import { undivided } from '../solver/candidates.js';
import { equalize, worthOfPieces } from './equalize.js';
import { match } from './match.js';
import type { Valuation } from './valuation.js';

export interface Interval {
  readonly from: Ratio;
  readonly to: Ratio;
}

export interface Shares {
  readonly shares: (Interval & { readonly value: Ratio })[];
  readonly discarded: Interval[];
}

/** The protocol of Segal-Halevi, Hassidim and Aumann (2015): envy-free, connected shares, with some cake discarded. */
export function cutCake(agents: readonly Valuation[]): Shares {
  let cuts: Ratio[] = [ZERO, ONE];
  for (let i = 1; i < agents.length; i++) cuts = equalize(cuts, agents[i - 1], 2 ** (agents.length - i - 1) + 1);

  const worths = agents.map((agent) => worthOfPieces(cuts, agent));
  const pieces = match(worths.map(favourites));
  if (pieces === undefined) throw new Error('The cuts left no envy-free matching');

  const shares = pieces.map((piece, agent) => ({
    from: cuts[piece],
    to: cuts[piece + 1],
    value: worths[agent].exact(piece),
  }));
  const discarded: Interval[] = [];
  let free = 0;
  for (const taken of [...pieces.toSorted((a, b) => a - b), cuts.length - 1]) {
    if (free < taken) discarded.push({ from: cuts[free], to: cuts[taken] });
    free = taken + 1;
  }
  return { shares, discarded };
}

function favourites(worths: Numbers): number[] {
  const ranked = undivided(worths);
  const pieces = [...ranked.entries];
  const best = pieces.reduce((best, piece) => (ranked.compare(piece, best) > 0 ? piece : best));
  return pieces.filter((piece) => ranked.compare(piece, best) === 0);
}
