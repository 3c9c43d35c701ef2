import { describe, expect, test } from 'vitest';
import { answerTo } from '../support/answer.js';
import { failureOf } from '../support/cases.js';
import { tryChoices, tryTable } from '../support/tables.js';

const many = (rows, row) => Array.from({ length: rows }, (_, at) => `${row(at)}\n`).join('');

test.each([
  ['solve', 'Length,Qty\n="24",="3"\n', '', '3×24'],
  ['solve', 'Length (ft),Inches\n0,0\n1 ft,6 in\n2,1 ft\n', '', '18, 36 [in]'],
  ['solve', 'Length,Unit\n24,m\n', '', '24 [m]'],
  ['solve', 'Length (boards)\n24\n', '', '24'],
  ['solve', 'Length,Enabled\n24,\n18,no\n12,no\n', 'keepRows=3', '24, 18'],
  ['solve', 'Length,Name\n24\n\u00a0\n18,b\n', '', '24, 18 b'],
  ['solve', 'Length,Note\n24,"two\nlines, 5 more"\n', '', '24 two\nlines, 5 more'],
  ['solve', 'Length,Qty\n24,2, \u00a0\n', '', '2×24'],
  ['solve', 'Length|Qty\n===|===\n24|2\n:-:|:-:\n', '', '2×24'],
  ['solve', 'Name,Length\n# a,5,see, the yard\nb,6\n', '', '6 b'],
  ['solve', 'Length,Qty\n24,2\n,0\n', '', '2×24'],
  ['solve', 'No,Length,Width\n1,24,9\n2,,0\n3,,0\n4,0,9\n5,0,9\n', '', '24'],
  ['solve', '5\td\n3\td/a\n', '', '5 d, 3 d/a'],
  ['split', 'Size,Path\n5,d\n3,d/a\n', '', '5 d, 3 d/a'],
  ['split', 'd\t5\nd/a\t3\n', '', '5 d, 3 d/a'],
  ['split', 'Start,End (kB)\n,3\n1000 B,3\n', '', '3, 2@1 [kB]'],
  ['apportion', 'Party,Share\nA,31.125\nB,4.875%\n', '', 'A 31.125%, B 4.875%'],
  ['apportion', 'Party,Votes\nA,31.125%\nB,NA\n', '', 'A 31.125%'],
  ['apportion/districts', 'To fill,4,5\nParty,N,S\nA,6,1\n', 'seatsRow=1&header=2', 'N A 6, S A 1'],
])('/%s reads %j with "%s" as %s', (operation, text, query, entries) => {
  expect(tryTable(operation, text, query)).toMatchObject({ entries, kinds: '' });
});

describe('where no number shows the decimal mark', () => {
  test.each([
    ['Length,Qty\n1.205,1\n950,1\n', '1.205, 950', ''],
    ['Length\n1.200 m\n950 m\n', '1.2, 950 [m]', ''],
    ['Length (m)\n1.200\n', '1.2 [m]', ''],
    ['Length\n1.200\n', '1.2', ''],
    ['Length (mm),Qty\n1.205,1\n', '1.205 [mm]', ''],
    ['Length (mm),Qty\n1.200,1\n', '1.2 [mm]', 'decimal-mark'],
    ['Length (mm),Qty\n1.205,1\n950,1\n', '1.205, 950 [mm]', 'decimal-mark'],
    ['Length\tQty\n1.205\t1\n950\t1\n', undefined, 'decimal-mark'],
  ])('%j is %s', (text, entries, kinds) => {
    const reading = tryTable('solve', text);
    expect([reading.entries, reading.kinds]).toEqual([entries, kinds]);
  });

  test.each(['0.125', '1234.567', '.125', '1.25', '1.2345', '1.5 m', '１．５'])('a later %s shows it', (later) => {
    expect(tryTable('solve', `Length;Qty\n1.200;1\n${later};1\n`, 'unit=m')).toMatchObject({ kinds: '' });
  });
});

test.each([
  ['solve', 'Length,Qty\n24,2 m\n', '', /Row 2, column "Qty"/],
  ['solve', 'Length (ft),Inches\n8,6\n8,5 cm\n', '', /Give feet and inches here, not "cm"/],
  ['solve', 'Length\n512K\n', '', /unknown unit/],
  ['solve', 'Length,Unit\n2,m\n3,\n', 'unit=mm', /Row 3, column "Unit"/],
  ['solve', 'Length,Unit\n2,m\n3,pcs\n', 'unit=mm&unitColumn=2', /Row 3, column "Unit"/],
  ['solve', 'Length,Wood\n2,\n', 'where=Wood:Oak', /are all empty/],
  ['apportion/districts', 'Party,N,S\nA,6,1\nTotal,6,x1\n', 'seats=1', /Row 3, column "S"/],
  [
    'apportion/districts',
    'District,Party,Votes,Min seats\nN,A,6,\nS,B,1,2\n',
    'seats=3&maxSeats=1',
    /^Row 3, .*maximum/,
  ],
])('/%s refuses %j with "%s"', (operation, text, query, message) => {
  expect(tryTable(operation, text, query).refused).toMatch(message);
});

