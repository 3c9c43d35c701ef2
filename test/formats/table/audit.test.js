import { describe, expect, test } from 'vitest';
import { answerTo } from '../../support/answer.js';
import { failureOf } from '../../support/cases.js';
import { tryChoices, tryTable } from '../../support/tables.js';

const STOCK = '3×2400, 2×1800';
const many = (rows, row) => Array.from({ length: rows }, (_, at) => `${row(at)}\n`).join('');

/** A case is a table, its query, the kinds of its doubts, and the entries that one of the choices must lead to. */
function asks(operation, cases) {
  test.each(cases)('%j with "%s" asks about %s', (text, query, kinds, intended) => {
    expect(tryTable(operation, text, query).kinds).toBe(kinds);
    const readings = tryChoices(operation, text, query);
    expect(readings.filter(({ isSettled }) => !isSettled)).toEqual([]);
    expect(readings.map(({ entries }) => entries)).toContain(intended);
  });
}

/** A case is a table, its entries, the rows that it skips, and its query. */
function isQuiet(operation, cases) {
  test.each(cases)('%j is plainly %s', (text, entries, skipped = '', query = '') => {
    expect(tryTable(operation, text, query)).toMatchObject({ entries, skipped, kinds: '' });
  });
}

describe('stock', () => {
  asks('solve', [
    ['Stock\nLength,Qty\n6000,2\n\nParts\nLength,Qty,Name\n700,4,leg\n', '', 'rows-above-header', '2×6000'],
    ['Bars,6000\nBars,4000\nName,Length,Qty\nleg,700,4\n', '', 'rows-above-header', '4×700 leg'],
    ['Length,Qty\n2400,3\n1800,2\nLength,Qty\n70,4\n', '', 'unreadable-cell', STOCK],
    ['Size,Qty,Length per bar\n16,3,2400\n12,2,1800\n', '', 'length-column', STOCK],
    ['Size,Qty,Cut to\n16,3,2400\n12,2,1800\n', '', 'length-column', STOCK],
    ['Length,Qty,Remaining length\n5000,3,2400\n5000,2,1800\n', '', 'length-column', STOCK],
    ['Length (m),Left (m)\n500,120\n500,400\n', '', 'length-column', '120, 400 [m]'],
    ['Length,Left\n500,120.5\n500,400\n', '', 'length-column', '120.5, 400'],
    ['Length (ft),Width,Inches\n8,2,6\n', '', 'length-column', '102 [in]'],
    ['Length,Length\n2400,12\n', '', 'length-column', '12'],
    ['Length,Qty,Available\n2400,5,3\n1800,2,2\n', '', 'count-column', STOCK],
    ['Length,Qty,Left\n2400,5,3\n1800,2,2\n', '', 'count-column', STOCK],
    ['Length,Zork,Total no.\n2400,7,3\n1800,4,2\n', '', 'count-column', STOCK],
    [`Length,Pcs\n${many(150, () => '5,')}6,3\n`, '', 'count-column', `${'5, '.repeat(150)}3×6`],
    ['2400\t3\n1800\t2\n', 'lengthColumn=1', 'count-column', STOCK],
    ['Length,Qty,Sets\n2400,1,3\n1800,2,\n', '', 'multiplier-column', STOCK],
    ['Length,Qty,No. of walls\n2400,1,3\n1800,1,2\n', '', 'multiplier-column', STOCK],
    ['Length,Qty,Pieces per bundle\n2400,1,3\n1800,1,2\n', '', 'multiplier-column', STOCK],
    ['Length,Qty (m)\n2400,30\n', '', 'count-unit', '2400'],
    ['Length,Qty (kg)\n2400,30\n', '', 'count-unit', '2400'],
    ['Length,Qty kg\n2400,30\n', '', 'count-unit', '2400'],
    ['UoM,Length,Qty\nkg,2400,30\n', '', 'count-unit', '2400'],
    ['Length,Qty\n2400,30.5\n', '', 'unreadable-cell', '2400'],
    ['Length,Zork\n2.4,m\n700,\n', 'unit=mm', 'unit-column', '2400, 700 [mm]'],
    ['Length,Zork\n2.4,m\n700,mm\n', 'unit=mm', 'unit-column', '2400, 700 [mm]'],
    ['Name,Length,Status\na,30,Used\nb,24,Free\nc,20,\n', '', 'gone-rows', '24 b, 20 c'],
    ['Name,Length,Status\na,30,red\nb,24,green\n', '', 'gone-rows', '24 b'],
    ['Name,Length,Zork\na,30,sold\nb,24,here\n', '', 'gone-rows', '24 b'],
    ['Name,Length,Sold\na,30,2024-03-01\nb,24,\nc,20,-\n', '', 'gone-rows', '24 b, 20 c'],
    ['Name,Length,Sold\na,30,yes\nb,24,no\n', '', 'gone-rows', '24 b'],
    ['Name,Length,Zork\na,30,no\nb,24,yes\n', '', 'gone-rows', '24 b'],
    ['Species,Length\nOak,24\nAsh,18\noak ,12\n', '', 'mixed-materials', '24 Oak, 12 oak'],
    ['Name,Dia,Length\na,12,24\nb,16,18\n', '', 'mixed-materials', '18 b'],
    ['Name,Size,Length\na,2x4,96\nb,2x6,120\n', '', 'mixed-materials', '96 a'],
    ['Length,In stock\n6000,-\n2400,3\n1800,2\n', '', 'empty-count', STOCK],
    ['Name,Length\n#old,6000\nnew,2400\n', '', 'comment', '2400 new'],
    ['Length,In stock\n6000,\n2400,3\n1800,2\n', '', 'empty-count', STOCK],
    ['Size,Height,Qty\n16,2400,3\n12,1800,2\n', '', 'length-column', STOCK],
    ['Length,Qty,Remaining\n5000,3,2400\n5000,2,1800\n', '', 'length-column', STOCK],
    ['Length (ft),,Qty\n8,6,1\n', '', 'inches-column', '102 [in]'],
    ['Length,Total\n2400,3\n1800,2\n', '', 'count-column', STOCK],
    ['Length,Notes\n2400,x3\n1800,2 pcs\n', '', 'count-column', STOCK],
    ['Length,Qty,Units\n2400,1,3\n1800,1,2\n', '', 'multiplier-column', STOCK],
    ['Length,Qty,Pieces\n2400,3,1\n1800,1,2\n', '', 'count-column', STOCK],
    ['Name,Ø,Length\na,12,24\nb,16,18\n', '', 'mixed-materials', '18 b'],
    ['Name,Length\na,6120\nb,2000\nAverage,4060\n', '', 'not-an-entry', '6120 a, 2000 b'],
    ['Length,Name,Price\n2400,a,1.5\n,b,700.5\n,c,450.5\n', '', 'empty-row', '2400 a'],
    ['Name,Length\nA,6000\nA,4500\nA: 2,10500\nB,3000\nB: 1,3000\n', '', 'total', '6000 A, 4500 A, 3000 B'],
    [
      'Name,Length,Qty\na,613,2\nb,457,3\n,2597,\nc,311,1\nd,207,2\n,725,\n',
      '',
      'total',
      '2×613 a, 3×457 b, 311 c, 2×207 d',
    ],
    ['7\t2400\n2\t1800\nX\t900\n', '', 'length-column', '2400 7, 1800 2, 900 X'],
    ['3 240\n2 180\n', '', 'number-or-cells', '3×240, 2×180'],
    [
      'Pos,Part,Size,Cut\n1,Wall unit 1 side,800x720,5\n2,Wall unit 2 side,600x720,6\n',
      'lengthColumn=3&nameColumn=none',
      'unreadable-cell unreadable-cell',
      '5, 6',
    ],
    ['length,count\n5,1\n6,2,note\n', '', 'uneven-row', '5'],
  ]);

  isQuiet('solve', [
    ['Qty,Unit length,Total length\n3,2400,7200\n2,1800,3600\n', STOCK],
    ['Length per piece,Qty\n2400,3 pcs\n1800,2x\n', STOCK],
    ['Length,On hand\n2400,x3\n1800,2 Stk.\n', STOCK],
    ['Length,Qty\n[mm],pcs\n2400,3\n1800,2\n', `${STOCK} [mm]`],
    ['Length,Length UOM,Width unit\n2.4,m,in\n', '2.4 [m]'],
    ['# Yard\n# length,qty,name\nlength,qty\n2400,3\n// sold out, see May\n1800,2\n', STOCK, '5 note'],
    ['Name,Length\n# old,6000\nnew,**2400**\n', '2400 new', '2 note'],
    ['Length,Qty\nin mm,Stk\n2400,3\n1800,2\n', `${STOCK} [mm]`],
    ['Length,Qty,No. of holes,Net weight\n2400,3,4,9.5\n1800,2,6,7.5\n', STOCK],
    ['Oak:2400 Ash:1800', '2400 Oak, 1800 Ash'],
    ['Oak: 2400, Old ash: 1800', '2400 Oak, 1800 Old ash'],
    ['Oak:485 1/2\n', '485.5 Oak'],
    ['# length,qty\n2400,3\n1800,2\n', STOCK],
    ['# Yard\n2400\n1800\n', '2400, 1800', '1 note'],
    ['Name,Length\n#4 bar,2400\n/a,5\n', '2400 #4 bar, 5 /a'],
    ['Job,1234\nLength,Qty\n2400,3\n1800,2\n', STOCK],
    ['Oak,24\nAsh,18\nShelf: 2,12\n', '24 Oak, 18 Ash, 12 Shelf: 2'],
    ['Rack,Length\nLoft,2400\n', '2400 Loft'],
    ['Rack,Material,Length\nLoft,Oak,2400\nShed,oak,1800\n', '2400 Oak, 1800 oak'],
    ['Material,Length\nOak,5\nOak,6\nTotal,11\n', '5 Oak, 6 Oak', '4 total'],
    ['Name,Length,Material cost\na,5,1\nb,6,2\n', '5 a, 6 b'],
    ['length_in,length\n150.0,"12\'-6"""\n', '150 [in]'],
    ['Length (mm),Length (in)\n2400,94.5\n1800,\n', '2400, 1800 [mm]'],
    ['Size,Qty,Zork\n2400,3,7200\n1800,2,3600\n', STOCK],
    ['Length,Qty,Zork,Sets,Sold,Status\n2400,3,17,1,no,new\n1800,2,4,1,no,new\n', STOCK],
    ['Length,Zork\n5,101\n6,102\n7,103\n9,104\n', '5, 6, 7, 9'],
    ['Length,Zork,Code,Blip,Blop\n5,1,31,007,5%\n6,1,17,012,7%\n', '5, 6'],
    ['Name,Length,Grade,Rotate\na,5,B,yes\nb,6,B,no\n', '5 a, 6 b'],
    ['Name,Length,Zork\na,5,mm\n', '5 a [mm]', '', 'unit=mm'],
    ['Name,Length,Zork\na,5 m,mm\n', '5 a [m]'],
    ['Name,Length,Price\na,5,1.5\n,,1.5\n', '5 a', '3 empty'],
    ['Length,Qty,Sets\n2400,1,3\n1800,2,\n', STOCK, '', 'multiplierColumn=Sets'],
    ['Name,Length\nTotal,5\nb,6\nc,7\nSum,13\n', '5 Total, 6 b, 7 c', '5 asked', 'keepRows=2&skipRows=5-'],
    ['Name,Length\nA total,11\na,5\nb,6\nB total,7\nc,7\n', '5 a, 6 b, 7 c', '2 total, 5 total'],
  ]);
});

