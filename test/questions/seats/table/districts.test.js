import { expect, test } from 'vitest';
import { answerTo } from '../../../support/answer.js';
import { failureOf } from '../../../support/cases.js';

const ask = (text, query, options) =>
  answerTo(text, { operation: 'apportion/districts', format: 'csv', query: `method=dhondt&${query}`, ...options });

const RESULT =
  'district,name,votes,seats,tied\r\nNorth,A,600,3,no\r\nNorth,B,350,1,no\r\nSouth,A,100,0,no\r\nSouth,B,900,5,no\r\n';
const LONG = 'District,Party,Votes\nNorth,A,600\nNorth,B,350\nSouth,A,100\nSouth,B,900\n';
const WIDE = 'Party,North,South\nA,600,100\nB,350,900\n';

test.each([
  [
    'a row for each district and party',
    'District,Seats,Party,Votes\nNorth,4,A,600\nNorth,4,B,350\nSouth,5,A,100\nSouth,5,B,900',
  ],
  ['merged cells', 'District,Seats,Party,Votes\nNorth,4,A,600\n,,B,350\nSouth,5,A,100\n,,B,900'],
  [
    'rows sorted by party',
    'Partei;Wahlkreis;Stimmen;Sitze\nA;North;600;4\nA;South;100;5\nB;North;350;4\nB;South;900;5',
  ],
  ['one number for each in the query', LONG, 'seats=4,5'],
  ['names in the query', LONG, 'seats=South:5,North:4'],
  [
    'subtotals',
    'District,Party,Votes\nNorth,A,600\nNorth,B,350\nNorth,Total,950\nSouth,A,100\nSouth,B,900\nSouth,Total,1000',
    'seats=4,5',
  ],
  ['a column for each district', WIDE, 'seats=4,5'],
  ['a row of seats', `${WIDE}Seats,4,5`],
  ['a row of seats by its number', `${WIDE}To fill,4,5`, 'seatsRow=4'],
  ['totals both ways', 'Party,North,South,Total\nA,600,100,700\nB,350,900,1250\nTotal,950,1000,1950\nSeats,4,5,9'],
  ['a title, and an empty corner', 'Results\n\n,North,South\nSeats,4,5\nA,600,100\nB,350,900'],
  ['a column for each party', 'District,Seats,A,B\nNorth,4,600,350\nSouth,5,100,900'],
  ['shares beside the votes', 'District,Seats,A,A %,B,B %\nNorth,4,600,63.2,350,36.8\nSouth,5,100,10,900,90'],
  ['exponents', 'Party,North,South\nA,6.000E+02,1.000E+02\nB,3.500E+02,9.000E+02', 'seats=4,5'],
  ['columns chosen', 'Party,Founded,North,South\nA,1900,600,100\nB,1980,350,900', 'seats=4,5&votesColumns=3-4'],
])('reads %s, without a warning', (_, text, query = '') => {
  expect(ask(text, query, { answerAs: 'csv' })).toBe(RESULT);
  expect(ask(text, query).table.warnings).toEqual([]);
});

test('a party whose cell is empty did not stand there', () => {
  expect(ask('Party,North,South\nA,600,\nB,350,900', 'seats=3').districts[1].parties).toEqual([
    { name: 'B', seats: 3 },
  ]);
});

test.each([
  ['District,Party,Votes,Seats\nNorth,A,600,3\nNorth,B,350,1', '', /"Seats" differs within a district/],
  [`${LONG}South,B,5`, 'seats=4', /"B" stands more than once in "South"/],
  [`${LONG}SOUTH,C,5`, 'seats=4', /"South" and "SOUTH" were read as two districts/],
  [`${LONG}East,b.,5`, 'seats=4', /"B" and "b." were read as two parties/],
])('%j gets a warning', (text, query, warning) => {
  expect(ask(text, query).table.warnings[0].detail).toMatch(warning);
});

test.each([
  [LONG, '', /The seats of "North" are not given/],
  [LONG, 'seats=4,5,6', /one for each of the 2 districts, not 3/],
  [LONG, 'seats=North:4,Suoth:5', /no district "Suoth"/],
  [`${WIDE}C,7,many`, 'seats=4', /Row 4, column "South"/],
  ['Party,Votes\nA,600\nB,350', 'seats=4', /send the table to \/apportion\./],
])('%j with "%s" is refused', (text, query, message) => {
  expect(failureOf(() => ask(text, query)).message).toMatch(message);
});

test.each([LONG, WIDE])('/apportion points to the districts when it meets %j', (text) => {
  let said;
  try {
    said = JSON.stringify(ask(text, 'seats=4', { operation: 'apportion' }).table.warnings);
  } catch (error) {
    said = error.message;
  }
  expect(said).toContain('/apportion/districts');
});

test("a table's columns bound the seats", () => {
  const text = 'Party,Votes,Base seats,Min seats,Max seats\nA,900,,,4\nB,90,2,,\nC,0,,1,\nD,100,,,';
  expect(ask(text, 'seats=9', { operation: 'apportion' }).parties.map(({ seats }) => seats)).toEqual([4, 3, 1, 1]);
});

test('districts keep the order of their columns, though a first cell is empty', () => {
  const { districts } = ask('Party,North,South,West\nA,600,,400\nB,350,900,100\n', 'seats=1,2,3');
  expect(districts.map(({ name, parties }) => [name, parties.reduce((sum, { seats }) => sum + seats, 0)])).toEqual([
    ['North', 1],
    ['South', 2],
    ['West', 3],
  ]);
});
