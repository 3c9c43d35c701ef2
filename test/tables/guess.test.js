import { describe, expect, test } from 'vitest';
import { Doubts } from '../../src/tables/layout/doubts.js';
import { answerTo } from '../support/answer.js';
import { failureOf } from '../support/cases.js';
import { choicesOf, readSticks, readVotes } from '../support/tables.js';

const STOCK = '3×2400, 2×1800';
const VOTES = 'A 360, B 280';

test('the answer says how the table was read', () => {
  expect(readSticks('Yard\nName,Length,Width,Qty,\nOak,2400,90,3,\nAsh,1800,90,2,x\nTotal,4200,,5\n').table).toEqual({
    header: 2,
    columns: { length: 'Length', count: 'Qty', label: 'Name' },
    ignored: ['Width', 'E'],
    whyIgnored: ['other', 'constant'],
    skipped: [{ row: 5, reason: 'total' }],
    warnings: [],
    options: {
      delimiter: 'comma',
      decimal: 'point',
      header: '2',
      lengthColumn: 'Length',
      inchesColumn: 'none',
      countColumn: 'Qty',
      multiplierColumn: 'none',
      nameColumn: 'Name',
      unitColumn: 'none',
      enabledColumn: 'none',
      groupColumn: 'none',
    },
  });
});

