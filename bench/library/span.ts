import { ok } from 'node:assert';
import type { Split, SplitRequest } from 'stick-division';
import { FAMILIES } from '../support/inputs.js';
import { timed } from '../support/measure.js';
import { split } from '../support/product.js';
import type { Section } from '../support/report.js';
import { againstBisection } from './bisect.js';
import type { Setup } from './setup.js';

const PARTS = 1000;
const CUTS: Record<string, Partial<SplitRequest>> = {
  anywhere: { span: true },
  'on a step': { span: true, step: 1 },
  'between sticks': { whole: true },
};

export const span: Section<Setup> = {
  title: `a million sticks in ${PARTS} parts that span them, against bisection`,
  header: ['sticks, and where cuts fall', 'ms', 'bisection, ms', 'ratio'],
  async *rows({ n, rounds }) {
    for (const family of ['uniform', 'integers', 'Pareto', '17-digit doubles'] as const) {
      const sticks = FAMILIES[family](n);
      const average = sticks.reduce((sum, length) => sum + length, 0) / PARTS;
      const longest = sticks.reduce((most, length) => Math.max(most, length), 0);
      // Filling each part to the average overshoots it by one stick at most. The factor allows for the rounded sum.
      const check = ({ parts, partLength: { value } }: Split): void =>
        ok(parts === Math.min(PARTS, n) && value > 0.999999 * average && value <= average + longest);
      const measurements = Object.entries(CUTS).map(([name, fields]) => [
        `${family}, ${name}`,
        timed(() => split({ sticks, parts: PARTS, ...fields }), check),
      ]);
      yield* againstBisection(sticks, 3 * rounds, Object.fromEntries(measurements));
    }
  },
};
