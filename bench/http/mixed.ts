import { FAMILIES } from '../support/inputs.js';
import { atMost, type Section } from '../support/report.js';
import { SOLVED, sendSmall } from './client.js';
import { largeRequest } from './large.js';
import type { Setup } from './setup.js';

export const mixed: Section<Setup> = {
  title: 'small requests on 4 connections, while 4 clients send large ones without pause',
  header: ['sticks in a large one', 'large ones', 'small ones', 'median, ms', 'p99, ms', 'p99 of 50 ms'],
  async *rows({ service, n, rounds, seconds }) {
    const { measure } = largeRequest(service, FAMILIES.uniform(2 * n));
    await measure();
    let answered = 0;
    let isOver = false;
    const clients = Array.from({ length: 4 }, async () => {
      for (; !isOver; answered++) await measure();
    });
    const { latency, requests } = await sendSmall(service, SOLVED, { duration: rounds * seconds, connections: 4 });
    isOver = true;
    await Promise.all(clients);
    yield [2 * n, answered, requests.total, latency.p50, latency.p99, atMost(latency.p99 / 50, 1)];
  },
};
