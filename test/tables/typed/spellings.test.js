import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../../src/base/limits.js';
import { readSticks, tryChoices, tryTable } from '../../support/tables.js';

// These texts are sent without options, so typed lines must first win against the readings as a table.

const outcomeOf = ({ entries, kinds, refused }) => refused ?? (kinds ? `${entries} (${kinds})` : entries);
const sticks = (text, query) => outcomeOf(tryTable('solve', text, query));
const votes = (text, query) => outcomeOf(tryTable('apportion', text, query));
const afterChoices = (text, route = 'solve') => tryChoices(route, text).map(outcomeOf);

test.each([
  ['6\' 6" oak\n8\' 4" ash', '78 oak, 100 ash [in]'],
  ['oak 6\' 6"\nash 8\' 4"', '78 oak, 100 ash [in]'],
  [`${'96" oak\n'.repeat(30)}6' 6" ash`, `${'96 oak, '.repeat(30)}78 ash [in]`],
  ['6 ft 6 in oak', '78 oak [in]'],
  ['6\' 6" 8\' 4"', '78, 100 [in]'],
  ["10'-6x3", '3×126 [in]'],
  ['3 boards of 2400mm\n2 boards of 1980mm', '3×2400 boards, 2×1980 boards [mm]'],
  ['3 rolls x 50 m', '3×50 rolls [m]'],
  ['50 m, 3 rolls\n25 m, 2 rolls', '3×50 rolls, 2×25 rolls [m]'],
  ['3 Stück à 2,4 m', '3×2.4 [m]'],
  ["3 2x4s @ 8'", '3×8 2x4s [ft]'],
  ['2400 (3 pcs)\n1980 (x2)\n900 4x\n800 qty: 5', '3×2400, 2×1980, 4×900, 5×800'],
  ['2400 oak x3', '3×2400 oak'],
  ['- Oak - 3 x 2400', '3×2400 Oak'],
  ['3 x 2400 oak, 2 x 1980 ash', '3×2400 oak, 2×1980 ash'],
  ['3 x 2400 off cuts', '3×2400 off cuts'],
  ['2500 (planed)\nOak: 3 x 1800 (rough)', '2500 (planed), 3×1800 Oak (rough)'],
  ['Oak:4 pcs 485 1/2\n2400', '4×485.5 Oak, 2400'],
  ['45x90 240 3 pcs\n4x4PT 96', '3×240 45x90, 96 4x4PT'],
  ['Bay 3: 2400\n1: 96\n18mm: 96', '2400 Bay 3, 96 1, 96 18mm'],
  ['M12 rod 1000\n#4 rebar 2000', '1000 M12 rod, 2000 #4 rebar'],
  ['2400 track 3.mp3\n1800 track 4.mp3', '2400 track 3.mp3, 1800 track 4.mp3'],
  ['8 7 6 13x1', '8, 7, 6, 13×1'],
])('%j is plainly %s', (text, entries) => {
  expect(sticks(text)).toBe(entries);
});

test.each([
  ['3 - 2400\n2 - 1980', '3×2400, 2×1980', '2400 3, 1980 2'],
  ['3-2400', '3×2400', '3, 2400'],
  ["(3) 8'\n(2) 10'", '3×8, 2×10 [ft]', '8 (3), 10 (2) [ft]'],
  ["8' (3)\n10' (2)", '3×8, 2×10 [ft]', '8 (3), 10 (2) [ft]'],
  ["8' - 3", '3×8 [ft]', '99 [in]'],
  ['3 8-foot boards', '3×8 boards [ft]', '3×8 boards [ft]'],
  ['Shelf 2 - 2400', '2×2400 Shelf', '2400 Shelf 2'],
  ['18mm ply 2400', '2400 18mm ply', '18 ply 2400 [mm]'],
  ['2400 and 1980', '2400 and 1980', '2400 and, 1980 and'],
  ['2400: 3', '3 2400', '3×2400'],
  ["8': 3", '3×8 [ft]', "3 8'"],
  ['3 x Oak: 2400', '3×2400 Oak', '2400 3 x Oak'],
  ["2x4x8'", '8 2x4 [ft]', '8 2x4 [ft]'],
  ['Oak: 3 rolls', '3 Oak rolls', '3 Oak'],
  ['2500 (mm)\n3 x 900', '2500 (mm), 3×900', '2500, 3×900'],
  ['13x1', '13×1', '13'],
])('%j is likely %s, and a choice makes it %s', (text, likely, other) => {
  expect(sticks(text)).toBe(`${likely} (typed-line)`);
  expect(afterChoices(text)).toEqual(expect.arrayContaining([likely, other]));
  expect(tryChoices('solve', text).filter(({ isSettled }) => !isSettled)).toEqual([]);
});

