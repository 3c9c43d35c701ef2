import { expect, test } from 'vitest';
import { answerTo } from '../../../support/answer.js';
import { asks, isQuiet, many, offers } from '../../../support/doubts.js';
import { tryTable } from '../../../support/tables.js';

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
  ['Party,North,South\nRed,200,137\nBlue,106,200\n', '', 'no-column!', 'Red 337, Blue 306'],
  ['Party,Votes,Votes 2017\nA,5000,7\nB,3100,9\n', '', 'votes-column', 'A 7, B 9'],
  ['Party,Tally,%\nA,5000,61.7\nB,3100,38.3\n', '', 'votes-column', VOTES],
  ['state,pop2019\nA,5000\nB,3100\n', '', 'no-column!', VOTES],
  ['Zork,Blip,Votes\nA,x1,5000\nB,x2,3100\n', '', 'name-column', VOTES],
  ['Party,Votes,Zork\nA,5000,no\nB,3100,yes\n', 'threshold=0.4', 'exemption-column', VOTES],
  ['Party,Votes,Cap\nA,5000,9\nB,3100,9\n', '', 'bound-column', VOTES],
  ['Party,Votes,Exempt,Exempt\nA,5000,no,yes\nB,3100,no,no\n', '', 'exemption-column!', VOTES],
  ['Party,Votes,Postal,Total\nA,4000,1000,5000\nB,3000,100,3100\n', '', 'votes-column', VOTES],
  ['Candidate,Affiliation,Votes\nAnn,A,3000\nBo,A,2000\nCy,B,3100\n', '', 'name-column', VOTES],
  ['Year,Party,Votes\n2017,A,1\n2017,B,2\n2021,A,5000\n2021,B,3100\n', '', 'repeated-name', VOTES],
  ['Country,Population\nUnion,9802\nA,5000\nB,3100\nC,1700\n', '', 'total', `${VOTES}, C 1700`],
  [`${PARTIES}C,1700\nStemgerechtigden,15000\n`, '', 'not-an-entry', `${VOTES}, C 1700`],
  ['Party,Votes\nA,61\nB,4.6\n', 'threshold=0.05', 'percentages', 'A 61, B 4.6'],
  ['A:1,200\nB:900\n', '', 'decimal-mark!', 'A 1200, B 900'],
  ['A:36.412\nB:912\n', '', 'decimal-mark', 'A 36412, B 912'],
  ['Zork,Valid votes,Red,Blue\nN,306,200,106\nS,337,137,200\n', '', 'votes-column', 'Red 337, Blue 306'],
  ['Party,%,% 2017\nA,61,55\nB,39,45\n', '', 'votes-column!', 'A 55%, B 45%'],
  ['Party,Votes,Postal votes\nA,5000,\nB,3100,70\n', '', 'votes-column', VOTES],
  ['A,2010\nB,3100\n', 'votesColumn=2010&nameColumn=1', 'header', 'A 2010, B 3100'],
  ['A,7,2010\nB,9,3100\n', 'votesColumn=2010&nameColumn=1', 'header', 'A 2010, B 3100'],
  ['A,2000,2010\nB,1990,2020\n', 'votesColumn=2010&nameColumn=1', 'header', 'A 2010, B 2020'],
  ['1,5000\n2,3100\n', '', 'number-or-cells!', '1 5000, 2 3100'],
  ['A,5000,6\nB,3100,4\n', '', 'no-column!', VOTES],
  ['Year,Party,Votes\n2021,A,4000\n2021,B,3100\n2021,A,1000\n', '', 'repeated-name', VOTES],
  ['Party,Votes\nA,5000\nBlank,70\nB,3100\n', 'threshold=0.05', 'not-an-entry', VOTES],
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
  ['Party,Votes,Max seats,Max\nA,5000,9,70\nB,3100,9,45\n', VOTES],
  ['Party,Votes,Zork\nA,5000,7\nB,3100,9\n', VOTES, '', 'threshold=0.05'],
  ['Party,Votes,Elected\nA,5000,yes\nB,3100,no\n', VOTES, '', 'threshold=0.05'],
  ['Party,Valid votes,Swing,Rank\nA,5000,3.5,1\nB,3100,1.5,2\n', VOTES],
  ['Party,List votes,Seats,Seats 2017\nA,5000,6,7\nB,3100,4,3\n', VOTES],
  ['Party,Votes,Men,Women\nA,5000,2000,3000\nB,3100,1500,1600\n', VOTES],
  ['Candidate,Affiliation,Votes\nA,Red,5000\nB,Blue,3100\n', VOTES],
  ['State,Ruling party,Population\nA,Red,5000\nB,Red,3100\n', VOTES],
  ['Party,Party family,Votes\nA,Left,5000\nB,Left,3100\n', VOTES],
  ['Party,Votes\nA,61\nB,30\n', 'A 61, B 30', '', 'threshold=0.05'],
  ['Party,Votes\nA,6.1\nB,3.5\n', 'A 6.1, B 3.5', '', 'threshold=0.05'],
  ['Party,Votes\nA,610.5\nB,46\n', 'A 610.5, B 46', '', 'threshold=0.05'],
  ['A:2020\nB:300\n', 'A 2020, B 300'],
  ['A,2020\nB,1990\n', 'A 2020, B 1990'],
  ['2020\n300\n', '2020, 300'],
  ['A:36,5\nB:12,5\n', 'A 36.5, B 12.5'],
  ['5 000\n3 100\n', '5000, 3100'],
  ['36,5\n12\n', '36.5, 12'],
  [`${PARTIES}Blank votes,70\nInvalid,9\n`, VOTES, '4 note, 5 note', 'threshold=0.05&totalVotes=8170'],
  ['Party,Votes\nA,0.6\nB,0.3\n', 'A 0.6, B 0.3'],
  ['Party,Share\nA,0.6%\nB,0.3%\n', 'A 0.6%, B 0.3%'],
  ['Party,Share\nA,0.6\nB,0.3\n', 'A 0.6%, B 0.3%', '', 'totalVotes=1'],
  ['Party,Votes\nA,0.1\nA,0.2\n', 'A 0.3', '', 'repeats=add'],
  ['Party,Votes\nA,9007199254740991\nA,2\n', 'A 9007199254740993', '', 'repeats=add'],
  ['Party,N\nA,60%\nB,40%\n', 'A 60%, B 40%', '', 'layout=party-rows'],
  ['Party,Votes,Max seats,Exempt\nA,4000,9,no\nB,3100,,no\nA,1000,,yes\n', VOTES, '', 'repeats=add'],
  [`Party,Votes\n${many(10, () => 'A,999999999999999')}A,1\n`, 'A 9999999999999991', '', 'repeats=add'],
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

