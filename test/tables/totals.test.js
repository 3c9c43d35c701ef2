import { describe, expect, test } from 'vitest';
import { failureOf } from '../support/cases.js';
import { asks, isQuiet, many } from '../support/doubts.js';
import { choicesOf, readSticks, readVotes } from '../support/tables.js';

const PARTIES = 'A,360\nB,280\nC,140\n';
const VOTES = 'A 360, B 280, C 140';
const REGIONS = 'Name,Population\nNorth,48213\nSouth,31907\nEast,22451\n';

describe('a total is skipped and listed', () => {
  test.each([
    'Total',
    'TOTAL1',
    'All',
    'All parties',
    'Totaal',
    'Gesamtergebnis',
    'Razem',
    'Celkem',
    'I alt',
    'Yhteensä',
    'Итого:',
    '**Total**',
    'Σ',
    '',
  ])('last or first, as %j', (name) => {
    expect(readVotes(`Party,Votes\n${PARTIES}${name},780\n`)).toMatchObject({
      entries: VOTES,
      skipped: '5 total',
      warnings: '',
    });
    expect(readVotes(`Party,Votes\n${name},780\n${PARTIES}`)).toMatchObject({
      entries: VOTES,
      skipped: '2 total',
      warnings: '',
    });
  });

  test.each([
    [
      `${PARTIES}Total,780\nValid votes,780\nInvalid/blank votes,9\nTotal votes,789\nRegistered voters/turnout,1500\n`,
      '5 total, 6 total, 7 note, 8 total, 9 note',
    ],
    [`${PARTIES}Invalid votes,9\nTotal,789\nRegistered voters,1500\n`, '5 note, 6 total, 7 note'],
    [
      `Wahlberechtigte,1500\nWähler,789\nUngültige Stimmen,9\nGültige Stimmen,780\n${PARTIES}`,
      '2 note, 3 note, 4 note, 5 total',
    ],
    [`${PARTIES}Total,780\nSource: census 2020\nNote,see above\n`, '5 total, 6 note, 7 note'],
  ])('with the rows about the turnout and the notes in %j', (rows, skipped) => {
    expect(readVotes(`Party,Votes\n${rows}`)).toMatchObject({ entries: VOTES, skipped, warnings: '' });
  });

  test.each([
    ['name,length\noak,5\nTotal,5\n', '5 oak', '3 total'],
    ['name,length\noak,5\nTotal length,5\n', '5 oak', '3 total'],
    ['name,length\noak,5\nOak Total,5\nash,6\n', '5 oak, 6 ash', '3 total'],
    [
      'name,length\na,5\nb,2\nSubtotal,7\nc,6\nSubtotal,6\nGrand Total,13\n',
      '5 a, 2 b, 6 c',
      '4 total, 6 total, 7 total',
    ],
    ['name,qty,length\na,3,0.1\nb,2,0.2\n,5,0.3\n', '3×0.1 a, 2×0.2 b', '4 total'],
    ['name,qty,length\na,3,24\nb,2,12\n,,96\n', '3×24 a, 2×12 b', '4 total'],
    ['Rack,length\na,1 m\nb,20 cm\n,1200 mm\n', '1 a, 0.2 b [m]', '4 total'],
    ['length,qty,remark\n5,1,\n6,1,\n11,2 pcs,Total\n', '5, 6', '4 total'],
    ['name,length,qty\na,5,2\nTotal,,2\n', '2×5 a', '3 total'],
    ['70\ta\n30\tb\n100\ttotal\n', '70 a, 30 b', '3 total'],
    ['length,Enabled\n5,TRUE\n6,FALSCH\n7,\n', '5, 7', '3 disabled'],
    ['name,length\na,0\nb,5\nc,\nd,NA\n', '5 b', '2 empty, 4 empty, 5 empty'],
  ])('in %j', (text, entries, skipped) => expect(readSticks(text)).toMatchObject({ entries, skipped, warnings: '' }));
});

