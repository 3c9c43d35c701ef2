import { writeFileSync } from 'node:fs';
import { FAMILIES } from '../support/inputs.js';
import { compare } from '../support/measure.js';
import { compared, formatNumber, type Section } from '../support/report.js';
import { timedBisection } from './bisect.js';
import { type Point, plot } from './plot.js';
import type { Setup } from './setup.js';
import { timedSolve } from './timed-solve.js';

export const sizes: Section<Setup> = {
  title: 'solve on ten to ten million lengths, against bisection, with a plot',
  header: ['sticks', 'solve, ms', 'bisection, ms', 'ratio'],
  async *rows({ n: headline, rounds, plotFile }) {
    const exact: Point[] = [];
    const inexact: Point[] = [];
    for (let n = 10; n <= 10 * headline; n *= 10) {
      const sticks = FAMILIES.uniform(n);
      const turns = n < headline ? 9 * rounds : rounds;
      const [result] = await compare(turns, timedBisection(sticks), [timedSolve({ sticks, k: 5 * n + 1 })]);
      exact.push([n, result.ours]);
      inexact.push([n, result.baseline]);
      yield compared(formatNumber(n), result);
    }
    writeFileSync(plotFile, plot({ 'solve, exact': exact, 'bisection, inexact': inexact }));
  },
};
