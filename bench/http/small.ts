import { equal } from 'node:assert';
import type { Solution } from 'stick-division';
import { optimalFor } from '../support/check.js';
import { FAMILIES, seeded } from '../support/inputs.js';
import { inTurns } from '../support/measure.js';
import { atLeast, type Section } from '../support/report.js';
import { CONSTANT, SOLVED, smallRate, timedPost, toBody } from './client.js';
import type { Setup } from './setup.js';

export const small: Section<Setup> = {
  title: 'requests of 10 sticks on 16 connections, both servers logging',
  header: ['service, a second', 'bare route, a second', 'of its rate'],
  async *rows({ service, baseline, rounds, seconds }) {
    const rates = [smallRate(service, SOLVED, seconds), smallRate(baseline, CONSTANT, seconds)];
    const [ours, theirs] = await inTurns(3 * rounds, rates);
    yield [ours, theirs, atLeast(ours / theirs, 0.75)];
  },
};

export const batch: Section<Setup> = {
  title: 'instances of 10 sticks in one batch, against one by one on 16 connections',
  header: ['instances', 'in a batch, a second', 'one by one, a second', 'as fast'],
  async *rows({ service, n, rounds, seconds }) {
    const random = seeded();
    const instances = Array.from({ length: n / 100 }, () => ({ sticks: FAMILIES.uniform(10, random), k: 51 }));
    const checks = instances.map(optimalFor);
    const post = timedPost<{ results: { solution: Solution }[] }>(
      `${service}/solve/batch`,
      toBody({ instances }),
      ({ results }) => {
        equal(results.length, instances.length);
        for (const [at, check] of checks.entries()) check(results[at].solution);
      },
    );
    const batchRate = async (): Promise<number> => (1000 * instances.length) / (await inTurns(rounds, [post]))[0];
    const [together, alone] = await inTurns(rounds, [batchRate, smallRate(service, SOLVED, seconds)]);
    yield [instances.length, together, alone, atLeast(together / alone, 15)];
  },
};