describe('what is plain is read without a warning', () => {
  test.each([
    'Länge;Anzahl',
    'Laenge;Stk.',
    'LONGUEUR;QUANTITE',
    'Long.;Qté',
    'Largo;Cant.',
    'Lunghezza;Q.tà',
    'Comprimento;Qtde',
    'Lengte;Aantal',
    'Długość;Ilość',
    'Dlugosc;szt.',
    'Délka;Počet',
    'Längd;Antal',
    'Længde;Stk',
    'Pituus;Kpl',
    'Длина;Кол-во',
    'Zuschnittlänge;Stückzahl',
    'Length;On hand',
    'Length;No. of pieces',
    'stockLength;StockQty',
    'Board length;qty_in_stock',
    'L;Units',
  ])('the header %s', (header) => {
    expect(readSticks(`${header}\n2400;3\n1800;2\n`)).toMatchObject({ entries: STOCK, warnings: '' });
  });

  test.each([
    'Partei;Stimmen',
    'Liste;Voix',
    'Partido;Votos',
    'Partito;Voti',
    'Partij;Aantal stemmen',
    'Komitet;Głosy',
    'Strana;Počet hlasů',
    'Parti;Röster',
    'Puolue;Äänet',
    'Партия;Голоса',
    'County;Population 2020',
  ])('the header %s', (header) =>
    expect(readVotes(`${header}\nA;360\nB;280\n`)).toMatchObject({ entries: VOTES, warnings: '' }),
  );

  test.each([
    ['Name,Length,Width\na,2400,90\n', '2400 a'],
    ['Length,Unit price,Breite\n2400,12,90\n', '2400'],
    ['No.,Length\n1,2400\n2,1800\n', '2400, 1800'],
    [',length\n0,2400\n1,1800\n', '2400, 1800'],
    ['Length,Qty,On hand\n2400,3,3\n', '3×2400'],
    ['1\t2400\n2\t1800\nX\t900\n', '2400 1, 1800 2, 900 X'],
    ['3 x 2400\n2 x 1800\n', STOCK],
    ['2400 mm oak\n1800 mm ash\n', '2400 oak, 1800 ash [mm]'],
    ['2 1/2 old oak\n', '2.5 old oak'],
    ['8', '8'],
    ['Size,Length\n2x4,96\n', '96 2x4'],
    ['a,x,100\nb,y,10\n', '100 a, 10 b'],
    ['File,Size (bytes)\na,70\n', '70 a [B]'],
    ['Length (ft),Inches\n8,6\n10,\n,11 1/2\n', '102, 120, 11.5 [in]'],
    ['Length (ft),Length (in)\n8,6\n', '102 [in]'],
    ['Length (ft),Inches\n8,96\n', '8 [ft]'],
    ['Feet\n8\n', '8 [ft]'],
    ['"Длина, мм"\n6000\n', '6000 [mm]'],
    ['Length（mm）\n6000\n', '6000 [mm]'],
    ['lengthInMm\n6000\n', '6000 [mm]'],
    ['Länge;Einheit\n2,4;m\n30;cm\n', '2.4, 0.3 [m]'],
    ['Length,Unit of measure\n3,yd\n3,ft\n', '3, 1 [yd]'],
    ['length,Stock_Qty\n5,6\n', '6×5'],
    ['length,count\n5,NA\n6,\\N\n', '5, 6'],
    ['Length (mm)\n2 400\n1 800\n', '2400, 1800 [mm]'],
    ['chr1\t2400\nchrX\t1800\n', '2400 chr1, 1800 chrX'],
    ['2400\t./a b.bin\n1800\t./2024\n', '2400 ./a b.bin, 1800 ./2024'],
    [' 2400 a b.txt\n 1800 c.txt\n 4200 total\n', '2400 a b.txt, 1800 c.txt'],
    ['Yard\nOak,2400\nAsh,1800\n', '2400 Oak, 1800 Ash'],
    ['S,100\nM,200\nL,300\nXL,450\n', '100 S, 200 M, 300 L, 450 XL'],
    ['2.4,m,oak\n30,cm,ash\n', '2.4 oak, 0.3 ash [m]'],
    ['      3 2400\n      2 1800\n', STOCK],
    ['8,7,6\n', '8, 7, 6'],
    ['8;7,5;6', '8, 7.5, 6'],
    ['8 7 6', '8, 7, 6'],
    ['2 1/2', '2.5'],
    ['1 m 20 cm', '120 [cm]'],
    ['| length | qty |\n|---:|:--|\n| 2400 | 3 |\n| 1800 | 2 |\n', STOCK],
    [' length | count \n--------+-------\n   2400 |     3\n   1800 |     2\n(2 rows)\n\n', STOCK],
    [' length \n--------\n   2400\n(1 row)\n', '2400'],
    [
      '+--------+-----+\n| length | qty |\n+--------+-----+\n|   2400 |   3 |\n|   1800 |   2 |\n+--------+-----+\n',
      STOCK,
    ],
    [
      '┌────────┬─────┐\n│ length │ qty │\n├────────┼─────┤\n│ 2400   │ 3   │\n│ 1800   │ 2   │\n└────────┴─────┘\n',
      STOCK,
    ],
    ['length  qty\n------  ---\n2400    3  \n1800    2  \n', STOCK],
    ['   length  qty\n0    2400    3\n1    1800    2\n', STOCK],
    ['"length" "count"\n"1" 2400 3\n"2" 1800 2\n', STOCK],
    ['length,count\noak,2400,3\nash,1800,2\n', '3×2400 oak, 2×1800 ash'],
    ['length,count\n1,5,\n2,6,\n', '5×1, 6×2'],
    [`${'deep/'.repeat(50)}\t70\n`, `70 ${'deep/'.repeat(50)}`],
  ])('%j', (text, entries) => expect(readSticks(text)).toMatchObject({ entries, warnings: '' }));

  test.each([
    ['A,360\nB,280\n', ''],
    ['    360 A\n    280 B\n', ''],
    ['State,1960\nA,360\nB,280\n', 'votesColumn=1960'],
    ['Party,Votes,Votes (%)\nA,360,56\nB,280,44\n', ''],
    ['State,Region,Population\nA,North,360\nB,South,280\n', ''],
    ['Party,Votes,Threshold exempt\nA,360,ja\nB,280,\n', ''],
  ])('the votes %j', (text, query) => expect(readVotes(text, query)).toMatchObject({ entries: VOTES, warnings: '' }));
});

