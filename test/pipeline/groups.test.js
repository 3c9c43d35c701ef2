import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { answerTo } from '../support/answer.js';
import { failureOf } from '../support/cases.js';
import { command } from '../support/command.js';
import { tryChoices, tryTable } from '../support/tables.js';

const STOCK = 'Wood,Section,Length\nOak,45:45,24\nPine,45:45,30\n oak ,70:70,36\n,70:70,48\n';
const POOLED = 'groupColumn=none&nameColumn=none';

describe('where', () => {
  test.each([
    ['where=wood:OAK', '24, 36', '3 filtered, 5 filtered'],
    ['where=Wood:Oak&where=1:Pine', '24, 30, 36', '5 filtered'],
    ['where=Wood:Oak&where=Section:45:45', '24', '3 filtered, 4 filtered, 5 filtered'],
    ['where=Wood:', '48', '2 filtered, 3 filtered, 4 filtered'],
  ])('%s keeps %s', (where, entries, skipped) => {
    expect(tryTable('solve', STOCK, `${where}&${POOLED}`)).toMatchObject({ entries, skipped, kinds: '' });
  });

  test('that matches nothing lists the values, and offers them', () => {
    const query = `where=Section:70:70&where=Wood:Teak&${POOLED}`;
    expect(tryTable('solve', STOCK, query).refused).toMatch(/"Wood:Teak". The values in "Wood" are "Oak" and "Pine"\./);
    expect(tryChoices('solve', STOCK, query)[0].entries).toBe('36');
  });

  test('names the columns where it names none of them', () => {
    expect(tryTable('solve', STOCK, 'where=Oak').refused).toMatch(/The columns are "Wood", "Section" and "Length"/);
  });

  test('leaves out a total of more rows than it kept', () => {
    expect(tryTable('solve', 'Name,Length,Sold\na,5,\nb,6,x\nTotal,11,\n', 'where=Sold:')).toMatchObject({
      entries: '5 a',
      skipped: '3 filtered, 4 total',
    });
  });

  test('works on votes', () => {
    expect(tryTable('apportion', 'Year,Party,Votes\n2017,A,5\n2021,A,6\n', 'where=Year:2021')).toMatchObject({
      entries: 'A 6',
      table: { filters: ['Year:2021'] },
    });
  });
});

describe('a table as a batch', () => {
  const batchOf = (text, query) => answerTo(text, { format: 'csv', byGroup: true, query });

  test('has an instance for each group, which is answered as its rows alone are', () => {
    const { results, solved, table } = batchOf(STOCK, 'k=4&groupColumn=Wood');
    expect([results.map(({ id }) => id), solved, table.columns.group]).toEqual([['Oak', 'Pine', ''], 3, 'Wood']);
    const { timing: _, ...solution } = results[0].solution;
    expect(solution).toEqual(answerTo({ sticks: [24, 36], k: 4 }));
  });

  test('fails a group by itself, with the row of its fault', () => {
    const { results, failed } = batchOf('Wood,Length\na,5 m\nb,1 m\nc,5 m\nc,7\n', 'k=2&groupColumn=1&kerf=1m');
    expect([failed, results[1].error.code, results[2].error.errors[0].row]).toEqual([2, 'INFEASIBLE', 5]);
  });

  test('is refused as a whole for a fault in its query, or without a column of groups', () => {
    expect(failureOf(() => batchOf(STOCK, 'k=x&groupColumn=Wood')).errors[0].pointer).toBe('/k');
    expect(failureOf(() => batchOf(STOCK, 'k=2')).errors[0].choices.map(({ set }) => set.groupColumn)).toEqual([
      'Wood',
      'Section',
    ]);
  });

  test('is where /solve sends a column of groups', () => {
    expect(tryTable('solve', STOCK, 'groupColumn=Wood').refused).toMatch(/\/solve\/batch/);
  });

  test('is printed by the command, group by group', async () => {
    const { code, stdout } = await command(
      'solve -k 4 --no-plan --group-column Wood --where Wood:oak --where Wood:pine',
      { input: STOCK },
    );
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/^== Oak ==\n4 pieces of 12\n.*\n\n== Pine ==\n4 pieces of 7.5\n/),
    ]);
  });
});

describe('groups as CSV', () => {
  const asCsv = (text, query, operation = 'solve') =>
    answerTo(text, { operation, format: 'csv', answerAs: 'csv', byGroup: true, query: `groupColumn=Wood&${query}` });
  const lines = (...rows) => rows.map((row) => `${row}\r\n`).join('');

  test('have the group first, and the rows that each group would have by itself', () => {
    expect(asCsv('Wood,Length\noak,8\n=ash,6 m\noak,4', 'k=3')).toBe(
      lines(
        'group,label,length,count,pieces,cuts,leftover,cutLength,unit,error',
        'oak,,8,1,2,1,0,4,,',
        'oak,,4,1,1,0,0,4,,',
        "'=ash,,6,1,3,2,0,2,m,",
      ),
    );
  });

  test('give a group that fails one row with its error, in its place', () => {
    const [header, first, second, third] = parse(asCsv('Wood,Length\nash,1\noak,9\nelm,2', 'k=2&kerf=3'));
    expect([first, second, third].map((row) => row.length)).toEqual(Array(3).fill(header.length));
    expect([first[0], second[0], third[0]]).toEqual(['ash', 'oak', 'elm']);
    expect([first.at(-1), second.at(-1)]).toEqual([expect.stringContaining('leaves nothing'), '']);
  });

  test('have only the group and its error where all fail', () => {
    expect(parse(asCsv('Wood,Length\nash,1', 'k=2&kerf=3'))[0]).toEqual(['group', 'error']);
  });

  test('list the parts of a split', () => {
    expect(asCsv('Wood,Size\nä,4\nb,3', 'parts=2', 'split')).toBe(
      `\ufeff${lines('group,label,start,end,length,count,unit,error', 'ä,,0,2,2,1,,', 'ä,,2,4,2,1,,', 'b,,0,1.5,1.5,1,,', 'b,,1.5,3,1.5,1,,')}`,
    );
  });
});
