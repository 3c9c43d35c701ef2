import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../src/base/limits.js';
import { STICK_TABLE } from '../../src/questions/stock/table/spec.js';
import { Options } from '../../src/tables/layout/options.js';
import { TableOpener } from '../../src/tables/open-table.js';
import { joinNumbers } from '../../src/tables/typed/arguments.js';
import { answerTo } from '../support/answer.js';
import { readSticks, readVotes, tryTable } from '../support/tables.js';
import { workbookOf } from '../support/workbook.js';

// Each case is a small table that is misread if one condition of the guess is taken away.

/** `expected` is the entries, with the kinds of any warnings in brackets, or else a pattern for the refusal. */
function check(route, text, expected, query = '') {
  const seats = /seats/i.test(text + query) ? '' : 'seats=3';
  const { entries, kinds, refused } =
    route === 'districts' ? tryTable('apportion/districts', text, `${seats}&${query}`) : tryTable(route, text, query);
  if (expected instanceof RegExp) return expect(refused).toMatch(expected);
  const warned = kinds && ` (${[...new Set(kinds.split(' '))].join(', ')})`;
  expect(refused ?? entries + warned).toBe(expected);
}

const checkTyped = (route, text, expected, query = '') => check(route, text, expected, `delimiter=none&${query}`);

describe("the header's row and the delimiter", () => {
  test.each([
    ['solve', 'Inches\n11 1/2\n8 1/4', '11.5, 8.25 [in]'],
    ['solve', 'Stock lengths\n# length,count\n2400,3', '3×2400'],
    ['solve', 'Name,Length\noak,2400', '2400 oak', 'header=1&skipRows=1'],
    ['solve', '-,-\nLength,Qty\n2400,3', /No column holds the length.*seems to be "-"/, 'header=1'],
    ['solve', 'Shed 5\nLength\n2400', '2400', 'delimiter=space'],
    ['solve', 'Length of bars\n2400 old oak\n1800 very old ash', '2400, 1800'],
    ['solve', 'Shed 5\nLength Notes\n2400 bent\n1800 ok', '2400 bent, 1800 ok'],
    ['solve', 'Length list\nWood Length\noak 2400', '2400 oak'],
    ['solve', 'Length,2024\n2400,3', '2400 (count-column)'],
    ['solve', 'name,length\nA,2400\n// end\nB,1700', '2400 A, 1700 B', 'lengthColumn=2'],
    ['solve', 'Shed,May\nName,Cut\n,mm\noak,2400', '2400 oak [mm]', 'lengthColumn=Cut'],
    ['split', 'Shed,5\nStart,Size\n10,70', /Row 1 looks like data/],
  ])('%s %j', check);
});

describe('the names that R writes before its rows', () => {
  test.each([
    ['solve', '"length","count","note"\n"1",2400,3,\n"2",1800,2,', '3×2400, 2×1800'],
    ['solve', '"name","length"\n"1","oak",2400', '2400 oak'],
    ['solve', '"id","length"\n"1",2400,\n"2",1800,', '2400 1, 1800 2'],
    ['solve', '"kind","length"\n"a","oak",2400\n"b","ash",1800', '2400, 1800'],
    ['solve', '"name","length"\n"oak",2400,\n"ash",1800,', '2400 oak, 1800 ash'],
    ['solve', 'Name,Length\n"Oak, old",2400,3\n"Ash",1800,2', /Row 2 has more cells/],
    ['solve', '"Name","Length"\nOak,2400,3\nAsh,1800,2', /Row 2 has more cells/],
    ['solve', 'length,count\n1,5,9', /Row 2 has more cells/],
  ])('%s %j', check);
});

describe('a row of units', () => {
  test.each([
    ['solve', 'Name,Length\n,dm\noak,24', '24 oak'],
    ['solve', 'Name,Length\n,mm\noak,2400', /Row 2, column "Length": "mm" is not a number/, 'keepRows=2'],
  ])('%s %j', check);
});