test('a bad cell offers to drop its column, even one that an option chose', () => {
  const setsOf = (query) =>
    tryTable('solve', 'Length,Qty\n24,2\n18,many\n12,few\n9,1\n', query).doubts.map(({ choices }) =>
      choices.map(({ set }) => set),
    );
  expect(setsOf('')).toEqual([[{ skipRows: '3' }, { skipRows: '3-4' }, { countColumn: 'none' }], [{ skipRows: '4' }]]);
  expect(setsOf('countColumn=Qty')[0].at(-1)).toEqual({ countColumn: 'none' });
});

test('a total beneath a hundred skipped rows is counted, and one above them is listed', () => {
  const { table } = tryTable('solve', `Name,Length\nTotal,11\n${many(120, () => 'x,0')}a,5\nb,6\n`);
  expect([table.skipped[0], table.moreSkipped]).toEqual([{ row: 2, reason: 'total' }, 21]);
});

test('a column is judged by all its rows, past the values that are kept', () => {
  const kindsOf = (later) =>
    tryTable(
      'solve',
      `Name,Length,Zork\n${many(70, (at) => `a,5,${7 * at + 2}`)}${many(200, (at) => `a,5,${later(at)}`)}`,
    ).kinds;
  expect([kindsOf((at) => at + 3), kindsOf((at) => `note ${at}`)]).toEqual(['count-column', '']);
});

test('numbers that rise in leaps are not the numbers of the rows', () => {
  expect(tryTable('solve', 'Length,Zork\n5,1\n6,2\n7,5\n9,12\n').kinds).toBe('count-column');
});

test('a material is audited though an option makes it the label', () => {
  expect(tryTable('solve', 'Material,Length\nOak,5\nAsh,6\n', 'nameColumn=Material').kinds).toBe('mixed-materials');
});

test('an error about a whole list has no row, and no warnings beside it unless there are some', () => {
  const { errors } = failureOf(() => answerTo('Length\n5\n', { format: 'csv', query: 'k=9&kerf=5' }));
  expect(errors).toMatchObject([{ kind: 'too-few-pieces' }]);
  expect(errors[0].row).toBeUndefined();
});

test('many names are told apart, and the same ones are found', () => {
  const text = `Party,Votes\n${many(6000, (at) => `P${(at * 7) % 3000},1`)}`;
  const { parties } = answerTo(text, {
    operation: 'apportion',
    format: 'csv',
    query: 'seats=3000&method=hare&repeats=add',
  });
  expect([parties.length, parties.every(({ seats }) => seats === 1)]).toEqual([3000, true]);
});

test('counts that happen to run from 2 to 5 are asked about, before columns that are known to be something else', () => {
  const { choices } = tryTable('solve', 'Width,Length,Zork\n90,5,2\n90,6,3\n90,7,4\n90,9,5\n').doubts[0];
  expect(choices.map(({ set }) => set.countColumn)).toEqual(['Zork', 'Width', 'none']);
});

test('a name in a listing is whole, though every name has a space', () => {
  const text =
    '-rw-r--r-- 1 ann staff 9000 Mar  3 10:15 Part 1.txt\n-rw-r--r-- 1 ann staff 3000 Mar  3 10:16 Part 2.txt\n';
  expect(tryTable('split', text, 'lengthColumn=5&nameColumn=9').entries).toBe('9000 Part 1.txt, 3000 Part 2.txt');
});

test('a folder with files that are not listed is asked about, however large the others are', () => {
  const kindsOf = (size) => tryTable('split', `9000\tsrc/http/routes\n${size}\tsrc/http\n900000\tsrc/solver\n`).kinds;
  expect([kindsOf(9000 + 4096), kindsOf(20_000)]).toEqual(['', 'folders']);
});

test('a column under an unknown header is watched to the last row, however many values it has', () => {
  const rows = many(5000, (at) => `a,5,${3 * at}.5,note ${at}`) + many(6000, (at) => `a,5,${3 * at}.5,${(at % 7) + 2}`);
  const { table } = tryTable(
    'solve',
    `Name,Length,Price,Zork\n${rows.replace('note 0', '3').replace('note 1\n', '4\n')}`,
  );
  expect(table.whyIgnored).toEqual(['other', 'doubted']);
});

test('a typed poll with decimal commas is never read as names that end in a number without a word', () => {
  expect(tryTable('apportion', 'CDU 31,5 %\nSPD 16 %\nGrüne 11 %\nFDP 4,6 %\nLinke 8 %\n')).toMatchObject({
    entries: 'CDU 31.5%, SPD 16%, Grüne 11%, FDP 4.6%, Linke 8%',
    kinds: '',
  });
  expect(tryChoices('apportion', 'CDU 31,5\nFDP 4,6\n').map(({ entries, kinds }) => [entries, kinds])).toEqual([
    ['CDU 31 5, FDP 4 6', ''],
    ['CDU 31.5, FDP 4.6', ''],
  ]);
  expect(tryTable('solve', 'Shelf 1,2400\nShelf 2,90\n').kinds).toBe('');
});