describe('sizes', () => {
  asks('split', [
    [
      '-rw-r--r-- 1 ann staff 9000 Mar  3 10:15 a b.bin\n-rw-r--r-- 1 ann staff 3000 Mar  3 10:16 c.bin\n',
      '',
      'no-column',
      '9000 a b.bin, 3000 c.bin',
    ],
    [
      'total 12\n-rw-r--r-- 1 ann staff 9000 Mar  3 10:15 a.bin\n-rw-r--r-- 1 ann staff 3000 Mar  3 10:16 c.bin\n',
      '',
      'no-column',
      '9000 a.bin, 3000 c.bin',
    ],
    [' 120  950  9000 a.txt\n  40  320  3000 b.txt\n', '', 'length-column', '9000 a.txt, 3000 b.txt'],
    ['1311 -rw-r--r-- 9000 a.x\n1377 -rw-r--r-- 3000 b.x\n', '', 'length-column', '9000, 3000'],
    ['track name=x\nchr1\t1000\t1600\n', '', 'no-column', '600@1000 chr1'],
    ['chr1 1000 1600\nchr2 5000 5300\n', '', 'no-column', '600@1000 chr1, 300@5000 chr2'],
    ['9000\t./a/b\n50000\t./a\n', '', 'folders', '9000 ./a/b'],
    ['1\t90000\n2\t60000\n', '', 'no-column', '90000 1, 60000 2'],
    ['chr1\t1000\t1600\nchr2\t5000\t5300\n', '', 'no-column', '600@1000 chr1, 300@5000 chr2'],
    ['1\t1000\t1600\n2\t5000\t5300\n', '', 'no-column', '600@1000 1, 300@5000 2'],
    ['chrom,start,end,length\nchr1,1000,1600,600\n', '', 'start-column', '600@1000 chr1'],
    ['90000\t1\n6OOOO\t2\n70000\t4\n', '', 'length-column', '1 90000, 2 6OOOO, 4 70000'],
    ['1.5M\ta.log\n', '', 'rounded-sizes', '1.5 a.log [m]'],
  ]);

  isQuiet('split', [
    ['90\td/e/a.bin\n130\td/e\n30\td/b\n200\td/\n200\ttotal\n', '90 d/e/a.bin, 30 d/b', '2 folder, 4 folder, 5 total'],
    ['200\td\n90\td/a\n7\tdd\n', '90 d/a, 7 dd', '1 folder'],
    ['200\td\n90\td/a\n', '200 d, 90 d/a', '', 'keepRows=1'],
    ['9000\t2024-03-01\n3000\t2024-03-02\n', '9000 2024-03-01, 3000 2024-03-02'],
    ['90\tlength\n30\t"x.txt\n20\t2023\n10\t1999\n', '90 length, 30 "x.txt, 20 2023, 10 1999'],
    ['  90 Lee, Ann.pdf\n  30 3 x 4;a\n 120 total\n', '90 Lee, Ann.pdf, 30 3 x 4;a', '3 total'],
    ['10\t90000\n2\t60000\nX\t30000\n', '90000 10, 60000 2, 30000 X'],
    ['#chrom\tchromStart\tchromEnd\nchr1\t1000\t1600\nchr1\t0\t7\n', '600@1000 chr1, 7 chr1'],
    ['Key,Start (kB),End (kB)\na,1,3\n', '2@1 a [kB]'],
    ['Key,Size,Start,Zork\nraw/a,9000,0,2.5\n', '9000 raw/a'],
    ['chrA\t9000\t6\t60\n', '9000 chrA', '', 'lengthColumn=2'],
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
});

describe('one election', () => {
  const PARTIES = 'Party,Votes\nA,5000\nB,3100\n';
  const VOTES = 'A 5000, B 3100';
  asks('apportion', [
    [`${PARTIES}Did not vote,4300\n`, '', 'not-an-entry', VOTES],
    ['Party,Votes\nA,5000\nBlank,70\nB,3100\n', '', 'not-an-entry', VOTES],
    ['Party,Votes\nA,5000\nBlank,70\nInvalid,9\nB,3100\n', '', 'not-an-entry not-an-entry', 'A 5000, Blank 70, B 3100'],
    [`${PARTIES}Blank votes,70\nInvalid,9\n`, 'threshold=0.05', 'blank-votes', VOTES],
    [
      'Name,Population\nRealm,101229\nNorth,50668\nA,30211\nB,20457\nSouth,50561\nC,50561\n',
      '',
      'total',
      'A 30211, B 20457, C 50561',
    ],
    [
      'Name,Population\nX,7310567\nNorth,5066811\nA,3021107\nB,2045704\nY,9122003\n',
      '',
      'total',
      'X 7310567, A 3021107, B 2045704, Y 9122003',
    ],
    [
      'State,Population\nTexas,29113\nUnion,40437\nUtah,3271\nVermont,8053\n',
      '',
      'total',
      'Texas 29113, Utah 3271, Vermont 8053',
    ],
    ['Party,Candidate,Votes\nRed,Ann,61\nBlue,Cy,11\nRed,Bob,3.5\n', '', 'repeated-name', 'Red 64.5, Blue 11'],
    ['Party,Votes\nRed,61\nRED,3\n', '', 'spelling', 'Red 64'],
    ['Precinct,Valid votes,Red,Blue\n1,306,200,106\n2,337,137,200\n', '', 'votes-column', 'Red 337, Blue 306'],
    ['Precinct,Votes,Red,Blue\nN,306,200,106\nS,337,137,200\n', '', 'votes-column', 'Red 337, Blue 306'],
    ['Party,North,South\nRed,200,137\nBlue,106,200\n', '', 'no-column', 'Red 337, Blue 306'],
    ['Party,Votes,Votes 2017\nA,5000,7\nB,3100,9\n', '', 'votes-column', 'A 7, B 9'],
    ['Party,Tally,%\nA,5000,61.7\nB,3100,38.3\n', '', 'votes-column', VOTES],
    ['state,pop2019\nA,5000\nB,3100\n', '', 'no-column', VOTES],
    ['Zork,Blip,Votes\nA,x1,5000\nB,x2,3100\n', '', 'name-column', VOTES],
    ['Party,Votes,Zork\nA,5000,no\nB,3100,yes\n', 'threshold=0.4', 'exemption-column', VOTES],
    ['Party,Votes,Cap\nA,5000,9\nB,3100,9\n', '', 'bound-column', VOTES],
    ['Party,Votes,Exempt,Exempt\nA,5000,no,yes\nB,3100,no,no\n', '', 'exemption-column', VOTES],
    ['Party,Votes,Postal,Total\nA,4000,1000,5000\nB,3000,100,3100\n', '', 'votes-column', VOTES],
    ['Candidate,Affiliation,Votes\nAnn,A,3000\nBo,A,2000\nCy,B,3100\n', '', 'name-column', VOTES],
    ['Year,Party,Votes\n2017,A,1\n2017,B,2\n2021,A,5000\n2021,B,3100\n', '', 'repeated-name', VOTES],
    ['Country,Population\nUnion,9802\nA,5000\nB,3100\nC,1700\n', '', 'total', `${VOTES}, C 1700`],
    [`${PARTIES}C,1700\nStemgerechtigden,15000\n`, '', 'not-an-entry', `${VOTES}, C 1700`],
    ['Party,Votes\nA,61\nB,4.6\n', 'threshold=0.05', 'percentages', 'A 61, B 4.6'],
    ['A:1,200\nB:900\n', '', 'decimal-mark', 'A 1200, B 900'],
    ['A:36.412\nB:912\n', '', 'decimal-mark', 'A 36412, B 912'],
  ]);

  isQuiet('apportion', [
    ['Wahlvorschlag;Stimmen;Anteil;Sitze\nA;5000;61,7;6\nB;3100;38,3;4\nC;x;;\n', VOTES, '4 empty'],
    ['Party,Votes\nBlank,70\nInvalid,9\nA,5000\nB,3100\n', VOTES, '2 note, 3 note'],
    ['State,Population,Urban,Rural\nA,5000,4000,1000\nB,3100,3000,100\n', VOTES],
    ['stcd,2000,2010\nA,7,5000\nB,9,3100\n', VOTES, '', 'votesColumn=2010'],
    ['Party,Votes,Zork\nA,5000,no\nB,3100,yes\n', VOTES],
    ['A: 5000\nB=3100\n', VOTES],
    ['A:5000 B:3100', VOTES],
    ['A:46%\nB:35,5%\n', 'A 46%, B 35.5%'],
    ['Party,Votes,Total votes\nA,5000,8100\nB,3100,8100\n', VOTES],
    ['Green Party 5000\n3100 Old Left\n', 'Green Party 5000, Old Left 3100'],
    [
      'District,Party,Votes\nN,A,4000\nN,B,100\nN,Total,4100\nS,B,3000\nS,A,1000\n',
      VOTES,
      '4 total',
      'districtColumn=District',
    ],
    ['Party,Votes\nA,5\nA,6\n', 'A 5, A 6', '', 'districtColumn=none'],
    ['Party,Votes\n,5\n,6\nA,2\n', '5, 6, A 2', '', 'repeats=add'],
  ]);

  const seatsOf = (text, query) =>
    answerTo(text, {
      operation: 'apportion',
      format: 'csv',
      query: `method=dhondt&seats=20&threshold=0.05&${query}`,
    }).parties.map(({ seats }) => seats);

  test.each(['Votes (%)\nA,57\nB,4.8', 'Share\nA,0.57\nB,0.048\nC,0', 'Votes\nA,57%\nB,4.8 %'])(
    'in %j, 4.8%% misses a threshold of 5%%',
    (rows) => {
      expect(seatsOf(`Party,${rows}\n`, '').slice(0, 2)).toEqual([20, 0]);
    },
  );

  test.each([
    ['Party,Votes\nA,4500\nB,3000\nOthers,900\n', { skipRows: '4', totalVotes: '8400' }],
    ['Party,Votes\nA,4500\nB,3000\nBlank votes,205\n', { skipRows: '4', totalVotes: '7705' }],
    ['Party,Votes\nA,4500\nB,3000\nTotal,9000\n', { skipRows: '4', totalVotes: '9000' }],
    ['Party,%\nA,45\nB,30\nOthers,9\n', { skipRows: '4' }],
  ])('the first choice for %j keeps the votes in the total', (text, set) => {
    expect(tryTable('apportion', text, 'threshold=0.05').doubts[0].choices[0].set).toEqual(set);
  });

  test.each([
    ['Party,N,S\nA,60%,40%\nB,40%,60%\n', 'layout=party-rows', /Percentages of different districts/],
    ['Party,Votes\nA,60%\nA,40\n', 'repeats=add', /Row 3.*Percentages and numbers/],
    [
      'Party,Votes,Max seats\nA,60,3\nA,40,4\n',
      'repeats=add',
      /Row 3, column "Max seats": Another row of this party says 3/,
    ],
    ['List 2 360\nA: 5', '', /^Line 1: .*with a colon/],
  ])('%j with "%s" is refused', (text, query, message) =>
    expect(tryTable('apportion', text, query).refused).toMatch(message),
  );

  test('a bound holds for a party whose rows are added up, whichever row has it', () => {
    expect(seatsOf('Party,Votes,Max seats\nA,60,\nB,10,\nA,40,4\n', 'repeats=add')).toEqual([4, 16]);
  });
});

describe('districts', () => {
  const VOTES = 'N A 600, N B 350, S A 100, S B 900';
  const WIDE = 'Party,N,S\nA,600,100\nB,350,900\n';
  asks('apportion/districts', [
    ['Zork,A,B\nN,600,350\nS,100,900\n', 'seats=5', 'layout', VOTES],
    ['Zork,A,B\nN,600,350\nS,100,900\n', 'seats=N:4,S:5', 'seats', VOTES],
    ['District,Zork,A,B\nN,957,600,357\nS,1000,100,900\n', 'seats=5', 'total', VOTES.replace('350', '357')],
    ['District,Eligible persons,A,B\nN,1500,600,350\nS,1700,100,900\n', 'seats=5', 'not-an-entry', VOTES],
    [
      'District,Roll,A,B\nN,1500,600,350\nS,1700,100,900\nW,90,1,2\n',
      'seats=5',
      'not-an-entry',
      `${VOTES}, W A 1, W B 2`,
    ],
    ['District,A,B,Others\nN,600,350,7\nS,100,900,9\n', 'seats=5', 'not-an-entry', VOTES],
    ['District,A,B,Total\nN,600,350,990\nS,100,900,1000\n', 'seats=5', 'total', VOTES],
    [
      'District,A,B\nN,60412,30218\nS,50931,110207\nRealm,111343,140425\n',
      'seats=5',
      'total',
      'N A 60412, N B 30218, S A 50931, S B 110207',
    ],
    ['District,Seats,A,Change UK\nN,3,600,350\nS,2,100,900\n', '', 'unused-votes', VOTES.replaceAll('B', 'Change UK')],
    [
      'District,List 1,V1,List 2,V2\nN,A,600,B,350\nS,B,900,A,100\n',
      'seats=5',
      'unused-votes',
      'N V1 600, N V2 350, S V1 900, S V2 100',
    ],
    ['District,Seats,A,ID\nN,3,600,350\nS,2,100,900\n', '', 'unused-votes', VOTES.replaceAll('B', 'ID')],
    ['District,A,B\nNation,700,1250\nN,600,350\nS,100,900\n', 'seats=5', 'total', VOTES],
    [
      'District,Precinct,Party,Votes\nN,1,A,500\nN,2,A,100\nN,1,B,350\nS,3,A,100\nS,3,B,900\n',
      'seats=5',
      'district-column',
      VOTES,
    ],
    [`${WIDE}Seats,4,5\n`, 'seats=9', 'seats', VOTES],
    ['District,Seats,A,B\nN,4,600,350\nS,5,100,900\n', 'seats=9', 'seats', VOTES],
    ['District,M,A,B\nN,4,6000,3500\nS,5,1000,9000\n', '', 'seats', VOTES.replace(/\d+/g, '$&0')],
    ['District,Party,Votes,Seats\nN,A,600,3\nN,B,350,1\nN,Total,950,4\n', '', 'seats', 'N A 600, N B 350'],
    ['District,Party,Votes\nN,A,500\nN,B,350\nS,A,100\nS,B,900\nN,A,100\n', 'seats=5', 'repeated-name', VOTES],
    ['District,Party,Votes\nN,A,600\nn,B,350\nS,a,100\nS,B,900\n', 'seats=5', 'spelling spelling', VOTES],
    ['Zork,Party,Votes\nN,A,600\nS,B,900\n', 'seats=5', 'no-column', 'N A 600, S B 900'],
    ['N,600,350\nS,100,900\n', 'seats=5&layout=district-rows', 'header', 'N B 600, N C 350, S B 100, S C 900'],
  ]);

  isQuiet('apportion/districts', [
    ['District,Party,Tally\nN,A,600\nN,B,350\nS,A,100\nS,B,900\n', VOTES, '', 'seats=5'],
    ['District,Zork,Votes\nN,A,600\nN,B,350\nS,A,100\nS,B,900\n', VOTES, '', 'seats=5'],
    ['Zork,Party,Votes\nN,A,600\nN,B,350\nS,A,100\nS,B,900\nTotal,Total,1950\n', VOTES, '6 total', 'seats=5'],
    ['District,Seats,A,B,C\nN,4,600,350,x\nS,5,100,900,.\n', VOTES],
    ['Code,District,Year,A,A seats,B,B seats\n7,N,2020,600,3,350,1\n3,S,2020,100,0,900,3\n', VOTES, '', 'seats=4,3'],
    [
      'N,4,600,350\nS,5,100,900\n',
      'N C 600, N D 350, S C 100, S D 900',
      '',
      'header=none&layout=district-rows&seatsColumn=2',
    ],
    [
      'Zork,N,S\nA,600,100\nB,350,900\nC,,\nD,1,\n',
      'N A 600, N B 350, N D 1, S A 100, S B 900',
      '4 empty',
      'seats=4,5',
    ],
    ['Party,N,S\nSeats for All,600,100\nSeats,4,5\n', 'N Seats for All 600, S Seats for All 100'],
    ['District,Seats,A\nBlanco,2,375\nTravis,3,91\n', 'Blanco A 375, Travis A 91'],
    ['District,Electorate,Invalid,A,B\nN,1500,7,600,350\nS,1700,9,100,900\n', VOTES, '', 'seats=5'],
    ['District,A,B,C\nN,600,350,7\nS,900,100,9\n', 'N A 600, N B 350, N C 7, S A 900, S B 100, S C 9', '', 'seats=5'],
    [
      'District,ANC,DA,EFF\nN,60,3,1\nS,90,1,2\nW,7,1,1\n',
      'N ANC 60, N DA 3, N EFF 1, S ANC 90, S DA 1, S EFF 2, W ANC 7, W DA 1, W EFF 1',
      '',
      'seats=5',
    ],
    ['District,Seats,A,PCT\nN,3,600,350\n', 'N A 600, N PCT 350'],
    ['District,Seats,A,B\nN,4,600,350\nS,5,100,900\n', VOTES, '', 'nameColumn=1'],
    ['District,A %,B %\nN,60,35\n', 'N A % 60%, N B % 35%', '', 'seats=5'],
  ]);

  test('the votes of Others stay in the total of each district', () => {
    const text = 'Party,N,S\nA,600,100\nB,40,900\nOthers,360,1\n';
    const { set } = tryTable('apportion/districts', text, 'seats=20&threshold=0.05').doubts[0].choices[0];
    expect(set).toEqual({ skipRows: '4', totalVotes: '1000,1001' });
    const query = `method=dhondt&seats=20&threshold=0.05&${new URLSearchParams(set)}`;
    const { districts } = answerTo(text, { operation: 'apportion/districts', format: 'csv', query });
    expect(districts[0].parties[1]).toMatchObject({ seats: 0, qualified: false });
    expect(tryTable('apportion/districts', WIDE, 'seats=5&totalVotes=2000').refused).toMatch(
      /one number for each district/,
    );
  });

  test('a name in a header is refused if it is too long, and not cut short', () => {
    expect(tryTable('apportion/districts', `Party,${'x'.repeat(201)},S\nA,1,2\n`, 'seats=1').refused).toMatch(
      /201; the maximum is 200/,
    );
  });

  test('the report names the columns of votes, and why the others are not', () => {
    const { table } = tryTable('apportion/districts', 'District,A,B,B %,Total\nN,6,3,33,9\nS,1,9,90,10\n', 'seats=5');
    expect(table).toMatchObject({
      layout: 'district-rows',
      votesColumns: ['A', 'B'],
      ignored: ['B %', 'Total'],
      whyIgnored: ['derived', 'total'],
    });
  });
});

test('strict turns each warning into an error with the same choices', () => {
  const text = 'Length,Times,Material\n24,3,Oak\n18,2,Ash\n';
  const { doubts } = tryTable('solve', text);
  expect(doubts).toHaveLength(2);
  const error = failureOf(() => answerTo(text, { format: 'csv', query: 'k=2&strict=true' }));
  expect(error.toProblem()).toMatchObject({ status: 400, errors: doubts.map((doubt) => ({ pointer: '', ...doubt })) });
  expect(tryTable('solve', 'Length,Qty\n2400,3\n1800,2\n', 'strict=true').entries).toBe(STOCK);
});
