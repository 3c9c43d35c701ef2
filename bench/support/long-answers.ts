import { FAMILIES, seeded } from './inputs.js';
import { apportionDistricts, solve, split } from './product.js';
import { boards } from './shapes.js';

export interface LongAnswer {
  readonly name: string;
  readonly path: string;
  readonly request: object;
  /** As the library gives it. */
  readonly answer: object;
  /** The lines of its CSV, where it has one. */
  readonly lines?: number;
}

const named = (count: number): string => count.toLocaleString('en-US');

function plan(rows: number): LongAnswer {
  const request = { sticks: boards(rows), k: 25 * rows + 1, kerf: 3, plan: true };
  return {
    name: `a plan of ${named(rows)} rows`,
    path: '/solve',
    request,
    answer: solve(request),
    lines: rows + 1,
  };
}

function parts(count: number, step?: number): LongAnswer {
  const sticks = Array.from(FAMILIES.integers(100), (length, file) => ({
    length: 1000 * length,
    label: `file-${file}.csv`,
  }));
  const request = { sticks, parts: count, step, offsets: true };
  const answer = split(request);
  const name = `${named(count)} parts, cut ${step ? 'on a step' : 'at fractions'}`;
  return { name, path: '/split', request, answer, lines: answer.parts + 1 };
}

function batch(size: number, isWorkshop: boolean): LongAnswer {
  const random = seeded();
  const upTo = (most: number): number => Math.ceil(most * random());
  const instances = Array.from({ length: size }, () => {
    const lengths = Array.from(FAMILIES.uniform(7 + upTo(5), random));
    if (!isWorkshop) return { sticks: lengths, k: upTo(50) };
    return { sticks: lengths.map((length) => ({ length, count: upTo(9) })), k: upTo(200), kerf: 0.3, step: 0.5 };
  });
  const results = instances.map((instance, index) => {
    const solution = solve(instance);
    return { index, solution: { ...solution, timing: { solveMs: solution.timing.solveMs } } };
  });
  return {
    name: `a batch of ${named(size)}${isWorkshop ? ', with counts, a kerf and a step' : ''}`,
    path: '/solve/batch',
    request: { instances },
    answer: { results, solved: size, failed: 0 },
  };
}

function districts(count: number): LongAnswer {
  const random = seeded();
  const request = {
    districts: Array.from({ length: count }, (_, district) => ({
      name: `District ${district}`,
      seats: 3 + Math.floor(20 * random()),
      parties: Array.from({ length: 9 }, (_, party) => ({ name: `Party ${party}`, votes: Math.ceil(1e5 * random()) })),
    })),
    method: 'dhondt',
  };
  const name = `${named(count)} districts of nine parties`;
  return { name, path: '/apportion/districts', request, answer: apportionDistricts(request) };
}

/** The sizes are for n = 1,000,000. Each is made when it is wanted. */
export const LONG_ANSWERS: ((n: number) => LongAnswer)[] = [
  (n) => plan(0.08 * n),
  (n) => parts(0.4 * n, 1),
  (n) => parts(0.4 * n),
  (n) => batch(0.04 * n, false),
  (n) => batch(0.04 * n, true),
  (n) => districts(0.025 * n),
];
