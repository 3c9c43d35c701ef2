import { ok } from 'node:assert';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compare, timed } from '../support/measure.js';
import { BUILD } from '../support/product.js';
import { compared, type Section } from '../support/report.js';
import type { Setup } from './setup.js';

/** The label, the length and the count of an entry, and how they are typed. */
type Spelling = (at: number, count: number) => [cells: string, line: string];

const millimetres = (at: number): number => 600 + ((at * 7919) % 5401);

const SPELLINGS: Record<string, Spelling> = {
  '3 x 2400': (at, count) => [`,${millimetres(at)},${count}`, `${count} x ${millimetres(at)}`],
  'Board 7: 3 x 2400': (at, count) => [
    `Board ${at},${millimetres(at)},${count}`,
    `Board ${at}: ${count} x ${millimetres(at)}`,
  ],
  '(3) 8\' 4 1/2" oak': (at, count) => {
    const length = `${1 + (at % 19)}' ${at % 11} ${1 + 2 * (at % 8)}/16"`;
    return [`oak,${length},${count}`, `(${count}) ${length} oak`];
  },
};

/** The whole way from a request's bytes to its answer's. The library does not export it, and another build may lack it. */
type Answer = (call: object, budget: object) => { body: (string | Uint8Array)[] };
const loadAnswer = async (): Promise<Answer> =>
  (await import(pathToFileURL(resolve(BUILD, 'dist/pipeline/answer.js')).href)).answer;

/** Both forms of a list must give the same length. */
function solving(answer: Answer, lines: string[], lengths: Set<string>): () => number {
  const call = {
    path: 'solve',
    format: 'csv',
    query: 'k=1000',
    answerAs: 'json',
    bytes: Buffer.from(lines.join('\n')),
  };
  return timed(
    () => answer(call, { spend() {} }).body,
    (body) => {
      const [length] = /"cutLength":[^}]+/.exec(Buffer.from(body[0]).toString()) ?? [];
      ok(length !== undefined && lengths.add(length).size === 1, length);
    },
  );
}

export const typed: Section<Setup> = {
  title: '4 MiB of typed lines, against the same list as CSV',
  header: ['lines like', 'typed, ms', 'CSV, ms', 'ratio'],
  async *rows({ n, rounds }) {
    const answer = await loadAnswer();
    for (const [name, spell] of Object.entries(SPELLINGS)) {
      const [table, lines] = [['Name,Length,Qty'], [] as string[]];
      for (let bytes = 100; bytes < (4 * 2 ** 20 * n) / 1e6; ) {
        const [cells, line] = spell(lines.length, 1 + (lines.length % 7));
        table.push(cells);
        lines.push(line);
        bytes += line.length + 1;
      }
      const lengths = new Set<string>();
      const [result] = await compare(rounds, solving(answer, table, lengths), [solving(answer, lines, lengths)]);
      yield compared(name, result);
    }
  },
};
