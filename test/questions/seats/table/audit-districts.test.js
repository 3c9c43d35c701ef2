import { expect, test } from 'vitest';
import { answerTo } from '../../../support/answer.js';
import { asks, isQuiet, many, offers } from '../../../support/doubts.js';
import { tryTable } from '../../../support/tables.js';

const VOTES = 'N A 600, N B 350, S A 100, S B 900';
const WIDE = 'Party,N,S\nA,600,100\nB,350,900\n';
asks('apportion/districts', [
  ['Zork,A,B\nN,600,350\nS,100,900\n', 'seats=5', 'layout', VOTES],
  ['Zork,A,B\nN,600,350\nS,100,900\n', 'seats=N:4,S:5', 'seats!', VOTES],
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
  ['Party,N,S,N\nA,500,100,100\nB,300,900,50\n', 'seats=5', 'spelling', VOTES],
  [`${WIDE}Seats,4,5\n`, 'seats=9', 'seats', VOTES],
  ['District,Seats,A,B\nN,4,600,350\nS,5,100,900\n', 'seats=9', 'seats', VOTES],
  ['District,M,A,B\nN,4,6000,3500\nS,5,1000,9000\n', '', 'seats!', VOTES.replace(/\d+/g, '$&0')],
  ['District,Party,Votes,Seats\nN,A,600,3\nN,B,350,1\nN,Total,950,4\n', '', 'seats', 'N A 600, N B 350'],
  ['District,Party,Votes\nN,A,500\nN,B,350\nS,A,100\nS,B,900\nN,A,100\n', 'seats=5', 'repeated-name', VOTES],
  ['District,Party,Votes\nN,A,600\nn,B,350\nS,a,100\nS,B,900\n', 'seats=5', 'spelling spelling', VOTES],
  ['Zork,Party,Votes\nN,A,600\nS,B,900\n', 'seats=5', 'no-column!', 'N A 600, S B 900'],
  ['N,600,350\nS,100,900\n', 'seats=5&layout=district-rows', 'header!', 'N B 600, N C 350, S B 100, S C 900'],
  ['Zork,A,B\nN,600,350\nS,100,900\n', 'seats=4,5', 'layout', VOTES],
  ['District,Seats,A,Change UK\nN,3,600,350\n', '', 'unused-votes', 'N A 600, N Change UK 350'],
  ['District,A,B,Total\nN,600,350,990\nS,100,900,1000\n', 'seats=5&votesColumns=2-4', 'total', VOTES],
  [`${WIDE}Others,7,9\n`, 'seats=5&votesColumns=2-3', 'not-an-entry', VOTES],
  [
    'District,A,B\nBlanco,375,20\nTravis,91,70\nTotal,466,90\n',
    'seats=5',
    'not-an-entry',
    'Blanco A 375, Blanco B 20, Travis A 91, Travis B 70',
  ],
  [
    'District,Zork,Blip,Votes\nN,A,Ann,600\nS,B,Bob,900\n',
    'seats=5&districtColumn=District',
    'name-column',
    'N A 600, S B 900',
  ],
  ['District,A,B,Electorate\nN,600,350,1500\n', 'seats=5', 'not-an-entry', 'N A 600, N B 350, N Electorate 1500'],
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
  ['Zork,N,S\nA,600,100\nB,350,900\nC,,\nD,1,\n', 'N A 600, N B 350, N D 1, S A 100, S B 900', '4 empty', 'seats=4,5'],
  ['Party,N,S\nSeats for All,600,100\nSeats,4,5\n', 'N Seats for All 600, S Seats for All 100'],
  ['District,Seats,A\nBlanco,2,375\nTravis,3,91\n', 'Blanco A 375, Travis A 91'],
  ['District,Electorate,Invalid,A,B\nN,1500,7,600,350\nS,1700,9,100,900\n', VOTES, '', 'seats=5'],
  ['District,Seats,A,PCT\nN,3,600,350\n', 'N A 600, N PCT 350'],
  ['District,Seats,A,B\nN,4,600,350\nS,5,100,900\n', VOTES, '', 'nameColumn=1'],
  ['District,A %,B %\nN,60,35\n', 'N A % 60%, N B % 35%', '', 'seats=5'],
  ['District,Seats,Party,Votes,Seats won\nN,4,A,600,3\nN,4,B,350,1\nS,5,A,100,0\nS,5,B,900,5\n', VOTES],
  ['District,Party,List votes,Men,Women\nN,A,600,280,320\nN,B,350,200,150\n', 'N A 600, N B 350', '', 'seats=5'],
  ['Precinct,County,Party,Votes,Candidate\nN,Kent,A,600,Ann\nS,Kent,B,900,Bo\n', 'N A 600, S B 900', '', 'seats=5'],
  ['District,Region,Party,Votes\nN,Hills,A,600\nS,Coast,B,900\n', 'N A 600, S B 900', '', 'seats=5'],
  ['District,Party,Votes\nN,A,31.5\nS,B,40\n', 'N A 31.5, S B 40', '', 'seats=5&threshold=0.05'],
  ['Zork,N,S\nA,600,100\nB,350,900\n', VOTES, '', 'seats=N:4,S:5'],
  ['No,District,A,B\n7,N,600,350\n3,S,100,900\n', VOTES, '', 'seats=5'],
  ['District,No,A\nN,1,6\nS,2,7\nE,3,9\nW,4,5\n', 'N A 6, S A 7, E A 9, W A 5', '', 'seats=5'],
  ['District,Code,A,B,Ward ID,Year,Winner\nN,7,600,350,31,2020,A\nS,3,100,900,17,2020,B\n', VOTES, '', 'seats=5'],
  [
    'District,Party,Votes\nN,A,600\nN,B,350\nN total,,950\nS,A,100\nS,B,900\nS total,,1000\n',
    VOTES,
    '4 total, 7 total',
    'seats=5',
  ],
  [`${WIDE}Seats,4,5\nSeats 2017,3,6\n`, VOTES, '5 note'],
  [`${WIDE}Seats,4,5\nSeats 2017,3,\n`, VOTES.replace('350', '350, N Seats 2017 3'), '', 'keepRows=5'],
  ['Party,1,2\nA,600,100\nB,350,900\n', '1 A 600, 1 B 350, 2 A 100, 2 B 900', '', 'seats=5'],
  [',1,2\nA,600,100\nB,350,900\n', '1 A 600, 1 B 350, 2 A 100, 2 B 900', '', 'seats=5&layout=party-rows'],
  ['District,Party,Votes\nN,A,600\nS,Total,90\n', 'N A 600, S Total 90', '', 'seats=5&keepRows=3'],
  ['District,Party,Votes\nN,A,600\nS,Razem,90\n', 'N A 600, S Razem 90', '', 'seats=5'],
  [
    'District,Party,Votes\nN,A,48213\nN,B,31907\nN,C,2451\nN,D,82571\nN,Razem,9\nS,A,9\n',
    'N A 48213, N B 31907, N C 2451, N D 82571, N Razem 9, S A 9',
    '',
    'seats=5',
  ],
  [
    'District,Labour,B,C\nN,600,35,3\nS,900,10,4\n',
    'N Labour 600, N B 35, N C 3, S Labour 900, S B 10, S C 4',
    '',
    'seats=5',
  ],
  ['District,Labour,B,C,D,E\nN,600,35,9,7,4\n', 'N Labour 600, N B 35, N C 9, N D 7, N E 4', '', 'seats=5'],
  ['District,A,B,C\nN,501,300,200\n', 'N A 501, N B 300, N C 200', '', 'seats=5'],
  [
    'District,Labour,B,C\nNorth,60,35,40\nS,9,10,4\nW,7,5,4\n',
    'North Labour 60, North B 35, North C 40, S Labour 9, S B 10, S C 4, W Labour 7, W B 5, W C 4',
    '',
    'seats=5',
  ],
  ['District,Party,Votes\nN,A,600\nN,B,350\n', 'N A 600, N B 350', '', 'seats=5&totalVotes=1000'],
  ['District,Party,Votes\nN,Émile,600\nS,E\u0301mile,350\n', 'N Émile 600, S E\u0301mile 350', '', 'seats=5'],
  ['District,Party,Votes,Seats\nN,A,600,3\nN,B,350,1\nN,C,9,\n', 'N A 600, N B 350, N C 9', '', 'seats=4'],
  ['District,Party,Votes\nN,Seats for All,600\nN,B,350\n', 'N Seats for All 600, N B 350', '', 'seats=4'],
  ['District,A,B\nN,600,350\nS,100,900\n,700,1250\n', VOTES, '4 total', 'seats=5'],
  ['District,A\nN,300\nS,200\nE,100\nW,900\n', 'N A 300, S A 200, E A 100, W A 900', '', 'seats=5'],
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

offers('apportion/districts', [
  ['District,Party,Votes,Votes 2017\nN,A,600,7\nN,B,350,9\n', 'seats=5', 'votesColumn=Votes | votesColumn=4'],
  [
    `${WIDE}Others,7,9\n`,
    'seats=5&threshold=0.05&thresholdScope=overall',
    'skipRows=4&totalVotes=1966 | skipRows=4 | keepRows=4',
  ],
  [`${WIDE}Others,7,9\n`, 'seats=4,5,6&layout=party-rows', ''],
  ['Party,N,S,Total\nA,600,100,790\nB,350,900,1250\n', 'seats=5&threshold=0.05', 'skipColumns=4 | skipRows=none'],
  ['District,Party,Votes,Zork,Blip,Blop\nN,A,600,4,,2.5\n', '', 'seatsColumn=Zork'],
]);

test('wrong totals of many names are one question, with their true number and one short option', () => {
  const text = `District,Party,Votes\n${many(40, (at) => `D${at},A,${600 + at}\nD${at},B,7\nD${at},Total D${at},900`)}`;
  const { doubts } = tryTable('apportion/districts', text, 'seats=3');
  expect(doubts).toHaveLength(1);
  expect(doubts[0].cause).toMatch(/and 35 more are named "Total D0" or the like/);
  expect(doubts[0].choices[0].set).toEqual({ skipRows: 'totals' });
  const { table, kinds } = tryTable('apportion/districts', text, 'seats=3&skipRows=totals');
  expect([table.skipped.length, kinds]).toEqual([40, '']);
});

test('a choice names every column of votes, however many there are', () => {
  const cells = (pair) => Array.from({ length: 600 }, (_, at) => pair(at)).join();
  const text = `District,${cells((at) => `P${at},P${at} %`)},Others\nN,${cells(() => '700,0.1')},9\n`;
  const { choices } = tryTable('apportion/districts', text, 'seats=3').doubts[0];
  expect(choices.at(-1).set.votesColumns.split(',')).toHaveLength(601);
});

test('a threshold that applies overall is a share of the one number of totalVotes', () => {
  const query = 'method=dhondt&seats=5&threshold=0.3&thresholdScope=overall&totalVotes=3000';
  const { districts } = answerTo(WIDE, { operation: 'apportion/districts', format: 'csv', query });
  expect(districts[0].parties.map(({ seats }) => seats)).toEqual([0, 5]);
});

test('no choice lists the total votes of more districts than fit in a URL', () => {
  const text = `District,A,Others\n${many(501, (at) => `D${at},${7000 + at},9`)}`;
  const { choices } = tryTable('apportion/districts', text, 'seats=3&threshold=0.05').doubts[0];
  expect(choices.map(({ set }) => set)).toEqual([{ skipColumns: '3' }, { votesColumns: '2-3' }]);
});
