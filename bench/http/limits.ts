import { ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Solution } from 'stick-division';
import { seeded } from '../support/inputs.js';
import { atMost, type Section } from '../support/report.js';
import { AS_CSV, timedPost } from './client.js';
import { startService } from './servers.js';
import type { Setup } from './setup.js';

const DEADLINE_MS = 30_000;
const MOST_BYTES = 2 ** 27 - 100;

type UpTo = (most: number) => number;

/** One entry of each shape. Those with a header are rows of a table. */
const SHAPES: Record<string, [entry: (upTo: UpTo) => string, header?: string]> = {
  'two decimals': [(upTo) => `${upTo(1e5) / 100}`],
  '17-digit doubles': [(upTo) => `${upTo(1e9) / 7e8}`],
  '40-digit decimals': [(upTo) => `${upTo(999)}.${String(upTo(1e9)).padStart(37, '3')}`],
  exponents: [(upTo) => `${upTo(999)}e${upTo(180) - 90}`],
  objects: [(upTo) => `{"length":${upTo(9)}}`],
  'objects with count and label': [
    (upTo) => `{"length":${upTo(1e5) / 100},"count":${upTo(9)},"label":"\\u00e9 ${upTo(1e6)}"}`,
  ],
  'mixed units': [(upTo) => `"${upTo(1e4) / 10} ${['mm', 'cm', 'in', 'ft'][upTo(4) - 1]}"`],
  'feet, inches and fractions': [(upTo) => `"${upTo(9)}'${upTo(9)} ${upTo(7)}/8\\""`],
  'CSV, two columns': [(upTo) => `${upTo(1e5) / 100},${upTo(9)}`, 'length,count'],
  'CSV, thousands and a unit': [
    (upTo) => `${upTo(9)}.${99 + upTo(900)},5;${['mm', 'cm'][upTo(2) - 1]};${upTo(9)}`,
    'Länge;Einheit;Anzahl',
  ],
};

function bodyOf([entry, header]: (typeof SHAPES)[string], most: number): { body: Buffer; size: number } {
  const random = seeded();
  const upTo: UpTo = (top) => Math.ceil(top * random());
  const body = Buffer.allocUnsafe(MOST_BYTES + 100);
  let at = body.write(header === undefined ? `{"k":${5 * most},"sticks":[` : `${header}\n`);
  let size = 0;
  for (; size < most && at < MOST_BYTES; size++)
    at += body.write(entry(upTo) + (header === undefined ? ',' : '\n'), at);
  return { body: body.subarray(0, header === undefined ? at - 1 + body.write(']}', at - 1) : at), size };
}

const megabytesOf = (pid: number | undefined, field: 'VmRSS' | 'VmHWM'): number =>
  (Number(RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) * 1024) / 1e6;

export const limits: Section<Setup> = {
  title:
    'each shape at 10n entries or 128 MiB, in a fresh process (Linux only); allowed are twice the body and 60 bytes an entry',
  header: ['entries', 'n', 'body, MB', 'ms', 'of the deadline', 'above idle, MB', 'of the allowance'],
  async *rows({ n }) {
    if (process.platform !== 'linux') return;
    for (const [name, shape] of Object.entries(SHAPES)) {
      const { url, pid, stop } = await startService();
      const { body, size } = bodyOf(shape, 10 * n);
      const k = 50 * n;
      const check = ({ cuts, maximalPieces }: Solution): void => ok(cuts < k && maximalPieces >= k);
      // The workers are still loading when the port opens.
      await sleep(500);
      const idle = megabytesOf(pid, 'VmRSS');
      const ms = await (shape[1]
        ? timedPost(`${url}/solve?k=${k}`, body, check, AS_CSV)
        : timedPost(`${url}/solve`, body, check))();
      const above = megabytesOf(pid, 'VmHWM') - idle;
      stop();
      const allowed = (2 * body.length + 60 * size) / 1e6;
      yield [name, size, body.length / 1e6, ms, atMost(ms / DEADLINE_MS, 0.33), above, atMost(above / allowed, 1)];
    }
  },
};
