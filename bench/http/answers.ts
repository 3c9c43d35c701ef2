import { equal, ok } from 'node:assert';
import { LONG_ANSWERS } from '../support/long-answers.js';
import { compare } from '../support/measure.js';
import { compared, type Section } from '../support/report.js';
import { timedText, toBody } from './client.js';
import type { Setup } from './setup.js';

const NDJSON = { 'content-type': 'application/x-ndjson' };

const untimed = (json: string): string => json.replace(/,"timing":\{[^}]*\}/g, '');
const linesOf = (items: object[]): string => items.map((item) => `${JSON.stringify(item)}\n`).join('');

export const answers: Section<Setup> = {
  title: 'long answers, against a bare route that parses the request and serialises a ready-made answer',
  header: ['answer', 'service, ms', 'bare route, ms', 'ratio', 'MB'],
  async *rows({ service, baseline, n, rounds }) {
    for (const make of LONG_ANSWERS) {
      const { name, path, request, answer, lines } = make(n);
      const body = toBody(request);
      const sizes: Record<string, number> = {};
      const same = (format: string, expected: string) => (text: string) => {
        sizes[format] = text.length;
        ok(untimed(text) === untimed(expected), `${name}: the ${format} differs from the library's answer`);
      };
      const json = JSON.stringify(answer);
      const posts: Record<string, () => Promise<number>> = {
        JSON: timedText(service + path, body, same('JSON', json)),
      };
      if (lines !== undefined) {
        const check = (csv: string): void => {
          sizes.CSV = csv.length;
          equal(csv.split('\n').length - 1, lines);
        };
        posts.CSV = timedText(service + path, body, check, { accept: 'text/csv' });
      }
      if ('instances' in request && 'results' in answer) {
        const check = same('NDJSON', linesOf(answer.results as object[]));
        posts.NDJSON = timedText(service + path, Buffer.from(linesOf(request.instances as object[])), check, NDJSON);
      }
      await timedText(`${baseline}/prepare`, Buffer.from(json), () => {})();
      const bare = timedText(`${baseline}/prepared`, body, same('bare', json));
      const results = await compare(2 * rounds, bare, Object.values(posts));
      for (const [at, format] of Object.keys(posts).entries())
        yield [...compared(`${name}, as ${format}`, results[at]), sizes[format] / 1e6];
    }
  },
};
