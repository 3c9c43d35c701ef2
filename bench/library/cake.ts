import { ok } from 'node:assert';
import { type CakeDivision, divideCake } from 'stick-division';
import { FAMILIES, seeded } from '../support/inputs.js';
import { inTurns, timed } from '../support/measure.js';
import { atMost, type Section } from '../support/report.js';
import type { Setup } from './setup.js';

function checkShares({ shares }: CakeDivision): void {
  for (const { value } of shares) {
    const [n, d] = `${value.exact}/1`.split('/').map(BigInt);
    ok(n << BigInt(shares.length - 1) >= d, `A share is worth only ${value.value}`);
  }
}

export const cake: Section<Setup> = {
  title: 'ten agents with 1,000 stretches each',
  header: ['values', 'divideCake, ms', 'of the deadline'],
  async *rows({ rounds }) {
    const random = seeded();
    const tastes: Record<string, (agent: number) => (number | string)[]> = {
      '17-digit doubles': () => [...FAMILIES['17-digit doubles'](1000, random)],
      '1/(10^9 + i), all different': (agent) => Array.from({ length: 1000 }, (_, i) => `1/${1e9 + 1000 * agent + i}`),
    };
    for (const [name, valuesOf] of Object.entries(tastes)) {
      const agents = Array.from({ length: 10 }, (_, agent) => ({ values: valuesOf(agent) }));
      const [ms] = await inTurns(rounds, [timed(() => divideCake({ agents }), checkShares)]);
      yield [name, ms, atMost(ms / 30_000, 0.33)];
    }
  },
};