describe('another reading gets a warning, and each option that it names settles it', () => {
  const check = (read) => (text, entries, cause) => {
    const reading = read(text);
    expect(reading).toMatchObject({ entries, warnings: expect.stringMatching(cause) });
    const settled = choicesOf(reading).map((option) => read(text, option));
    expect(settled.map(({ warnings }) => warnings)).toEqual(settled.map(() => ''));
    expect(settled.map((each) => each.entries)).toContain(entries);
  };

  test.each([
    ['Length,Amount\n2400,3\n1800,2\n', '2400, 1800', /"Amount" may be their number/],
    ['Length,No.\n2400,1\n1800,2\n', '2400, 1800', /"No." may be their number/],
    ['Length,Stock\n2400,6000\n', '2400', /"Stock" may be their number/],
    ['Size,Line count\n2400,3\n', '3×2400', /may count something else/],
    ['Size,L\n12,2400\n', '2400', /could be "Size"/],
    ['Size,Board length\n38,2400\n', '2400', /could be "Size"/],
    ['length,size\n5,6\n', '5', /could be "size"/],
    ['96,120,144\n', '96, 120, 144', /"96,120,144" could be one number or several.*read as several/],
    ['800 600 400', '800, 600, 400', /could be one/],

    ['Name,Length (mm)\nEiche,2.400\nTanne,950\n', '2400 Eiche, 950 Tanne [mm]', /read as thousands/],
    ['Name,Length\nEiche,2.400\nTanne,950\n', '2.4 Eiche, 950 Tanne', /read as a decimal/],
    ['      3 240\n      2 180\n', '3×240, 2×180', /could be one number or two.*read as several/],
    ['Length,Qty,On hand\n2400,3,9\n', '3×2400', /could be "On hand"/],
    ['24 dm\n', '24 dm', /since it is no unit/],
    ['1.5M\t./a\n', '1.5 ./a [m]', /read as metres/],
  ])('%j', check(readSticks));

  test.each([
    ['District,Party,Votes\nN,A,6\nN,B,4\nS,A,1\nS,B,9\n', 'A 6, B 4, A 1, B 9', /more than once beside "District"/],
    ['Party,Votes,Zone\nA,6,N\nA,1,S\nB,4,N\nB,9,S\n', 'A 6, A 1, B 4, B 9', /"A" stands more than once/],
    ['Ville,2020\nA,360\n', 'Ville 2020, A 360', /Row 1 may be the header/],
  ])('the votes %j', check(readVotes));

  test('a header of numbers', () => {
    const text = 'a\t100\nb\t10\n';
    const reading = readSticks(text, 'lengthColumn=100');
    expect([reading.entries, choicesOf(reading)]).toEqual(['10 b', ['header=none&lengthColumn=2', 'header=1']]);
    expect(readSticks(text, 'header=none&lengthColumn=2')).toMatchObject({ entries: '100 a, 10 b', warnings: '' });
  });
});

describe('what has no likely reading is refused, and the advice loses no row', () => {
  test.each([
    ['2400\t3\n1800\t2\n', STOCK],
    ['3;2400\n2;1800\n', STOCK],
    ['3 2400\n2 1800\n', STOCK],
    ['2400,3\n1800,2\n', STOCK],
    ['2400,3,Oak\n1800,2,Ash\n', '3×2400 Oak, 2×1800 Ash'],
    ['a\t2400\t6\t60\nb\t1800\t2446\t60\n', '2400 a, 1800 b'],

    ['Maat;Aantal\n2400;3\n1800;2\n', STOCK],
    ['Cut to;Qty\n2400;3\n1800;2\n', STOCK],
    ['length,Pcs,Anzahl\n2400,3,1\n1800,2,1\n', STOCK],
    ['Length\n2400\nSource: yard\n', '2400'],
  ])('%j', (text, entries) => {
    const error = failureOf(() => readSticks(text));
    expect(error.code).toBe('INVALID_REQUEST');
    expect(readSticks(text, choicesOf(error)[0]).entries).toBe(entries);
  });

  test.each(['length qty name\n2400 3 oak\n1800 ash\n', '8,7,6\n5,4\n'])('%j', (text) =>
    expect(failureOf(() => readSticks(text)).code).toBe('INVALID_REQUEST'),
  );

  test('a year over the votes', () => {
    expect(choicesOf(failureOf(() => readVotes('State,1960\nA,360\n')))[0]).toBe('votesColumn=1960');
    expect(readVotes('State,1960\nA,360\n', 'votesColumn=1960')).toMatchObject({ entries: 'A 360', warnings: '' });
  });
});

