import { expect, test } from 'vitest';
import { answerTo } from '../../../support/answer.js';
import { failureOf } from '../../../support/cases.js';
import { asks, isQuiet } from '../../../support/doubts.js';
import { tryTable } from '../../../support/tables.js';

asks('split', [
  [' 120  950  9000 a.txt\n  40  320  3000 b.txt\n', '', 'no-column!', '9000 a.txt, 3000 b.txt'],
  ['1311 -rw-r--r-- 9000 a.x\n1377 -rw-r--r-- 3000 b.x\n', '', 'length-column', '9000 a.x, 3000 b.x'],
  ['track name=x\nchr1\t1000\t1600\n', '', 'no-column!', '600@1000 chr1'],
  ['chr1 1000 1600\nchr2 5000 5300\n', '', 'no-column!', '600@1000 chr1, 300@5000 chr2'],
  ['9000\t./a/b\n50000\t./a\n', '', 'folders', '9000 ./a/b'],
  ['1\t90000\n2\t60000\n', '', 'no-column!', '90000 1, 60000 2'],
  ['chr1\t1000\t1600\nchr2\t5000\t5300\n', '', 'no-column!', '600@1000 chr1, 300@5000 chr2'],
  ['1\t1000\t1600\n2\t5000\t5300\n', '', 'no-column!', '600@1000 1, 300@5000 2'],
  ['chrom,start,end,length\nchr1,1000,1600,600\n', '', 'start-column', '600@1000 chr1'],
  ['90000\t1\n6OOOO\t2\n70000\t4\n', '', 'length-column', '1 90000, 2 6OOOO, 4 70000'],
  ['1.5M\ta.log\n', '', 'rounded-sizes', '1.5 a.log [m]'],
  ['File,MB,Zork\na,9000,5\n', 'countColumn=none', 'length-column', '5 a'],
  ['File,Size,Zork\na,9000,3\n', '', 'count-column', '3×9000 a'],
  ['File,Size,Zork\na,9,kB\n', '', 'unit-column', '9 a [kB]'],
  ['Name,Begin,Stop,Length\nchr1,1000,1600,600\n', '', 'start-column', '600@1000 chr1'],
]);

isQuiet('split', [
  ['90\tPart 1 draft.txt\n', '90 Part 1 draft.txt'],
  ['90 01 Intro.mp3\n30 02 Song.mp3\n', '90 01 Intro.mp3, 30 02 Song.mp3'],
  ['90\td/e/a.bin\n130\td/e\n30\td/b\n200\td/\n200\ttotal\n', '90 d/e/a.bin, 30 d/b', '2 folder, 4 folder, 5 total'],
  ['90\td/a\n200\td\n7\tdd\n', '90 d/a, 7 dd', '2 folder'],
  ['200\td\n90\td/a\n', '200 d, 90 d/a', '', 'keepRows=1'],
  ['9000\t2024-03-01\n3000\t2024-03-02\n', '9000 2024-03-01, 3000 2024-03-02'],
  ['90\tlength\n30\t"x.txt\n20\t2023\n10\t1999\n', '90 length, 30 "x.txt, 20 2023, 10 1999'],
  ['  90 Lee, Ann.pdf\n  30 3 x 4;a\n 120 total\n', '90 Lee, Ann.pdf, 30 3 x 4;a', '3 total'],
  ['10\t90000\n2\t60000\nX\t30000\n', '90000 10, 60000 2, 30000 X'],
  ['#chrom\tchromStart\tchromEnd\nchr1\t1000\t1600\nchr1\t0\t7\n', '600@1000 chr1, 7 chr1'],
  ['Key,Start (kB),End (kB)\na,1,3\n', '2@1 a [kB]'],
  ['Key,Size,Start,Zork\nraw/a,9000,0,2.5\n', '9000 raw/a'],
  ['chrA\t9000\t6\t60\n', '9000 chrA', '', 'lengthColumn=2'],
  ['90\t2023\n30\t2024\n20\ta.txt\n', '90 2023, 30 2024, 20 a.txt'],
  ['90\t01 Intro.mp3\n30\t02 Song.mp3\n', '90 01 Intro.mp3, 30 02 Song.mp3'],
  ['5\ta/x\n7\tb/x\n9\tbc/x\n5\ta\n7\tb\n9\tbc\n3\tdc\n', '5 a/x, 7 b/x, 9 bc/x, 3 dc', '4 folder, 5 folder, 6 folder'],
  [
    '-rw-r--r-- 1 ann staff 9000 Mar  3 10:15 Part 1 draft.txt\n-rw-r--r-- 1 ann staff 3000 Mar  3 10:16 c.txt\n',
    '9000 Part 1 draft.txt, 3000 c.txt',
    '',
    'header=none&delimiter=space&lengthColumn=5&nameColumn=9',
  ],
]);

test('du -h is sent to du -b', () => {
  expect(tryTable('split', '1.5M\ta.log\n512K\tb.log\n').refused).toMatch(/^Row 2.*"512K".*du -b/);
});

test('lengths and ends do not go together', () => {
  expect(tryTable('split', 'a,b\n1,2\n', 'lengthColumn=a&endColumn=b').refused).toMatch(/not both/);
});

test('an error after a doubtful reading has the doubt too', () => {
  const { errors } = failureOf(() =>
    answerTo('size,record_count\n9000,120\n', { operation: 'split', format: 'csv', query: 'parts=4' }),
  );
  expect(errors.at(-1)).toMatchObject({ kind: 'count-column', choices: [{}, { set: { countColumn: 'none' } }] });
});
