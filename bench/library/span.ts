import { ok } from 'node:assert';
import { type Split, type SplitRequest, split } from 'stick-division';
import { FAMILIES } from '../support/inputs.js';
import { inTurns, timed } from '../support/measure.js';
import { atMost, type Section } from '../support/report.js';
import type { Setup } from './setup.js';

const PARTS = 1000;
const CUTS: Record<string, Partial<SplitRequest>> = {
  anywhere: { span: true },
  'on a step': { span: true, step: 1 },
  'between sticks': { whole: true },
};

export const span: Section<Setup> = {
  title: `${PARTS} parts that span sticks, against a plain split of the same sticks with ${PARTS - 1} cuts`,
  header: ['sticks', 'cuts fall', 'ms', 'plain split, ms', 'times as long'],
  async *rows({ n, rounds }) {
    for (const family of ['uniform', 'integers', 'Pareto', '17-digit doubles'] as const) {
      const sticks = FAMILIES[family](n);
      const average = sticks.reduce((sum, length) => sum + length, 0) / PARTS;
      const longest = sticks.reduce((most, length) => Math.max(most, length), 0);
      // Filling each part to the average overshoots it by one stick at most. The factor allows for the rounded sum.
      const check = ({ parts, partLength: { value } }: Split): void =>
        ok(parts === Math.min(PARTS, n) && value > 0.999999 * average && value <= average + longest);
      const [plain, ...times] = await inTurns(rounds, [
        timed(
          () => split({ sticks, cuts: PARTS - 1 }),
          ({ cuts }) => ok(cuts < PARTS),
        ),
        ...Object.values(CUTS).map((fields) => timed(() => split({ sticks, parts: PARTS, ...fields }), check)),
      ]);
      for (const [at, name] of Object.keys(CUTS).entries())
        yield [family, name, times[at], plain, atMost(times[at] / plain, 10)];
    }
  },
};
