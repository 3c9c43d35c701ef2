import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { answerTo } from '../support/answer.js';

const planOf = (request) => answerTo(request, { answerAs: 'csv' });
const labelCell = (label) => parse(planOf({ sticks: [{ length: 1, label }], k: 1 }), { bom: true })[1][0];

test('the plan has a row for each entry, with inches as a tape shows them', () => {
  const sticks = [{ length: '73 in', count: 2, label: 'pine' }, '18 1/4"'];
  expect(planOf({ sticks, k: 8, kerf: '1/8 in', step: '1/8 in' }).split('\r\n')).toEqual([
    'label,length,count,pieces,cuts,leftover,cutLength,unit',
    'pine,73,2,4,4,0,18 1/8,in',
    ',18 1/4,1,1,1,0,18 1/8,in',
    '',
  ]);
});

test('a plan reads back as the same sticks', () => {
  const request = { sticks: [{ length: '1/3', count: 2, label: 'Lärche; "B"' }, 0.125], k: 5, unit: 'in', plan: true };
  const { plan, cutLength } = answerTo(planOf(request), { format: 'csv', query: 'k=5&plan=true' });
  expect({ plan, cutLength }).toEqual({ plan: answerTo(request).plan, cutLength: answerTo(request).cutLength });
});

test.each(['=1+1', '+1', '-1', '@A1', '\t=1', '\r=1', '  =1', '＝1'])('the label %j is no formula', (label) => {
  expect(labelCell(label)).toBe(`'${label}`);
});

test.each(['a,b', 'a;=1', 'say "hi"', 'two\nlines', 'Lärche'])('the label %j is kept', (label) => {
  expect(labelCell(label)).toBe(label);
});

test('the seats show a tie', () => {
  const request = { parties: [{ name: '=A', votes: 5 }, { votes: 5 }, { votes: 0 }], seats: 3, method: 'dhondt' };
  expect(answerTo(request, { operation: 'apportion', answerAs: 'csv' })).toBe(
    "name,votes,seats,tied\r\n'=A,5,2,yes\r\n,5,1,yes\r\n,0,0,no\r\n",
  );
});

test('a split is a row for each part, and an empty file takes none', () => {
  const options = { operation: 'split', format: 'csv', query: 'parts=3&unit=B', answerAs: 'csv' };
  expect(answerTo('7\t=a\n0\tb\n3\tc\n', options).split('\r\n')).toEqual([
    'label,start,end,length,count,unit',
    "'=a,0,3,3,1,B",
    "'=a,3,7,4,1,B",
    'c,0,3,3,1,B',
    '',
  ]);
});

test('a plan says what goes back on the rack', () => {
  const request = { sticks: [{ length: 5, count: 3 }], k: 3, cutLength: 2, surplus: 'keep' };
  expect(answerTo(request, { operation: 'evaluate', answerAs: 'csv' }).split('\r\n')).toEqual([
    'label,length,count,pieces,cuts,leftover,kept,cutLength',
    ',5,1,2,2,1,no,2',
    ',5,1,1,1,3,yes,2',
    ',5,1,0,0,5,yes,2',
    '',
  ]);
});

test('parts that span sticks have a row for each range', () => {
  const request = {
    sticks: [{ length: 10, label: '=a' }, 0, { length: 3, start: 100 }, 5],
    parts: 3,
    span: true,
    unit: 'B',
  };
  expect(answerTo(request, { operation: 'split', answerAs: 'csv' }).split('\r\n')).toEqual([
    'part,label,start,end,length,unit,entry',
    "1,'=a,0,6,6,B,0",
    "2,'=a,6,10,4,B,0",
    '2,,100,102,2,B,2',
    '3,,102,103,1,B,2',
    '3,,0,5,5,B,3',
    '',
  ]);
});
