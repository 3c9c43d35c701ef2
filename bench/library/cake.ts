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
  title: 'agents with 1,000 stretches of 17-digit values',
  header: ['agents', 'divideCake, ms', 'of a second'],
  async *rows({ rounds }) {
    const random = seeded();
    const agents = Array.from({ length: 10 }, () => ({ values: [...FAMILIES['17-digit doubles'](1000, random)] }));
    const [ms] = await inTurns(rounds, [timed(() => divideCake({ agents }), checkShares)]);
    yield [agents.length, ms, atMost(ms / 1000, 1)];
  },
};