offers('apportion', [
  ['Party,Votes\nA,4500\nB,3000\nTotal,9000\n', '', 'skipRows=4 | keepRows=4'],
  ['Party,Votes\nA,4500\nB,3000\nC,1700\nRealm,9210\n', 'threshold=0.05', 'skipRows=5 | keepRows=5'],
]);

test.each([
  ['Ward,Red,Blue\nN,6,1\nS,3,9', 'wards up, where each row is a ward', 'district-rows'],
  ['County,Votes,Red,Blue\nN,306,200,106\nS,337,137,200', 'counties up, where each row is a county', 'district-rows'],
  ['Party,North,South\nRed,6,1\nBlue,3,9', 'wards up, where each row is a party', 'party-rows'],
  ['List,Precinct 1,Precinct 2\nRed,6,1\nBlue,3,9', 'precincts up, where each row is a party', 'party-rows'],
])('for one election, %j first offers to add the %s', (text, words, layout) => {
  const choice = tryTable('apportion', text).doubts[0].choices.find(({ set }) => set.layout);
  expect(choice).toEqual({ means: expect.stringContaining(`add the ${words}`), set: { layout } });
});

test.each(['Year,Red,Blue\n2017,6,1\n2021,3,9', 'Pollster,Red,Blue\nX,60%,40%\nY,55%,45%'])(
  '%j has no wards',
  (text) => {
    expect(JSON.stringify(tryTable('apportion', text).doubts)).not.toContain('wards');
  },
);

asks('apportion', [['A: 60%\nB: 45.1%\n', '', 'over-100', 'A 60%, B 45.1%']]);

test.each([
  ['A: 60%\nB: 45%\n', ''],
  [`${many(14, (at) => `P${at}: ${at + 1}%`)}Q: 2%\n`, ''],
  ['A: 60%\nB: 50%\n', 'totalVotes=110'],
  ['Ward,Party,%\nN,A,61\nN,B,39\nS,A,45\nS,B,55\n', 'repeats=add'],
  ['Ward,Party,%\nN,A,61\nN,B,39\nS,A,45\nS,B,55\n', 'districtColumn=Ward'],
])('%j with "%s" is not asked about its sum', (text, query) => {
  expect(tryTable('apportion', text, query).kinds).not.toContain('over-100');
});
