import { optimalFor } from '../support/check.js';
import { FAMILIES, type Sticks } from '../support/inputs.js';
import { inTurns } from '../support/measure.js';
import { atMost, power, type Section } from '../support/report.js';
import { parsedOnly, timedPost, toBody } from './client.js';
import type { Setup } from './setup.js';

export function largeRequest(service: string, sticks: Sticks): { body: Buffer; measure(): Promise<number> } {
  const request = { sticks, k: 5 * sticks.length + 1 };
  const body = toBody(request);
  return { body, measure: timedPost(`${service}/solve`, body, optimalFor(request)) };
}

export const large: Section<Setup> = {
  title: 'one large request, against a bare Fastify route that only parses it',
  header: ['lengths', 'n', 'service, ms', 'bare route, ms', 'of its time'],
  async *rows({ service, baseline, n, rounds }) {
    for (const family of ['uniform', 'Pareto', 'all equal'] as const) {
      const { body, measure } = largeRequest(service, FAMILIES[family](n));
      const [ours, theirs] = await inTurns(3 * rounds, [measure, parsedOnly(baseline, body)]);
      yield [family, power(n), ours, theirs, atMost(ours / theirs, 0.8)];
    }
  },
};

export const spellings: Section<Setup> = {
  title: 'time for a byte of a large request, by how its numbers are written',
  header: ['numbers', 'MB', 'ms', 'ns a byte', 'of two decimals'],
  async *rows({ service, n, rounds }) {
    const lists = {
      'two decimals': FAMILIES.uniform(n),
      '17-digit doubles': FAMILIES['17-digit doubles'](n),
      'quoted decimals': Array.from(FAMILIES.uniform(n), String),
    };
    const requests = Object.values(lists).map((sticks) => largeRequest(service, sticks));
    const times = await inTurns(
      3 * rounds,
      requests.map(({ measure }) => measure),
    );
    const perByte = times.map((ms, at) => (ms * 1e6) / requests[at].body.length);
    for (const [at, name] of Object.keys(lists).entries()) {
      yield [name, requests[at].body.length / 1e6, times[at], perByte[at], atMost(perByte[at] / perByte[0], 2)];
    }
  },
};