describe('the roles of columns', () => {
  test.each([
    ['solve', 'Length,Qty,Count\n2400,,3', '3×2400'],
    ['solve', 'Length,Anzahl\n2400,x3', '3×2400'],
    ['solve', "Length,Anzahl\n2400,'3", '3×2400'],
    ['solve', 'Length,Qty\n2400,3×', '3×2400'],
    ['solve', 'Length,Qty\n2400,x3 pcs', /Row 2, column "Qty": "x3 pcs" is not a number/],
    ['solve', 'Length,On hand\n2400,1200', '1200×2400'],
    ['solve', 'Length,Stock\n2400,3\n1800,A-17\n900,B-2', '2400 3, 1800 A-17, 900 B-2'],
    ['solve', 'Length,Stock\n2400,2.5', '2400'],
    ['solve', 'Length,Qty per unit,Total qty\n2400,2,8', '8×2400 (multiplier-column)'],
    ['solve', 'Length,Reorder qty\n2400,5', '2400'],
    ['solve', 'Size,Price per length\n2400,12', '2400'],
    ['solve', 'Size,Combined length\n2400,7200', '2400 (length-column, count-column)'],
    ['solve', 'Overall length\n2400', '2400'],
    ['split', 'Name,Size B\na,70', '70 a [B]'],
    ['solve', 'M,Size\n8,2400', '2400 (length-column, count-column)'],
    ['solve', 'Length,ME\n18,lfm', /Row 2, column "ME": "lfm" is no unit that is converted/],
    [
      'solve',
      'Length (ft),Length (m)\n8,2.4',
      /The columns "Length \(ft\)" and "Length \(m\)" could both be the length/,
    ],
    ['solve', 'Length (ft),Width (in)\n8,6', '8 [ft]'],
    ['solve', 'Length (ft),Inches\n8,some', '8 some [ft]'],
    ['solve', 'Length,Dia,Notes\n2400,12,bent', '2400 12'],
    ['solve', 'Length,None\n2400,3', '3×2400', 'countColumn=none'],
    ['solve', 'Length\n2400', /No column has the header or position "none"/, 'lengthColumn=none'],
    ['solve', 'Name,Name,Length\noak,old,2400', '2400 oak', 'nameColumn=Name'],
    ['solve', 'Cut,Cut\n2400,1800', /Several columns are headed "Cut"/, 'lengthColumn=Cut'],
    ['solve', 'Cut\n2400', /Another option has given "Cut" a role already/, 'lengthColumn=1&nameColumn=1'],
    ['solve', 'oak,2400', /No column holds the length.*have no header/, 'nameColumn=2'],
    ['solve', 'A,B\n3,2400', '3', 'lengthColumn=A&header=1'],
    ['apportion', 'Party,Votes,Exempt\nA,360,5\nB,280,7', /Row 2, column "Exempt": Write yes or no, not "5"/],
    ['apportion', 'Party,Share change,Share\nA,2,56\nB,1,44', 'A 56%, B 44%'],
    ['apportion', 'Party,Percent\nA,100\nB,0', 'A 100%, B 0%'],
    ['apportion', 'Section,Ticket,Leader,Votes\n1,A,Ann,360\n1,B,Bob,280', '360, 280 (name-column)'],
    ['solve', 'Length,Use\n2400,✓\n1800,✓\n900,no', '2400, 1800'],
    ['solve', 'Size,Totaallengte\n2400,7200', '2400 (length-column, count-column)'],
  ])('%s %j', check);
});

