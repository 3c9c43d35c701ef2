import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../../../src/base/limits.js';
import { answerTo } from '../../../support/answer.js';
import { asks, isQuiet } from '../../../support/doubts.js';
import { tryTable } from '../../../support/tables.js';

describe('a duration is the length where no other column is', () => {
  isQuiet('split', [
    ...['time', 'Duration', 'seconds', 'Time (s)', 'duration_ms', 'RunTime'].map((header) => [
      `test,${header}\na,1.5\nb,4\n`,
      '1.5 a, 4 b',
    ]),
    ['name,time,size\na,1.5,70\nb,4,90\n', '70 a, 90 b'],
    ['name,time,start,end\na,1.5,0,70\nb,4,0,90\n', '70 a, 90 b'],
    ['name,time,duration\na,10:15,7\nb,10:16,9\n', '7 a, 9 b'],
  ]);
  asks('split', [
    ['name,seconds,duration\na,1.5,70\nb,4,90\n', 'countColumn=none', 'length-column', '1.5 a, 4 b'],
    ['file,time\na,1.5\nb,4\na,2\n', '', 'repeated-name', '3.5 a, 4 b'],
  ]);

  test.each([
    ['solve', 'time'],
    ['split', 'start time'],
  ])('but on /%s not under "%s"', (route, header) => {
    expect(tryTable(route, `name,${header}\na,1.5\nb,4\n`).kinds).toBe('no-column');
  });
});

describe('repeats=add', () => {
  const ADD = 'repeats=add';
  isQuiet('split', [
    ['file,time\na,0.1\nb,4\n"a",0.2\n', '0.3 a, 4 b', '', ADD],
    ['file,time\na,1\nA,2\né,4\ne\u0301,8\n', '1 a, 2 A, 4 é, 8 e\u0301', '', ADD],
    ['file,size\n,10\na,2\n,40\na,3\n', '10, 5 a, 40', '', ADD],
    ['file,size,qty\na,5,2\nb,7,0\na,1,3\n', '13 a, 0×0 b', '', ADD],
    ['file,size\na,1 kB\na,500 B\n', '1.5 a [kB]', '', ADD],
    ['file,size,unit\na,1,kB\nb,2,MB\na,500,B\n', '1.5 a, 2000 b [kB]', '', ADD],
    ['file,size\na,1\nb,20\na,4\nTotal,25\n', '5 a, 20 b', '5 total', ADD],
  ]);

  test.each([
    ['size\n5\n7\n', /no column has names/],
    ['name,start,end\na,5,9\na,10,12\n', /cannot be added up/],
    ['name,size\na,5 kB\na,7\n', /^Row 3.*no unit/],
  ])('is refused for %j', (text, message) => {
    expect(tryTable('split', text, ADD).refused).toMatch(message);
  });

  const ask = (text, query, more) =>
    answerTo(text, { operation: 'split', format: 'csv', query: `${ADD}&${query}`, ...more });

  test('keeps the groups of a batch apart', () => {
    const text = 'job,file,time\nx,a,1\ny,a,20\nx,a,4\ny,b,3\ny,a,7\n';
    const { results } = ask(text, 'groupColumn=job&nameColumn=file&cuts=0&plan=true', { byGroup: true });
    expect(results.map(({ solution }) => solution.plan.map(({ length }) => length.value))).toEqual([[5], [27, 3]]);
  });

  test('has the limit of a plan on the names, and not on the rows', () => {
    const { shards } = ask(
      `file,time\n${'a,3\nb,2\n'.repeat(0.55 * LIMITS.listedParts)}`,
      'parts=2&reorder=true&plan=true',
    );
    expect(shards.map(({ length }) => length.value)).toEqual([1_650_000, 1_100_000]);
  });
});
