import { ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Solution } from 'stick-division';
import { seeded } from '../support/inputs.js';
import { comparisonOf } from '../support/measure.js';
import { type Section, target } from '../support/report.js';
import { AS_CSV, parsedOnly, timedPost } from './client.js';
import { startService } from './servers.js';
import type { Setup } from './setup.js';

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

/** The time of one request to a new service, and the peak of its memory above idle. */
async function onNewService(body: Buffer, k: number, isTable: boolean): Promise<{ ms: number; megabytes: number }> {
  const { url, pid, stop } = await startService();
  const check = ({ cuts, maximalPieces }: Solution): void => ok(cuts < k && maximalPieces >= k);
  // The workers are still loading when the port opens.
  await sleep(500);
  const idle = megabytesOf(pid, 'VmRSS');
  const ms = await (isTable
    ? timedPost(`${url}/solve?k=${k}`, body, check, AS_CSV)
    : timedPost(`${url}/solve`, body, check))();
  const megabytes = megabytesOf(pid, 'VmHWM') - idle;
  stop();
  return { ms, megabytes };
}

/** The bare route reads no tables, so every shape is compared with its time for the first. */
export const limits: Section<Setup> = {
  title: 'the largest requests, against a bare route that parses ten million numbers; Linux only, not with --url',
  header: ['entries', 'how many', 'body, MB', 'ms', 'bare route, ms', 'ratio', 'memory, MB', 'of the allowance'],
  async *rows({ baseline, isOwnService, n, rounds }) {
    if (process.platform !== 'linux' || !isOwnService) return;
    const bare = parsedOnly(baseline, bodyOf(SHAPES['two decimals'], 10 * n).body);
    await bare();
    for (const [name, shape] of Object.entries(SHAPES)) {
      const { body, size } = bodyOf(shape, 10 * n);
      const turns: { ms: number; megabytes: number; bareMs: number }[] = [];
      while (turns.length < Math.min(rounds, 3))
        turns.push({ ...(await onNewService(body, 50 * n, shape[1] !== undefined)), bareMs: await bare() });
      const time = comparisonOf(
        turns.map(({ ms }) => ms),
        turns.map(({ bareMs }) => bareMs),
      );
      const megabytes = Math.max(...turns.map((turn) => turn.megabytes));
      // The allowance is twice the body, and 60 bytes for each entry.
      const memory = target(`${name}, memory`, (1e6 * megabytes) / (2 * body.length + 60 * size), 'memory');
      yield [name, size, body.length / 1e6, time.ours, time.baseline, target(name, time.ratio), megabytes, memory];
    }
  },
};