describe('tables without a header', () => {
  test.each([
    ['solve', 'old 2400 a,b,c\nnew 1800 d', '2400, 1800', 'lengthColumn=2'],
    ['solve', '8;7,5', '8, 7.5'],
    ['solve', '1,200,000mm', '1200000 [mm]'],
    ['solve', '      3 240\n      2 180', '3240, 2180', 'delimiter=tab'],
    ['solve', '   3 240\n   2 180', '3240, 2180 (number-or-cells)'],
    ['solve', '   3 240\n   2 180', '3×240, 2×180', 'delimiter=space'],
    ['solve', '   3 2400\n   2 1800', '3×2400, 2×1800'],
    ['solve', '      2 1/2\n      3 1/4', '2.5, 3.25'],
    ['solve', '900\n2400,oak\n1800,ash', '900, 2400 oak, 1800 ash'],
    ['solve', 'Yard\nOak,2400\nAsh,1800', '2400 Oak, 1800 Ash', 'header=none'],
    ['apportion', '360,M\n280,IN', 'M 360, IN 280'],
    ['apportion', 'State,1960\nA,360', 'State 1960, A 360', 'header=none'],
    ['apportion', 'Ville,2020,2024\nA,360,9', 'A 360', 'votesColumn=2'],
    ['solve', 'oak,1800,2000\nash,900,5', '1800 oak, 900 ash', 'lengthColumn=2&countColumn=none'],
    ['solve', 'Oak: 2\t2400\nAsh: 3\t1800', '2400 Oak: 2, 1800 Ash: 3'],
    ['solve', '2x4,2400\n2x6,1800', '2400 2x4, 1800 2x6'],
    ['solve', '#oak,2400\n#ash,1800', '2400 #oak, 1800 #ash (comment)'],
    ['solve', 'oak,2400\nash,1800', /No column holds the length.*seems to be "oak"/, 'header=1'],
    ['solve', 'a---b,2400\nash,1800', '2400 a---b, 1800 ash'],
    ['solve', '2400 a.txt\n1800 b.txt', /No column holds the length.*starts with "2400 a\.txt"/, 'delimiter=tab'],
    ['solve', '3\t2400\ta.txt\n2\t1800\tb.txt', /No column holds the length.*have no header/],
    ['solve', 'a,b 2400 3\nc,d 1800 2', '2400 a,b, 1800 c,d (count-column)', 'lengthColumn=2'],
    ['apportion', '56% Green Party\n44% Red Party', 'Green Party 56%, Red Party 44%'],
    ['apportion', '56%,Green\n44%,Red', 'Green 56%, Red 44%'],
  ])('%s %j', check);
});

describe('lists of districts', () => {
  test.each([
    [
      'districts',
      'District,Ticket,Leader,Votes\nN,A,Ann,6\nN,B,Bob,4\nS,A,Ann,1\nS,B,Bob,9',
      'N A 6, N B 4, S A 1, S B 9',
    ],
    ['districts', 'State,County,Votes\nN,A,6\nN,B,4\nS,C,1\nS,D,9', 'N A 6, N B 4, S C 1, S D 9'],
    [
      'districts',
      'District,Ticket,Votes\nN,A,6\nN,B,4\nS,A,1\nS,B,9',
      /No column holds the districts/,
      'districtColumn=none',
    ],
    ['districts', 'Zone,Party,Votes\nN,A,6\n,B,4\nS,A,1\n,B,9', 'N A 6, N B 4, S A 1, S B 9'],
    ['districts', 'Kind,Zone,Party,Votes\nx,N,A,6\ny,N,B,4\nx,S,A,1\ny,S,B,9', 'N A 6, N B 4, S A 1, S B 9'],
    ['districts', 'Notes,Zone,Party,Votes\n,N,A,6\n,N,B,4\n,S,A,1\n,S,B,9', 'N A 6, N B 4, S A 1, S B 9'],
    ['districts', 'Leader,Zone,Party,Votes\nAnn,N,A,6\nBob,N,B,4\nCy,S,A,1\nDi,S,B,9', 'N A 6, N B 4, S A 1, S B 9'],
    [
      'districts',
      'Zone,Party,First,Second\nN,A,6,5\nN,B,4,7\nS,A,1,2\nS,B,9,8',
      /No column holds the votes.*seems to be "Zone"/,
      'layout=long',
    ],
    ['districts', 'Party,Result\nA,6\nB,4\nA,1\nB,9', /No column holds the votes.*seems to be "Party"/, 'layout=long'],
    [
      'districts',
      'State,County,Red\nN,A,6\nN,B,4\nS,A,1\nS,B,9',
      /No column holds the votes.*seems to be "State"/,
      'layout=long',
    ],
    [
      'districts',
      'District,Population,A,B\nN,90,6,4\nS,70,1,9',
      'N A 6, N B 4, S A 1, S B 9 (unused-votes)',
      'districtColumn=1',
    ],
    ['districts', 'State,Zone,Population\nA,N,6\nB,N,4\nC,S,1', /No column holds the districts/],
    ['districts', 'State,Year,Votes\nA,1,6\nB,1,4\nA,2,1\nB,2,9', '1 A 6, 1 B 4, 2 A 1, 2 B 9'],
  ])('%s %j', check);
});

