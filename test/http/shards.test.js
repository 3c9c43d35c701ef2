import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { randomFrom } from '../support/cases.js';
import { sharedServer } from '../support/server.js';
import { scratchFolder } from '../support/shell.js';

const server = sharedServer();
const folder = scratchFolder();
const SIZES = { 'big.bin': 300_001, 'a, b.log': 4096, empty: 0, 'größe 2.txt': 70_000, 'one byte': 1 };

test.each(['parts=9', 'parts=12&step=4096', 'maxLength=10 kB', 'cuts=0'])(
  'the ranges for %s rebuild each file',
  async (query) => {
    const random = randomFrom(7);
    const names = Object.keys(SIZES);
    for (const name of names)
      writeFileSync(
        join(folder, name),
        Uint8Array.from({ length: SIZES[name] }, () => 256 * random()),
      );
    const listing = names.map((name) => `${statSync(join(folder, name)).size}\t${name}\n`).join('');
    const headers = { 'content-type': 'text/tab-separated-values', accept: 'text/csv' };
    const { text } = await server.post(`/split?unit=B&${query}`, listing, headers);

    const rows = parse(text, { columns: true, bom: true });
    for (const name of names) {
      const file = readFileSync(join(folder, name));
      const ranges = rows.filter(({ label }) => label === name);
      const shards = ranges.map(({ start, length }) => file.subarray(Number(start), Number(start) + Number(length)));
      expect(Buffer.concat(shards).equals(file), name).toBe(true);
    }
  },
);
