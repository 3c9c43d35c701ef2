import { describe, expect, test } from 'vitest';
import { asks, isQuiet, offers } from '../../../support/doubts.js';
import { tryTable } from '../../../support/tables.js';

const ROWS = 'layout=district-rows';

describe('which columns are parties', () => {
  const SPAIN = 'Ward,Zv,Kw,A,B,C\nN,91000,70500,21000,15500,8200\nS,64000,50300,9100,17400,6100\n';
  asks('apportion', [
    ['Ward,Zv,A,B\nN,1500,600,350\nS,1700,100,900\n', ROWS, 'not-an-entry', 'A 700, B 1250'],
    ['Ward,ANC,DA,EFF\nN,60,3,1\nS,90,1,2\nW,7,1,1\n', ROWS, 'not-an-entry', 'ANC 157, DA 5, EFF 4'],
    ['Ward,Zv,Kw,A,B\nN,14,950,600,350\nS,9,1000,100,900\n', `${ROWS}&skipColumns=3`, 'not-an-entry', 'A 700, B 1250'],
    ['Date,Zv,A,B\n2031-01-10,1200,55.5,44\n', ROWS, 'not-an-entry', 'A 55.5, B 44'],
    ['Zv,Blue,Green\n4500,3500,1600\n', ROWS, 'district-column', 'Zv 4500, Blue 3500, Green 1600'],
  ]);
  offers('apportion', [[SPAIN, ROWS, 'skipColumns=2-3 | skipColumns=2 | skipColumns=3 | votesColumns=2-6']]);
  isQuiet('apportion', [
    [SPAIN, 'A 30100, B 32900, C 14300', '', `${ROWS}&skipColumns=2-3`],
    ['Ward,A,B,C,D,E\nN,400,250,150,80,40\nS,410,260,140,70,50\n', 'A 810, B 510, C 290, D 150, E 90', '', ROWS],
    ['Red\tBlue\tGreen\n45%\t35%\t20%\n', 'Red 45%, Blue 35%, Green 20%', '', ROWS],
  ]);

  test('leaving one column out does not confirm the other', () => {
    expect(tryTable('apportion', SPAIN, `${ROWS}&skipColumns=2`).doubts).toMatchObject([{ column: 'Kw' }]);
  });

  test('a doubt about one party never hides a total', () => {
    const text = 'Party,North,South,Total\nLabour,610,700,1310\nLiberal,300,210,510\nGreen,100,50,150\n';
    expect(tryTable('apportion/districts', text, 'seats=5').entries).not.toContain('Total');
  });

  test('without a column of districts, each row is one', () => {
    const { entries } = tryTable('apportion/districts', 'A,B\n60,40\n10,90\n', `seats=3&${ROWS}&districtColumn=none`);
    expect(entries).toBe('Row 2 A 60, Row 2 B 40, Row 3 A 10, Row 3 B 90');
  });
});

describe('polls and elections are not added up without a question', () => {
  asks('apportion', [
    ['Date,A,B\n2032-02-03,240,510\n2031-01-10,500,300\n', ROWS, 'series', 'A 240, B 510'],
    ['Year,A,B\n2017,500,300\n2021,240,510\n', ROWS, 'series', 'A 740, B 810'],
    ['Zv,A,B\nAcme,55,44\nBorel,41,58\n', ROWS, 'series', 'A 41, B 58'],
    ['Zv,A,B\nAcme,55%,44%\nBorel,41%,58%\n', ROWS, 'series!', 'A 96%, B 102%'],
    ['Party,2017,2021\nA,500,240\nB,300,510\n', 'layout=party-rows', 'series', 'A 240, B 510'],
  ]);
  isQuiet('apportion/districts', [
    ['Ward,A,B\nN,55%,45%\nS,41%,59%\n', 'N A 55%, N B 45%, S A 41%, S B 59%', '', 'seats=3'],
  ]);
});

describe('a long table under unknown headers', () => {
  const LONG = 'Zv,Kw,Xh\nN,A,60\nN,B,40\nS,A,10\nS,B,90\n';
  asks('apportion/districts', [[LONG, 'seats=3', 'name-column', 'N A 60, N B 40, S A 10, S B 90']]);

  test('is offered beside the grid where it has several columns of numbers', () => {
    const text = 'Zv,Kw,Xh,Vr\nN,A,60,7\nN,B,40,8\nS,A,10,7\nS,B,90,8\n';
    expect(tryTable('apportion/districts', text, 'seats=3').doubts[0].choices.map(({ set }) => set)).toContainEqual({
      layout: 'long',
    });
  });
});

