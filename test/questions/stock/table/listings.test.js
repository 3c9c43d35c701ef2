import { describe, expect, test } from 'vitest';
import { answerTo } from '../../../support/answer.js';
import { asks, isQuiet, many } from '../../../support/doubts.js';
import { tryChoices, tryTable } from '../../../support/tables.js';

const FILES = '900 a b.json, 300 c.json';

describe('folders and summary lines are no files', () => {
  const ls = (date, lead = '') =>
    `${lead}drwxr-xr-x 2 dev dev 4096 ${date} .\n-rw-r--r-- 1 dev dev 900 ${date} a b.json\n-rw-r--r--@ 1 dev dev 300 ${date} c.json\n`;
  isQuiet('split', [
    [ls('Jun  2 09:10', 'total 20\n'), FILES, '1 total, 2 folder'],
    [ls('Jun  2  2019'), FILES, '1 folder'],
    [ls('2. Jun 09:10'), FILES, '1 folder'],
    [ls('2025-01-05 08:00', 'Found 3 items\n'), FILES, '1 note, 2 folder'],
    [ls('2025-01-05 08:00:12.000000000 +0100'), FILES, '1 folder'],
    [ls('Jun  2 09:10'), FILES, '1 folder', 'header=none&delimiter=space&lengthColumn=5&nameColumn=9'],
    [
      '   900  2025-01-05T08:00:12Z  gs://b/a\n          gs://b/old/\nTOTAL: 1 objects, 900 bytes (900 B)\n',
      '900 gs://b/a',
      '2 folder, 3 total',
    ],
    ['      PRE old/\n2025-01-05 08:00:12  900 a b.json\n2025-01-05 08:00:12  300 c.json\n', FILES, '1 folder'],
  ]);
});

describe('a listing keeps its names', () => {
  isQuiet('split', [
    ['Kind,Run,Size\nraw,R1,900\nraw,R2,300\n', '900 R1, 300 R2'],
    ['Owner,Zv,Size\nann,a.txt,900\nbob,b.txt,300\n', '900 a.txt, 300 b.txt'],
  ]);
  asks('split', [
    ['Run,Zv,Size\nR1,paired,900\nR2,single,300\n', '', 'name-column', '900 paired, 300 single'],
    ['id,Zv,Size\n17,a.txt,900\n4,b.txt,300\n', '', 'name-column', '900 a.txt, 300 b.txt'],
  ]);
});

describe('sizes from du -h', () => {
  const SIZES = '4 a.log, 1536 b.log, 0.5 c.log [KiB]';
  asks('split', [['4.0K\ta.log\n1.5M\tb.log\n512\tc.log\n', 'unit=KiB', 'rounded-sizes unreadable-cell!', SIZES]]);
  asks('split', [['0\ta.log\n1.5M\tb.log\n', '', 'rounded-sizes', '0 a.log, 1572864 b.log [B]']]);

  test('are never offered to be dropped', () => {
    const sets = tryTable('split', '4.0K\ta.log\n1.5M\tb.log\n').doubts.flatMap(({ choices }) =>
      choices.map(({ set }) => set),
    );
    expect(sets.filter((set) => 'skipRows' in set)).toEqual([]);
  });
});

describe('inclusive ends', () => {
  const PAGES = 'Name,From,To\na,1,12\nb,13,13\n';
  asks('split', [
    [PAGES, '', 'ends', '12@1 a, 1@13 b'],
    ['Name,Start,End,Zv\na,101,900,800\n', 'countColumn=none', 'ends', '800@101 a'],
    ['Name,Start,End\na,1,900\nb,1,300\n', '', 'ends', '900@1 a, 300@1 b'],
  ]);
  isQuiet('split', [['Name,Start,End\na,0,12\nb,12,20\nc,21,30\n', '12 a, 8@12 b, 9@21 c']]);

  const ask = (answerAs, query) =>
    answerTo(PAGES, { operation: 'split', format: 'csv', answerAs, query: `ends=inclusive&step=1&${query}` });
  test('are given in the same way in CSV and text', () => {
    expect(ask('csv', 'parts=3').split('\r\n').slice(1, 4)).toEqual(['a,1,6,6,1,', 'a,7,12,6,1,', 'b,13,13,1,1,']);
    expect(ask('csv', 'parts=1&span=true').split('\r\n').slice(1, 3)).toEqual(['1,a,1,12,12,,0', '1,b,13,13,1,,1']);
    expect(ask('text', 'parts=1&span=true')).toMatch(/a +1 +12\n +b +13 +13\n/);
    expect(ask('text', 'parts=3&offsets=true')).toMatch(/a +7 +12 /);
  });

  test('must be whole', () => {
    expect(tryTable('split', 'Start,End\n1,2.5\n', 'ends=inclusive').refused).toMatch(/whole number/);
  });
});

