import { ok } from 'node:assert';
import type { CakeDivision } from 'stick-division';
import { FAMILIES, seeded } from '../support/inputs.js';
import { timed } from '../support/measure.js';
import { divideCake } from '../support/product.js';
import type { Section } from '../support/report.js';
import { againstBisection } from './bisect.js';
import type { Setup } from './setup.js';

function checkShares({ shares }: CakeDivision): void {
  for (const { value } of shares) {
    const [n, d] = `${value.exact}/1`.split('/').map(BigInt);
    ok(n << BigInt(shares.length - 1) >= d, `A share is worth only ${value.value}`);
  }
}

export const cake: Section<Setup> = {
  title: 'ten agents with 1,000 stretches each, against bisection of a million doubles',
  header: ['values', 'divideCake, ms', 'bisection, ms', 'ratio'],
  async *rows({ n, rounds }) {
    const random = seeded();
    const tastes: Record<string, (agent: number) => (number | string)[]> = {
      '17-digit doubles': () => [...FAMILIES['17-digit doubles'](1000, random)],
      '1/(10^9 + i), all different': (agent) => Array.from({ length: 1000 }, (_, i) => `1/${1e9 + 1000 * agent + i}`),
    };
    for (const [name, valuesOf] of Object.entries(tastes)) {
      const agents = Array.from({ length: 10 }, (_, agent) => ({ values: valuesOf(agent) }));
      yield* againstBisection(FAMILIES.uniform(n), rounds, {
        [name]: timed(() => divideCake({ agents }), checkShares),
      });
    }
  },
};