describe('rows that are no parties', () => {
  const PARTIES = 'A,5213\nB,3907\nC,1511\n';
  const THREE = 'A 5213, B 3907, C 1511';
  asks('apportion', [
    [`Party,Votes\n${PARTIES}Blanks,310\nZv,640\n`, 'skipRows=5', 'not-an-entry', THREE],
    [`Party,Votes\nZv,19000\nKw,10631\n${PARTIES}`, 'skipRows=3', 'not-an-entry', THREE],
    [`Party,Votes\nZv,19000\nInvalid,31\n${PARTIES}`, 'skipRows=3', 'not-an-entry', THREE],
    [`Party,Votes\n${PARTIES}Total,10631\nVoters First,2900\n`, '', 'not-an-entry', `${THREE}, Voters First 2900`],
    ['Party,Votes\nA,5213\nof which by post,900\nB,3907\nC,1511\n', '', 'not-an-entry', THREE],
    [`Party,Votes\n${PARTIES}Other/Independent,800\n`, '', 'not-an-entry', THREE],
    ['Party,Votes\nOak,917\nAnn,611\nBob,306\nElm,523\nCy,401\nDi,122\n', '', 'total', 'Oak 917, Elm 523'],
    [
      'List,Candidate,Votes\nOak,,917\n,Ann,611\nElm,,523\n,Cy,401\n',
      'skipRows=3,5',
      'name-column',
      'Oak 917, Elm 523',
    ],
  ]);
});

describe('columns about the ballots, beside smaller ones that are no parties either', () => {
  const GRID = 'layout=district-rows';
  const rows = [
    'N,9100,44,7000,2900,4100,2000,1200,500',
    'S,6100,31,5200,2300,2950,900,1500,300',
    'W,7700,40,6400,2500,3800,1700,800,1000',
  ];
  const parties = 'Red 4600, Blue 3500, Green 1800';
  const mirrored = (line) =>
    line.replace(/^(\w+),(.*),(\w+,\w+,\w+)$/, (_, key, others, own) => [key, own, ...others.split(',').reverse()]);
  const lines = ['Ward,Zv,Kw,Xh,Qy,Jt,Red,Blue,Green', ...rows];
  asks('apportion', [
    [lines.join('\n'), GRID, 'not-an-entry', parties],
    [lines.map(mirrored).join('\n'), GRID, 'not-an-entry', parties],
    [lines.join('\n'), `${GRID}&skipColumns=6`, 'not-an-entry', parties],
  ]);
  isQuiet('apportion', [
    ['Ward,Red votes,Empty Seats votes\nN,60,71\nS,90,20\n', 'Red votes 150, Empty Seats votes 91', '', GRID],
  ]);
  asks('apportion', [
    ['House,Red,Blue,Zv\nA,55.5,44.5,14.5\nB,45.5,54.5,\n', GRID, 'series', 'Red 45.5, Blue 54.5'],
    ['Zv,Red,Blue\n2015-sep,550,440\n2015-aug,450,540\n', GRID, 'series', 'Red 550, Blue 440'],
    ['Ward,Red,Red,Blue\nN,60,71,80\nS,90,20,75\n', GRID, 'repeated-name', 'Red 241, Blue 155'],
  ]);

  test('a row of parties above repeated headers is offered as the header', () => {
    const text = ',Red,,Blue,\nWard,Erst,Zweit,Erst,Zweit\nN,60,71,80,33\nS,90,20,75,61\n';
    expect(tryTable('apportion', text, GRID).doubts[0].choices[0].set).toEqual({ header: '1' });
  });

  test('a header with an empty corner is a header', () => {
    const { doubts } = tryTable('apportion', ';a;b;c\n1953;894;169;364\n1957;910;179;383\n');
    expect(doubts.map(({ kind }) => kind)).toEqual(['no-column']);
  });

  test('a total for the threshold is offered only once the columns are settled', () => {
    const text = 'Party,Votes,Votes 2\nRed,50,41\nBlue,35,33\nOthers,9,7\n';
    const totals = (query) =>
      tryTable('apportion', text, `threshold=0.05&${query}`).doubts.map(({ choices }) => choices[0].set.totalVotes);
    expect([totals(''), totals('votesColumn=3')]).toEqual([[undefined], ['81']]);
  });
});