describe('a row is a total or a folder only where du or wc would have written it so', () => {
  const AB = '100\ta.csv\n200\tb.csv\n';
  const ab = '100 a.csv, 200 b.csv';
  const ls = (size, name) => `-rw-r--r-- 1 dev dev ${size} Jun  2 09:10 ${name}\n`;
  isQuiet('split', [
    [`${AB}300\tall.csv\n`, `${ab}, 300 all.csv`],
    [`300\tall.csv\n${AB}`, `300 all.csv, ${ab}`],
    [`${AB}300\t./total\n`, `${ab}, 300 ./total`],
    [`${AB}70\ttotal sales.csv\n`, `${ab}, 70 total sales.csv`],
    ['10417\ta.x\n20533\tb.x\n7001\tc.x\n37951\tjoined.x\n', '10417 a.x, 20533 b.x, 7001 c.x, 37951 joined.x'],
    ['File,Size\na.csv,100\nb.csv,200\nall.csv,300\n', `${ab}, 300 all.csv`],
    ['a.csv: 100\nb.csv: 200\nsum.csv: 300\n', `${ab}, 300 sum.csv`],
    [ls(100, 'a.csv') + ls(200, 'b.csv') + ls(300, 'total'), `${ab}, 300 total`],
    [`${AB}300\ttotal\n`, ab, '3 total'],
    [`${AB}7\ttotal\n5\tc.x\n312\ttotal\n`, `${ab}, 7 total, 5 c.x`, '5 total'],
    [`${AB}300\tinsgesamt\n`, ab, '3 total'],
    [`${AB}300\ttotal\n5\tc.x\n6\td.x\n11\ttotal\n`, `${ab}, 5 c.x, 6 d.x`, '3 total, 6 total'],
    ['File,Size\na.csv,100\nb.csv,200\nTotal,300\n', ab, '4 total'],
    ['100\tNorth\n200\tSouth\n300\tTotal\n', '100 North, 200 South', '3 total'],
  ]);
  asks('split', [
    [`300\ttotal\n${AB}`, '', 'total', ab],
    [`${AB}300\tall\n`, '', 'total', ab],
    ['File,Size\na.csv,100\nb.csv,200\nall,300\n', '', 'total', `${ab}, 300 all`],
    [`${AB}300\ttotal\n9\tcount\n`, '', 'total', `${ab}, 9 count`],
    [`${AB}300\ttotal\n9\tmin.js\n`, '', 'total!', `${ab}, 300 total, 9 min.js`],
    ['File,Size\na.csv,100\nb.csv,200\nTotal,300\nmin.js,9\n', '', 'total!', `${ab}, 9 min.js`],
    ['200\td\n90\td/a\n', '', 'folders', '200 d, 90 d/a'],
    ['90\td/a\n20\td\n', '', 'folders', '90 d/a, 20 d'],
  ]);

  test('each run of wc has a total, also far from the ends of the list', () => {
    const runOf = (name) => `${many(30, (at) => `${at + 1} ${name}/${at}.x`)}465 total\n`;
    expect(tryTable('split', ['a', 'b', 'c'].map(runOf).join(''))).toMatchObject({
      skipped: '31 total, 62 total, 93 total',
      kinds: '',
    });
  });

  test('a row in doubt as a total is counted, unless it is named as in a spreadsheet', () => {
    expect(tryTable('split', `${AB}300\tTotal\n`)).toMatchObject({ entries: ab, kinds: 'total' });
    expect(tryTable('split', `${AB}300\tsum\n`).entries).toBe(`${ab}, 300 sum`);
  });

  test('one word settles many folders', () => {
    const text = Array.from({ length: 30 }, (_, at) => `4096\td${at}\n${at + 1}\td${at}/a\n`).join('');
    const readings = tryChoices('split', text).map(({ entries, kinds, query }) => [
      entries.split(', ').length,
      kinds,
      query,
    ]);
    expect(readings).toEqual([
      [30, '', 'skipRows=folders'],
      [60, '', 'keepRows=folders'],
    ]);
  });
});