describe('every guess has an override', () => {
  test.each([
    ['Name,Len,Qty\nOak,2400,2\n', 'lengthColumn=2', '2×2400 Oak'],
    ['a,b\n2400,3\n', 'lengthColumn=A&countColumn=2', '3×2400'],
    ['length,count\n2400,3\n', 'countColumn=none', '2400'],
    ['name,length,unit\na,24,m\n', 'nameColumn=none&unitColumn=none', '24'],
    ['Length (ft),Inches\n8,6\n', 'inchesColumn=none', '8 [ft]'],
    ['5,1\nlength,count\n6,2\n', 'header=2', '2×6'],
    ['2019,2020\n6,7\n', 'header=1&lengthColumn=2020&countColumn=none', '7'],
    ['length\n6\n', 'header=none&skipRows=1', '6'],
    ['length,enabled\n6,no\n', 'skipRows=none', '6'],
    ['length\n1\n2\n3\n4\n5\n', 'skipRows=5-6,3', '1, 3'],
    ['8,7\n', 'delimiter=comma', '8, 7'],
  ])('%j with %s', (text, query, entries) => expect(readSticks(text, query)).toMatchObject({ entries, warnings: '' }));

  test.each([
    ['header=0', /header: Give the number/],
    ['header=2', /Row 2 is empty|No column/],
    ['skipRows=3-1', /skipRows: Give numbers from 1/],
    ['countColumn=9', /No column has the header or position "9"/],
    ['sheet=1', /Only a workbook/],
  ])('%s is refused', (query, message) =>
    expect(failureOf(() => readSticks('length\n\n6\n', query)).message).toMatch(message),
  );
});

test('a decimal comma that shows late holds for the rows before', () => {
  expect(readSticks('length;name\n1.200;a\n2,5;b\n').entries).toBe('1200 a, 2.5 b');
});

test('the lists stop at 100, and say how many more there are', () => {
  const text = `length,count${',x'.repeat(103)}\n5,1\n${',2\n'.repeat(150)}`;
  const { table } = readSticks(text);
  expect([table.ignored, table.skipped].map(({ length }) => length)).toEqual([100, 100]);
  expect(table).toMatchObject({ moreIgnored: 3, moreSkipped: 50 });
  expect(table.warnings).toMatchObject([{ choices: [{ set: { skipRows: '3-152' } }] }]);
  const typed = readSticks('12 x 8\n'.repeat(150)).table;
  expect(typed.warnings).toMatchObject([{ cause: expect.stringContaining('2, 3, 4, 5, 6 and 144 more') }]);
  const doubts = new Doubts();
  for (let row = 1; row <= 150; row++) doubts.add({ kind: 'total', cause: 'A total?', choices: [], row });
  expect(doubts.settle(false)).toMatchObject({ warnings: { length: 100 }, more: 50 });
});

test('a drawing prints the warnings, as text', () => {
  const svg = answerTo('Length,<i>\n2400,3\n', { format: 'csv', query: 'k=7', answerAs: 'svg' });
  expect(svg).toContain('Warning: Each row was counted once, but &#34;&#60;i&#62;&#34;');
});

test.each([
  [`length${',x'.repeat(16_384)}\n5\n`, /columns in row 1 is 16,385; the maximum is 16,384/],
  [`length,note\n5,${'x'.repeat(2 ** 20)}\n`, /bytes in row 2 is 1,048,578; the maximum is 1,048,576/],
  [`length,label\n5,${'x'.repeat(4097)}\n`, /Row 2, column "label".* 4,097; the maximum is 4,096/],
])('a table over a limit is refused with the figure: %#', (text, message) => {
  expect(failureOf(() => readSticks(text))).toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringMatching(message),
  });
});
