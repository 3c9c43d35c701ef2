import { writeFileSync } from 'node:fs';
import { FAMILIES } from '../support/inputs.js';
import { power, ratio, type Section } from '../support/report.js';
import { race } from './bisection.js';
import { type Point, plot } from './plot.js';
import type { Setup } from './setup.js';

export const sizes: Section<Setup> = {
  title: 'the same on uniform lengths as n grows, with a plot',
  header: ['n', 'solve, ms', 'bisection, ms', 'as fast'],
  async *rows({ n: headline, rounds, plotFile }) {
    const exact: Point[] = [];
    const inexact: Point[] = [];
    for (let n = 10; n <= 10 * headline; n *= 10) {
      const [ours, theirs] = await race(FAMILIES.uniform(n), rounds);
      exact.push([n, ours]);
      inexact.push([n, theirs]);
      yield [power(n), ours, theirs, ratio(theirs / ours)];
    }
    writeFileSync(plotFile, plot({ 'solve, exact': exact, 'bisection, inexact': inexact }));
  },
};
