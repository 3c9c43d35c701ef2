import { optimalFor } from '../support/check.js';
import { FAMILIES, type Sticks } from '../support/inputs.js';
import { compare } from '../support/measure.js';
import { compared, type Section } from '../support/report.js';
import { parsedOnly, timedPost, toBody } from './client.js';
import type { Setup } from './setup.js';

export function largeRequest(service: string, sticks: Sticks): { body: Buffer; measure(): Promise<number> } {
  const request = { sticks, k: 5 * sticks.length + 1 };
  const body = toBody(request);
  return { body, measure: timedPost(`${service}/solve`, body, optimalFor(request)) };
}

const LISTS: Record<string, (n: number) => Sticks> = {
  'two decimals': FAMILIES.uniform,
  Pareto: FAMILIES.Pareto,
  'all equal': FAMILIES['all equal'],
  '17-digit doubles': FAMILIES['17-digit doubles'],
  'quoted decimals': (n) => Array.from(FAMILIES.uniform(n), String),
};

export const large: Section<Setup> = {
  title: 'a million numbers in one request, against a bare route that only parses it',
  header: ['numbers', 'service, ms', 'bare route, ms', 'ratio', 'MB'],
  async *rows({ service, baseline, n, rounds }) {
    for (const [name, make] of Object.entries(LISTS)) {
      const { body, measure } = largeRequest(service, make(n));
      const [result] = await compare(3 * rounds, parsedOnly(baseline, body), [measure]);
      yield [...compared(name, result), body.length / 1e6];
    }
  },
};
