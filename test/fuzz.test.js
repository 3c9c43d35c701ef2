import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StickDivisionError, solve } from '../src/index.js';
import { answerTo } from './support/answer.js';
import { randomFrom } from './support/cases.js';

const { seed, numRuns } = fc.readConfigureGlobal();
const random = randomFrom(seed);
const below = (most) => Math.floor(random() * most);
const pick = (choices) => choices[below(choices.length)];

const SCRAPS = [
  ...'\n\n\r\t,,;|"\'.- 0019e/½{}[]:\\\0é\ufeff\u00a0',
  'mm',
  'ft',
  'GiB',
  'Total',
  'All',
  'NA',
  'length',
  'qty',
  '1e99',
  '000',
  '---',
];

/** A sample with a few pieces put in, dropped and doubled. */
function mutated(samples) {
  let text = pick(samples);
  for (let edits = below(5); edits > 0; edits--) {
    const [at, size] = [below(text.length + 1), below(8)];
    text =
      text.slice(0, at) +
      pick([pick(SCRAPS), pick(SCRAPS), '', text.slice(at, at + size).repeat(2)]) +
      text.slice(at + below(2) * size);
  }
  return text;
}

/** Every input is answered, or refused with one of our errors. Both must happen. */
function expectNoCrash(make, ask) {
  const outcomes = { answered: 0, refused: 0, crashed: [] };
  for (let run = 0; run < 15 * numRuns; run++) {
    const input = make();
    try {
      if (/\bNaN\b|undefined/.test(JSON.stringify(ask(input)))) outcomes.crashed.push([input]);
      outcomes.answered++;
    } catch (error) {
      if (error instanceof StickDivisionError && !/\bNaN\b|undefined/.test(error.message)) outcomes.refused++;
      else outcomes.crashed.push([input, error.stack.slice(0, 300)]);
    }
  }
  expect(outcomes.crashed.length, JSON.stringify(outcomes.crashed.slice(0, 3))).toBe(0);
  expect(Math.min(outcomes.answered, outcomes.refused)).toBeGreaterThan(numRuns);
}

test('the length grammar does not crash', () => {
  const samples = ['2.5', '1e-7', '85-1/2in', '10\'-6 1/2"', '2½ m', '1 m 20 cm', '1.5 GiB'];
  expectNoCrash(
    () => mutated(samples),
    (length) => solve({ sticks: [length], k: 3, plan: true }),
  );
});

test('the JSON reader does not crash', () => {
  const samples = [
    ['solve', '{"sticks":[8,"7/3 m",{"length":2.5,"count":2,"label":"a\\u00e9"}],"k":9,"unit":"mm","plan":true}'],
    ['apportion', '{"parties":[{"name":"A","votes":360,"exempt":true},{"votes":"2.5"}],"seats":9,"method":"dhondt"}'],
    [
      'apportion',
      '{"parties":[{"votes":360,"maxSeats":4},{"votes":7,"minSeats":1}],"seats":9,"method":"adams","baseSeats":1}',
    ],
    [
      'apportion/districts',
      '{"districts":[{"name":"N","seats":3,"parties":[{"name":"A","votes":7}]},{"parties":[{"votes":2,"name":"A"}],"seats":1}],"method":"hare"}',
    ],
    ['cake', '{"agents":[{"name":"A","values":[1,"2/3"]},{"values":[1]}]}'],
  ];
  expectNoCrash(
    () => [pick(samples)].map(([operation, body]) => [operation, mutated([body])])[0],
    ([operation, body]) => answerTo(body, { operation }),
  );
});

test('the table reader does not crash', () => {
  const samples = [
    'Yard\nName,Length (mm),Qty,Enabled\n"Oak, planed",2400.5,3,yes\nAsh,1.800,,no\nTotal,2400.5,3\n',
    'Länge (ft);Inches;Einheit\n8;6,5;\n1.200;;ft\n',
    'District,Party,Votes\nN,A,360\nN,B,280\nS,A,140\n,,780\n,Invalid votes,9\n',
    'Party,North,South,Total\nA,360,10,370\nB,280,,280\nSeats,4,5,9\n',
    '| length | votes |\n|---|---|\n| 24 | 3 |\n(1 row)\n',
    'a\t100\nb\t10\nc\t15\nAll\t125\n',
    '      3 2400\n      2 180\n',
    '96,120,144',
  ];
  const options = [
    '',
    '',
    '',
    'header=none',
    'header=2',
    'nameColumn=1',
    'skipRows=2',
    'skipRows=none',
    'decimal=comma',
    'delimiter=space',
  ];
  const routes = [
    ['solve', 'k=7&plan=true', 'lengthColumn=2'],
    ['apportion', 'seats=7&method=dhondt', 'votesColumn=2'],
    ['apportion/districts', 'seats=7&method=dhondt', 'districtColumn=1'],
    ['apportion/districts', 'method=hare', 'layout=district-rows'],
  ];
  expectNoCrash(
    () => [mutated(samples), pick(routes), pick(options), below(5) === 0],
    ([body, [operation, query, column], option, isChosen]) =>
      answerTo(body, { operation, format: 'csv', query: [query, option, isChosen ? column : ''].join('&') }),
  );
});
