import { FAMILIES } from '../support/inputs.js';
import type { Section } from '../support/report.js';
import { boards, withUnits } from '../support/shapes.js';
import { againstBisection } from './bisect.js';
import type { Setup } from './setup.js';
import { timedSolve } from './timed-solve.js';

export const shapes: Section<Setup> = {
  title: 'solve on a million objects or strings, against bisection of as many doubles',
  header: ['entries', 'ms', 'bisection, ms', 'ratio'],
  async *rows({ n, rounds }) {
    for (const [name, make] of Object.entries({ objects: boards, 'strings with mixed units': withUnits })) {
      const measure = timedSolve({ sticks: make(n), k: 5 * n + 1 });
      yield* againstBisection(FAMILIES.uniform(n), 3 * rounds, { [name]: measure });
    }
  },
};