describe('grids', () => {
  test.each([
    ['districts', 'Party,North,Votes\nA,6,1\nB,4,9', 'North A 6, North B 4, Votes A 1, Votes B 9', 'votesColumns=2-3'],
    [
      'districts',
      'District,Town list,B\nN,x,4\nS,x,9\nW,5,2',
      'N B 4, S B 9, W Town list 5, W B 2',
      'votesColumns=2-3',
    ],
    ['districts', 'District,Total seats,A,B\nN,3,6,4\nS,2,1,9', 'N A 6, N B 4, S A 1, S B 9'],
    ['districts', 'District,Seats,A seats,A,B\nN,3,2,6,4\nS,2,0,1,9', 'N A 6, N B 4, S A 1, S B 9'],
    ['districts', 'Party,Region,North,South\nA,East,6,1\nB,West,4,9', 'North A 6, North B 4, South A 1, South B 9'],
    ['districts', 'District,1,2\nN,6,4\nS,1,9', 'N 1 6, N 2 4, S 1 1, S 2 9'],
    ['districts', 'District,A,Of all,B\nN,6,60%,4\nS,1,10%,9', 'N A 6, N B 4, S A 1, S B 9'],
    [
      'districts',
      ',North,South\nA,6,1\nB,4,9\nTo fill,3,2',
      'North A 6, North B 4, South A 1, South B 9',
      'seatsRow=4',
    ],
    ['districts', ',Seats,A,B\nN,3,6,4\nS,2,1,9', 'N A 6, N B 4, S A 1, S B 9'],
    ['districts', '#,Party,North,South\n1,A,60,10\n2,B,40,90', 'North A 60, North B 40, South A 10, South B 90'],
    ['districts', '# Party,North,South\nA,6,1\nB,4,9', 'North A 6, North B 4, South A 1, South B 9', 'header=1'],
    [
      'districts',
      'Results,May\nParty,North,South,West\nA,6,1,2\nB,4,9,5',
      'North A 6, North B 4, South A 1, South B 9, West A 2, West B 5',
    ],
    ['districts', 'Results,\nParty,North\nA,6\nB,4', 'North A 6, North B 4'],
    [
      'districts',
      'Party,Ward no 1,Ward no 2\nA,6,1\nB,4,9',
      'Ward no 1 A 6, Ward no 1 B 4, Ward no 2 A 1, Ward no 2 B 9',
    ],
    ['districts', 'District,Nr,A,B\nN,17,6,4\nS,12,1,9', 'N A 6, N B 4, S A 1, S B 9'],
    [
      'districts',
      'Party,Rank,North,South\nA,2,60,10\nB,1,40,90',
      'North A 60, North B 40, South A 10, South B 90 (unused-votes)',
    ],
    ['districts', 'District,A\n1,6\n2,4', '1 A 6, 2 A 4', 'header=1'],
  ])('%s %j', check);
});