describe('a row stays, without a warning', () => {
  test.each([
    ['Length\n1200\n1200\n2400\n', '1200, 1200, 2400'],
    ['Length\n1234\n2345\n3579\n', '1234, 2345, 3579'],
    ['Length\n600\n900\n900\n2400\n', '600, 900, 900, 2400'],
    ['name,length\na,5\n,6\n,11\n', '5 a, 6, 11'],
    ['name,length\nBlank,5\nSummer,6\n', '5 Blank, 6 Summer'],
  ])('in %j', (text, entries) => expect(readSticks(text)).toMatchObject({ entries, skipped: '', warnings: '' }));

  test.each(['Razem,90', 'Ensemble,300', 'Freie Wähler,50', 'D,0'])('for the party %s', (row) => {
    const entries = `${VOTES}, ${row.replace(',', ' ')}`;
    expect(readVotes(`Party,Votes\n${PARTIES}${row}\n`)).toMatchObject({ entries, skipped: '', warnings: '' });
  });

  test('beside a total', () => {
    expect(readVotes(`Party,Votes\nRazem,20\n${PARTIES}Total,800\n`)).toMatchObject({
      entries: `Razem 20, ${VOTES}`,
      warnings: '',
    });
  });
});

test.each([
  [readVotes, `Party,Votes\n${PARTIES}Others,780\n`, '', /Row 5 was counted/],
  [readVotes, `Party,Votes\n${PARTIES}Totaal,790\n`, '', /Row 5 was counted/],
  [readVotes, `Party,Votes\n${PARTIES}Registered voters,1500\n`, '5 note', /Row 5 was left out/],
  [readVotes, `Party,Votes\n${PARTIES}Total,780\nMajority,80\n`, '5 total, 6 note', /Row 6 was left out/],
  [readSticks, 'name,length\na,0.1\nb,0.2\n,0.30000000000000004\n', '', /Row 4 was counted/],
  [readSticks, 'Length,Qty\n2400,3\n1800,2\n4200,5\n', '', /Row 4 was counted/],
  [readSticks, 'Length\n2413\n1807\n951\n5171\n', '5 total', /Row 5 was left out/],
  [readSticks, 'name,length,qty\na,5,1\nb,,2\n', '3 empty', /Row 3 has a count and no length/],
  [readSticks, 'name,length\na,5\nb;6\n', '3 empty', /Row 3 ends before/],
])('a row in doubt gets a warning, which skipRows settles: %#', (read, text, skipped, cause) => {
  const reading = read(text);
  expect(reading).toMatchObject({ skipped, warnings: expect.stringMatching(cause) });
  expect(read(text, choicesOf(reading)[0]).warnings).toBe('');
});

test.each([
  [readVotes, `${REGIONS}The realm,102571\n`, /Row 5 is exactly the sum/],
  [readVotes, REGIONS.replace('\n', '\nThe realm,102571\n'), /Row 2 is exactly the sum/],
  [readVotes, `Party,Votes\n${PARTIES}Total,900\n`, /Row 5 is named "Total", but is not the sum/],
  [readSticks, 'name,length\na,5\nb,6\nTotal,11\nc,7\n', /Row 4 is the sum .* more rows follow/],
])('a row that may be a total is refused until skipRows says: %#', (read, text, cause) => {
  const error = failureOf(() => read(text));
  expect(error.message).toMatch(cause);
  const rows = text.trim().split('\n').length - 1;
  expect(choicesOf(error).map((option) => read(text, option).entries.split(', ').length)).toEqual([rows - 1, rows]);
});

test('advice keeps the rows that were skipped before', () => {
  const error = failureOf(() => readVotes(`Party,Votes\n${PARTIES}Total,900\n`, 'skipRows=2'));
  expect(choicesOf(error, 'skipRows=2')).toEqual(['skipRows=2,5', 'skipRows=2&keepRows=5']);
});

test('a fault after skipped rows names its own', () => {
  const { errors } = failureOf(() => readSticks('name,length\nTotal,11 m\n\na,5 m\nb,\nc,6\n'));
  expect(errors[0]).toMatchObject({ row: 6, column: 'length', detail: expect.stringMatching(/no unit/) });
});

