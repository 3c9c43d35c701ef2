import { justAbove, justBelow } from '../../numbers/error-bound.js';
import type { Numbers } from '../../numbers/numbers.js';
import { ONE, type Ratio } from '../../numbers/ratio.js';
import { auto } from '../../solver/auto.js';
import { undivided } from '../../solver/candidates.js';
import { Factored } from './factored.js';
import type { Valuation } from './valuation.js';
import { type CutPoint, cutAt, placesFor, Worths } from './worths.js';

export interface Interval {
  readonly from: Ratio;
  readonly to: Ratio;
}

type Share = Interval & { readonly value: Ratio };

/**
 * The protocol of Segal-Halevi, Hassidim and Aumann (2015): envy-free, connected shares, with some cake discarded.
 * Every number that it returns is in lowest terms.
 */
export function cutCake(agents: readonly Valuation[]): { shares: Share[]; discarded: Interval[] } {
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

/** Gives every agent one of its favourite pieces, by augmenting paths. Undefined if that cannot be done. */
export function match(favourites: readonly (readonly number[])[]): number[] | undefined {
  const pieceOf: number[] = [];

  const place = (agent: number, tried: Set<number>): boolean => {
    const free = favourites[agent].find((piece) => !pieceOf.includes(piece));
    const found =
      free ?? favourites[agent].find((piece) => !tried.has(piece) && place(pieceOf.indexOf(piece), tried.add(piece)));
    if (found !== undefined) pieceOf[agent] = found;
    return found !== undefined;
  };

  return favourites.every((_, agent) => place(agent, new Set())) ? pieceOf : undefined;
}

/** Equalize(k): the fewest further cuts after which the agent has k favourite pieces. It is stick division. */
function equalize(cuts: readonly CutPoint[], valuation: Valuation, k: number): CutPoint[] {
  const lengths = new Worths(cuts, valuation);
  const { length, entry } = auto({ lengths, counts: undefined, size: cuts.length - 1, total: ONE }, k);
  const parts = length.d / lengths.exact(entry).d;
  const worth = lengths.of(entry).over({ value: parts });
  const roughWorth = lengths.doubles[entry] / Number(parts);
  const holdsMore = (piece: number, than: number): boolean =>
    lengths.doubles[piece] / than > justAbove(roughWorth) ||
    (lengths.doubles[piece] / than >= justBelow(roughWorth) &&
      lengths.compareParts(piece, than, entry, Number(parts)) > 0);

  const refined = [cuts[0]];
  for (let piece = 0; piece < cuts.length - 1; piece++) {
    for (let part = 1; holdsMore(piece, part); part++) {
      refined.push(cutAt(valuation.pointAt(lengths.upTo(piece).plus(worth, BigInt(part))), cuts[0].places));
    }
    refined.push(cuts[piece + 1]);
  }
  return refined;
}