test.each(['3 x 2.400 mm\n2 x 1.985 mm', '2.400 mm\n1.985 mm'])('%j may be thousands of millimetres', (text) => {
  expect(sticks(text)).toMatch(/\(decimal-mark\)$/);
  expect(afterChoices(text)).toContainEqual(expect.stringMatching(/2400, .*1985 \[mm\]$/));
});

test('a number in a name is asked about beneath the rows that are sampled too', () => {
  const text = `${'2400 old oak\n'.repeat(200)}3 boards of 900`;
  expect(tryTable('solve', text).doubts).toMatchObject([{ kind: 'typed-line', row: 201 }]);
  expect(afterChoices(text).map((entries) => entries.split(', ').at(-1))).toEqual(['3 boards of 900', '3×900 boards']);
});

test('many lines with one doubt are one question, with a true count and a short option', () => {
  const text = '3 - 2400\nOak: 900\n'.repeat(1500);
  const { doubts } = tryTable('solve', text);
  expect(doubts).toMatchObject([{ row: 1, cause: expect.stringContaining('lines 3, 5, 7, 9, 11 and 1,494 more') }]);
  expect(doubts[0].choices[0].set).toEqual({ keepRows: 'typed' });
  expect(tryTable('solve', text, 'keepRows=typed').doubts).toEqual([]);
});

test('lines of two numbers are read as all of them suggest, and not as the first does', () => {
  expect(sticks('Oak: 2400, 3\nAsh: 1800, 1500')).toBe('2400 Oak, 3 Oak, 1800 Ash, 1500 Ash (typed-line)');
});

test('lines that cannot be read can be left out', () => {
  expect(afterChoices('Oak\n3 x 2400\nAsh\n2 x 1980\n4 x 900')).toContain('3×2400, 2×1980, 4×900');
  expect(sticks('Oak\n3 x 2400\n'.repeat(20), 'delimiter=none&skipRows=unreadable')).toMatch(/^(3×2400(, |$)){20}$/);
});

test('dropping remarks never gives one length the label of another', () => {
  expect(sticks('Oak: 2500, planed', 'remarks=drop')).toBe('2500 Oak');
  expect(sticks('Oak 2400, Ash 1800', 'delimiter=none&remarks=drop')).toMatch(/two labels/);
});

test("the paper's example is quiet as arguments", () => {
  expect(readSticks('', '', { operands: ['8', '7', '6', '13x1'] })).toMatchObject({
    entries: '8, 7, 6, 13×1',
    kinds: '',
  });
});

describe('votes', () => {
  test.each([
    ['Red 41%, Blue 38%, Green 5%', 'Red 41%, Blue 38%, Green 5%'],
    ['1. Red 360\n2. Blue 280', '1. Red 360, 2. Blue 280'],
    ['Red (360)\nBlue (280)', 'Red 360, Blue 280'],
    ['Red: 1 200\n50PLUS: 900', 'Red 1200, 50PLUS 900'],
  ])('%j is plainly %s', (text, entries) => {
    expect(votes(text)).toBe(entries);
  });

  test.each([
    ['Red: 41%\nGreen: <1%', '"<1%"'],
    ['Red 41%\nGreen < 1%', '"< 1%"'],
    ['Green <1%\nRed 41%', '"<1%"'],
    ['Green 1-2%\nRed 41%', '"1-2"'],
  ])('in %j, %s is no number, and its line can be left out', (text, cell) => {
    expect(votes(text)).toContain(`${cell} is not a number`);
    expect(afterChoices(text, 'apportion')).toContain('Red 41%');
  });

  test.each([
    ['Red Party: 41% (+2)\nBlue: 38% (=)', 'Red Party 41%, Blue 38%'],
    ['Old Red: 360 votes\nBlue: 280', 'Old Red 360, Blue 280'],
    ['LAB: 41% (+2)\nCON: 38% (-1)', 'LAB 41%, CON 38%'],
    ['Red 1 200\nBlue 2 800', 'Red 1200, Blue 2800'],
    ['5 Star 360\nLega 280', '5 Star 360, Lega 280'],
  ])('%j is asked about, and a choice makes it %s', (text, entries) => {
    expect(afterChoices(text, 'apportion')).toContain(entries);
  });

  test('a comma that may part two cells is asked about', () => {
    expect(votes('A,5000,6\nB,3100,4', 'delimiter=none')).toMatch(/could be one number or two/);
  });
});

test('a list that is too long for typed lines is told the limit, unless its line is no typed line either', () => {
  const plain = '240000000\n'.repeat(LIMITS.typedBytes / 10);
  expect(sticks(`${plain}3 x 2400`)).toMatch(/typed list is .*the maximum is 4,194,304/);
  expect(sticks(`${plain}24OO.5.`)).toMatch(/^Row 419431/);
});