describe('typed lines where a table was expected', () => {
  test.each([
    ['solve', 'Oak: 2400\nAsh: 1800', '2400 Oak:, 1800 Ash:', 'delimiter=space'],
    ['solve', '3 x 2400\n1800', '3×2400, 1800', 'nameColumn=none'],
    ['apportion', '7,6', /"7,6" could be one number or two/],
    ['solve', 'Length\n2400\n3 x 1800', /Row 3, column "Length": "3 x 1800" has the unknown unit "x"/],
    ['solve', 'Oak 3 x 2400\n1800', '3×2400 Oak, 1800'],
    ['solve', '2400\t3', /No column holds the length.*have no header/],
    ['solve', '2400\n1800\n900 x', /Row 3, column "A": "900 x" has the unknown unit "x"/],
    ['solve', 'Maat\n2400\n1800', /No column holds the length.*seems to be "Maat"/],
    ['solve', '2400x3 1800x2\n900x2 700x4', '3×2400, 2×1800, 2×900, 4×700'],
    ['solve', '1: 2400 1800\n2: 1200 900', '2400 1, 1800 1, 1200 2, 900 2 (typed-line)'],
    ['solve', 'Oak 900\nAsh;2400\nElm;1800', '900 Oak, 2400 Ash, 1800 Elm'],
    ['solve', '2400 1800\n900\n5 - 6', '2400, 1800, 900, 5×6 (typed-line)'],
    ['solve', '2400 1800 900, 700', '2400, 1800, 900, 700'],

    ['solve', '3 x 2400, 1800', '3×2400, 1800'],
  ])('%s %j', check);
});

describe('typed lines', () => {
  test.each([
    ['solve', '#a: 2400\n# note', '2400 #a'],
    ['solve', '1.200\n2,5', '1200, 2.5 (number-or-cells)'],
    ['solve', '2.4 m\n1,8 m', /Line 2: "1,8 m" is no number with a decimal point, as this table is read/],
    ['solve', '3 pcs oak', /Line 1: "3 pcs oak" cannot be read/],
    ['solve', '8 x 8', '8×8'],
    ['solve', '12 @ 8', '12×8'],
    ['solve', '2400x 3', '3×2400'],
    ['solve', '12 x 3', '12×3 (typed-line)'],
    ['solve', '400 x 200', '400×200 (typed-line)'],
    ['solve', '2x96 8ft', /Line 1: This length has no unit, though others do/],
    ['solve', '96x2 8ft', /Line 1: This length has no unit, though others do/],
    ['solve', '2x4 3x6', '2×4, 3×6 (typed-line)'],
    ['solve', 'Oak;Ash;2400', /Line 1: "Oak;Ash;2400" has two labels/],
    ['solve', '2400 3 oak', '3×2400 oak (typed-line)'],
    ['solve', '3 x 2x4 2 x 8ft', /Line 1: "3 x 2x4 2 x 8ft" cannot be read/],
    ['solve', '2400x3x', /Line 1: "2400x3x" cannot be read/],
    ['solve', '85 ½ 72', '85.5, 72'],
    ['solve', '2 400', /Line 1: "2 400" could be one number or several/],
    ['solve', '1 000 000', /Line 1: "1 000 000" could be one number or several/],
    ['solve', '1 200 300 mm', /Line 1: "1 200 300 mm" could be one number or several/],
    ['solve', 'Oak;120;56', '56×120 Oak (typed-line)'],
    ['solve', '70 8', '70, 8'],
    ['solve', '8 70\n9 60', '8, 70, 9, 60 (typed-line)'],
    ['solve', '2.5 1.5\n3.5 4.5', '2.5, 1.5, 3.5, 4.5'],
    ['solve', ',', /The list is empty/],
    ['apportion', 'Green', /Line 1: "Green" is not a number/],
    ['apportion', 'Green Party', /Line 1: "Green Party" cannot be read/],
    ['apportion', '1 200', '1200'],
    ['apportion', '2 List 360', /Line 1: "2 List 360" cannot be read/],
    ['solve', '5\nno length here\n7', '5, 7', 'skipRows=2'],
    ['solve', '- 2400', /Line 1: "- 2400" cannot be read/],
    ['solve', 'Yard 2400', '2400 Yard'],
  ])('%s %j', checkTyped);
});

