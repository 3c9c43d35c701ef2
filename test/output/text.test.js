import { expect, test } from 'vitest';
import { answerTo } from '../support/answer.js';

const splitText = (request) => answerTo(request, { operation: 'split', answerAs: 'text' });

test('parts that span sticks have a line for each range', () => {
  const sticks = [{ length: 10, label: 'a' }, 0, { length: 3, start: 100, label: 'c' }, 5];
  expect(splitText({ sticks, parts: 2, span: true }).split('\n')).toEqual([
    '2 parts of at most 9',
    '1 cut · 1 empty entry is in no part',
    '',
    'part  length  entry  start  end',
    '   1       9  a          0    9',
    '   2       9  a          9   10',
    '              c        100  103',
    '              #4         0    5',
    '',
  ]);
});

test('whole files have a line for each shard, and then a line each', () => {
  expect(splitText({ sticks: [{ length: 5, label: 'a' }, 5, 1, 0], parts: 2, reorder: true }).split('\n')).toEqual([
    '2 parts of at most 6',
    'optimal',
    '',
    'part  length  files',
    '   1       6      2',
    '   2       5      2',
    '',
    'part  length  file',
    '   1       5  a',
    '   1       1  #3',
    '   2       5  #2',
    '   2       0  #4',
    '',
  ]);
});

test.each([
  [40, { whole: true }, true, true],
  [41, { whole: true }, true, false],
  [41, { span: true }, true, false],
  [41, { whole: true, plan: true }, true, true],
  [4, { whole: true, plan: false }, false, false],
])('for %i files with %j, the text lists shards: %s, and files: %s', (files, fields, ...expected) => {
  const text = splitText({ sticks: Array(files).fill(2), parts: 2, ...fields });
  expect([/ files\n/.test(text), text.includes('#3')]).toEqual(expected);
});

test.each([
  [{ sticks: [10], parts: 3 }, '--step 1\n'],
  [{ sticks: [8, 7], parts: 4 }, '--step 1\n'],
  [{ sticks: [10, 1], parts: 3, span: true }, '--step 1\n'],
  [{ sticks: ['10 mm'], parts: 3 }, '--step 1mm\n'],
  [{ sticks: [10], parts: 3, step: 0.5 }, undefined],
  [{ sticks: [10.5], parts: 4 }, undefined],
  [{ sticks: [12, 3], parts: 5 }, undefined],
])('a step is suggested where whole numbers are cut at fractions: %j', (request, advice) => {
  expect(/--step.*\n/.exec(splitText(request))?.[0]).toBe(advice);
});

test('offsets in a unit of bytes are whole bytes', () => {
  const request = { sticks: ['1 GiB'], parts: 3, offsets: true };
  expect(splitText(request)).toMatch(
    /^3 parts of at most 357913942 B\n2 cuts · step 1 B\n.*offsets in bytes\n.*0, 357913941, 715827882, 1073741824\n$/s,
  );
  expect(splitText({ ...request, span: true })).toMatch(/start in bytes.* 357913941 +715827883\n/s);
});

test.each(['text', 'svg'])(
  'a plan as %s gives the length to cut, and the exact one only where it says so',
  (answerAs) => {
    const shown = answerTo({ sticks: ['12 ft'], k: 4, kerf: '1/5 mm', unit: 'in' }, { answerAs });
    expect(shown).toContain('4 pieces of 35 15/16 in');
    expect(shown).toContain('rounded down from 35 505/508 in');
    expect(shown).not.toMatch(/(?<!rounded down from )35 505/);
  },
);