describe('among sticks', () => {
  const NAMED = 'Name,Length\na,613\nb,457\n';
  asks('solve', [
    [`${NAMED},1070\nc,311\n`, '', 'total', '613 a, 457 b, 311 c'],
    [`${NAMED}Razem,1070\nc,311\n`, '', 'total!', '613 a, 457 b, 311 c'],
    [`${NAMED}Total,1070\nLeg blank,311\n`, '', 'total!', '613 a, 457 b, 311 Leg blank'],
    [`${NAMED}Total,1070\nTop of frame,311\n`, '', 'total!', '613 a, 457 b, 311 Top of frame'],
    [`${NAMED}Total,1070\n,311\n`, '', 'not-an-entry', '613 a, 457 b'],
    [`${NAMED}c,311\nd,1381\n`, '', 'total!', '613 a, 457 b, 311 c'],
    ['Name,Length\nA,6013\nA,4507\nA: 2,10520\n', '', 'total', '6013 A, 4507 A'],
    ['Length\n24130\n18071\n9512\n51713\n99999\n', '', 'total', '24130, 18071, 9512, 99999'],
    ['Width,,Length,Zork,Blip\n38,,613,a,x\n45,,457,b,y\n41,,535,Average,\n', '', 'not-an-entry', '613 a, 457 b'],
    ['Width,,Length,Zork\n38,,613,a\n45,,457,b\n41,,535,Average\n', 'nameColumn=none', 'not-an-entry', '613, 457'],
  ]);

  isQuiet('solve', [
    ['Length\n1000\n700\n310\n2000\n', '1000, 700, 310, 2000'],
    ['Length\n3000\n2000\n1000\n9000\n', '3000, 2000, 1000, 9000'],
    ['Length,Qty\n2400,1\n1800,1\n4200,2\n', '2400, 1800, 2×4200'],
    ['Length,Qty\n2400,3\n1800,2\n4200,4\n', '3×2400, 2×1800, 4×4200'],
    ['Length\n2413\n2413\n1807\n1807\n951\n951\n300\n412\n712\n', '2413, 2413, 1807, 1807, 951, 951, 300, 412, 712'],
    ['Name,Length\nP1,613\nP2,457\nP10,1070\n', '613 P1, 457 P2, 1070 P10'],
    ['Name,Length\nOak,613\nAsh,457\nOld elm,1070\n', '613 Oak, 457 Ash, 1070 Old elm'],
    [`${NAMED}Total,1070\nc,311\nTotal,311\n`, '613 a, 457 b, 311 c', '4 total, 6 total'],
    [`${NAMED}Subtotal,1070\nc,311\n`, '613 a, 457 b, 311 c', '4 total'],
    ['Name,Length\noak,5\n"Oak total:",5\nash,6\n', '5 oak, 6 ash', '3 total'],
    ['Length,Description\n5,Total\n6,b\n7,c\n', '5 Total, 6 b, 7 c'],
    ['Length,Description\n5,a\n6,b\n4,Total station leg\n', '5 a, 6 b, 4 Total station leg'],
    [`${NAMED}Total,1070\nAverage,535\n`, '613 a, 457 b', '4 total, 5 note'],
    [
      'Name,Length\na,6013\nb,4507\nSubtotal,10520\nc,300\nd,412\ne,712\nf,50\n',
      '6013 a, 4507 b, 300 c, 412 d, 712 e, 50 f',
      '4 total',
    ],
    ['Name,Length\nx,50\na,613\nb,457\n,1070\nc,311\n', '50 x, 613 a, 457 b, 1070, 311 c'],
    [
      'Name,Length\na,1/3\nb,1/7\nSubtotal,10/21\nc,1/6\nSubtotal,1/6\n',
      `${1 / 3} a, ${1 / 7} b, ${1 / 6} c`,
      '4 total, 6 total',
    ],
  ]);
});