test.each([
  ['Name,Length,Unit\nOffcuts from the shed,,m\noak,2400,mm', '', '2 empty'],
  ['5\n\n3 x 2400', 'skipRows=1-2', '1 asked'],
])('a row that is left out is reported with its reason: %j', (text, query, skipped) => {
  expect(readSticks(text, query).skipped).toBe(skipped);
});

test.each(['# yard, shed', '# sold,900,2'])('the comment %j does not hide the columns beneath it', (comment) => {
  expect(readSticks(`${comment}\noak,2400`).table.columns).toEqual({ length: 'B', label: 'A' });
});

test('a unit beneath an empty header does not name its column', () => {
  expect(readSticks('Length,\nmm,m\n2400,').table.ignored).toEqual([]);
});

test('a column is called by its header, even one that is its letter or a sign', () => {
  expect(readSticks('A,Length\n3,2400\n2,1800').warnings).toContain('"A" may be');
  expect(readSticks('#,Length\n3,2400\n2,1800').warnings).toContain('"#" may be');
});

test('a slash in the name of a party does not make a list of files', () => {
  expect(readVotes('360 CDU/CSU\n280 SPD').table.columns).toEqual({ votes: 'A', name: 'B' });
});

test('a note of very many words is no row with too many columns', () => {
  check('solve', `length,name,note\n2400,oak,${'a '.repeat(17_000)}`, '2400 oak');
});

test('the header is found beneath title rows that have as many cells as a sheet can', () => {
  const text = [...Array(7).fill('Yard,'), 'Length,Qty', '2400,3'].map((row) => row + ','.repeat(16_382)).join('\n');
  check('solve', text, '3×2400');
});

test('a typed list over the limit is refused with that limit', () => {
  check('apportion', 'A: 5\n'.repeat(LIMITS.typedBytes / 5 + 1), /typed list is 4,194,305; the maximum is 4,194,304/);
});

test('one column may both group a batch and label its rows', () => {
  const query = 'k=2&groupColumn=Wood&nameColumn=Wood';
  const { table } = answerTo('Wood,Length\noak,2400', { format: 'csv', byGroup: true, query });
  expect(table.columns).toEqual({ length: 'Length', label: 'Wood', group: 'Wood' });
});

test('an option of districts does not turn sticks into votes, as the preview may be given one', () => {
  const opener = new TableOpener(STICK_TABLE, new Options({ layout: 'long' }));
  opener.open({ format: 'csv', bytes: Buffer.from('Length\n2400') });
  expect(opener.layout.subject).toBe(STICK_TABLE.subject);
});

test("a workbook's cells are never one number", async () => {
  const reading = await tryTable('solve', workbookOf({ Yard: [[96, 120, 144]] }), 'decimal=point');
  expect(reading.entries).toBe('96, 120, 144');
});

test('a formula without its result is refused, and its column is not passed over', async () => {
  const rows = [
    ['Length', 'Anzahl'],
    [2400, { formula: '1+2' }],
  ];
  expect((await tryTable('solve', workbookOf({ Yard: rows }))).refused).toMatch(/"Anzahl".*formula/);
});

test('an argument is never a comment', () => {
  expect(readSticks('', '', { operands: ['#a 2400', '1800'] }).entries).toBe('2400 #a, 1800');
});

test.each([
  ['10 ft 6 in', ['10 ft 6 in']],
  ['10 ft 6 1/2 in', ['10 ft 6 1/2 in']],
  ['10 ft 8 ft', ['10 ft', '8 ft']],
  ['10 ft 6', ['10 ft', '6']],
  ['10 ft 6in', ['10 ft', '6in']],
])('the arguments %s are %j', (typed, joined) => expect(joinNumbers(typed.split(' '))).toEqual(joined));
