import { equal } from 'node:assert';
import type { Solution } from 'stick-division';
import { optimalFor } from '../support/check.js';
import { FAMILIES, seeded } from '../support/inputs.js';
import { compare, inTurns } from '../support/measure.js';
import { compared, type Section } from '../support/report.js';
import { CONSTANT, SOLVED, smallRate, timedPost, toBody } from './client.js';
import type { Setup } from './setup.js';

/** A measurement of the instances a second that one batch solves. */
function batchRate(service: string, size: number, rounds: number): () => Promise<number> {
  const random = seeded();
  const instances = Array.from({ length: size }, () => ({ sticks: FAMILIES.uniform(10, random), k: 51 }));
  const checks = instances.map(optimalFor);
  const post = timedPost<{ results: { solution: Solution }[] }>(
    `${service}/solve/batch`,
    toBody({ instances }),
    ({ results }) => {
      equal(results.length, size);
      for (const [at, check] of checks.entries()) check(results[at].solution);
    },
  );
  return async () => (1000 * size) / (await inTurns(rounds, [post]))[0];
}

export const small: Section<Setup> = {
  title: 'instances of ten sticks, against the bare route taking them one by one on 16 connections',
  header: ['sent', 'service, a second', 'bare route, a second', 'ratio of times'],
  async *rows({ service, baseline, n, rounds, seconds }) {
    const rates = {
      'one by one': smallRate(service, SOLVED, seconds),
      'in batches': batchRate(service, n / 100, rounds),
    };
    const results = await compare(3 * rounds, smallRate(baseline, CONSTANT, seconds), Object.values(rates));
    for (const [at, name] of Object.keys(rates).entries())
      yield compared(name, { ...results[at], ratio: 1 / results[at].ratio });
  },
};
