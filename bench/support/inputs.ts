import type { SolveRequest } from 'stick-division';

export type Sticks = SolveRequest['sticks'];

/** Mulberry32: doubles between 0 and 1, the same on every run. */
export function seeded(seed = 2015): () => number {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (((mixed ^ (mixed >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
}

const twoDecimals = (length: number): number => Math.ceil(length * 100) / 100;

const doubles =
  (draw: (random: number, index: number, n: number) => number) =>
  (n: number, random = seeded()): Float64Array =>
    new Float64Array(n).map((_, index) => draw(random(), index, n));

const items =
  <Item>(draw: (random: () => number) => Item) =>
  (n: number, random = seeded()): Item[] =>
    Array.from({ length: n }, () => draw(random));

const upTo = (most: number, random: number): number => Math.ceil(most * random);
const uniform = doubles((random) => twoDecimals(1000 * random));

export const FAMILIES = {
  uniform,
  exponential: doubles((random) => twoDecimals(-100 * Math.log(random))),
  Pareto: doubles((random) => twoDecimals(10 / random ** (1 / 1.5))),
  integers: doubles((random) => upTo(1e6, random)),
  'all equal': doubles(() => 123.45),
  sorted: (n: number) => uniform(n).sort(),
  '17-digit doubles': doubles((random) => 1 + Math.PI * random),
  fractions: items((random) => `${upTo(999, random())}/${upTo(64, random())}`),
  // Multiples of one length, apart in the 21st digit: doubles see ties. `join` makes flat strings, as parsers do.
  'near ties': items((random) => [upTo(6, random()), String(upTo(999, random())).padStart(20, '0')].join('.')),
  'Example 2.1': doubles((_, index, n) => {
    const m = 4 * Math.ceil(Math.sqrt(n) / 4);
    return index <= m / 2 ? (m - index) * m + index : m - 1;
  }),
  'large counts': items((random) => ({ length: twoDecimals(1000 * random()), count: upTo(1e7, random()) })),
} satisfies Record<string, (n: number) => Sticks>;

export const KS: Record<string, (n: number) => number> = {
  'n/3': (n) => Math.ceil(n / 3),
  '5n+1': (n) => 5 * n + 1,
  '10^15': () => 1e15,
};