describe('among parties', () => {
  const LIST = `Party,Votes\n${PARTIES}`;
  const LARGE = 'Party,Votes\nA,3613\nB,2807\nC,1409\n';
  const LARGE_VOTES = 'A 3613, B 2807, C 1409';
  const SMALL_PARTIES = many(25, (at) => `P${at},${500 - at}`);
  const SMALL_VOTES = SMALL_PARTIES.trim().replaceAll(',', ' ').replaceAll('\n', ', ');
  asks('apportion', [
    [`${LIST}D,780\n`, '', 'total', VOTES],
    ['Party,Votes\nA,2413\nB,1807\nC,780\nD,5000\n', '', 'total', 'A 2413, B 1807, C 780'],
    ['Party,Votes\nA,48213\nB,31907\nC,80120\n', '', 'total', 'A 48213, B 31907'],
    [`${LARGE}Realm,7829\nInvalid,9\n`, '', 'total!', LARGE_VOTES],
    [`${LARGE}Totaal,7829\nKiesdeler,780\n`, '', 'not-an-entry', LARGE_VOTES],
    [`${LARGE}Totaal,7829\n${SMALL_PARTIES}`, '', 'total', `${LARGE_VOTES}, ${SMALL_VOTES}`],
    [`${LARGE}Total,7829\n${SMALL_PARTIES}`, '', 'total!', `${LARGE_VOTES}, ${SMALL_VOTES}`],
    [`${LIST}Total votes,780\nMajority,80\n`, '', 'not-an-entry', VOTES],
    [`${LIST}Total,780\nLaw and Justice,80\n`, '', 'not-an-entry', VOTES],
    [`${LIST}Invalid,9\nRazem,90\n`, '', 'not-an-entry', `${VOTES}, Razem 90`],
    ['Party,Votes\nA,213\nB,107\nC,320\n', '', 'total', 'A 213, B 107'],
    ['Party,Votes\nA,120\nB,85\nC,40\nD,245\n', '', 'total', 'A 120, B 85, C 40'],
    ['Party,Votes\nA,360\nBlank,420\nB,280\nC,140\n', '', 'not-an-entry', VOTES],
  ]);

  isQuiet('apportion', [
    ['Party,Votes\nA,300\nB,200\nC,900\n', 'A 300, B 200, C 900'],
    ['Party,Votes\nA,200\nB,300\nC,100\nD,900\n', 'A 200, B 300, C 100, D 900'],
    ['Party,Votes\nA,500\nB,1002\nC,300\nD,200\n', 'A 500, B 1002, C 300, D 200'],
    ['Party,Votes\nA,20\nB,10\nRazem,30\nD,5\n', 'A 20, B 10, Razem 30, D 5'],
    ['Party,Votes\nA,30\nB,20\nE,60\n', 'A 30, B 20, E 60'],
    ['Party,Votes\nA,90\nRazem,90\n', 'A 90, Razem 90'],
    ['Party,Votes\nA,0\nB,0\nRazem,0\nD,5\n', 'A 0, B 0, Razem 0, D 5'],
    ['Party,Votes\nBlank,5\nNull,7\n', 'Blank 5, Null 7'],
    [`${LARGE}D,7829\nTotal,15658\n`, `${LARGE_VOTES}, D 7829`, '6 total'],
    [`${LIST}Ongeldig,9\nTotaal,789\n`, VOTES, '5 note, 6 total'],
    [`${LIST}Invalid,9\nTotal,789\nSource,see above\n`, VOTES, '5 note, 6 total, 7 note'],
    [`Party,Votes\nTotal,789\n${PARTIES}Invalid,9\n`, VOTES, '2 total, 6 note'],
    [
      'Party,Votes\nA,70011\nB,50311\nC,50311\nD,300\nE,412\nF,712\nG,9\n',
      'A 70011, B 50311, C 50311, D 300, E 412, F 712, G 9',
    ],
    ['Party,Votes\n,5\n,6\nOthers,9\n,20\n', '5, 6, Others 9, 20', '', 'keepRows=4'],
    [`${LIST}Total,780\nBallots counted,790\n`, VOTES, '5 total, 6 note'],
  ]);
});
