import { describe, expect, test } from 'vitest';
import { answerTo, ENCODINGS } from '../support/answer.js';
import { failureOf } from '../support/cases.js';

const read = (table, query = '') => answerTo(table, { format: 'csv', query: `k=7&plan=true&${query}` });
const lengthsOf = (table, query) => read(table, query).plan.map(({ length }) => length.value);

const CLEAN = 'length,count,label\n2400.5,2,Lärche\n1200,1,oak\n950.25,3,“ash”\n';
const EXPECTED = answerTo({
  sticks: [
    { length: 2400.5, count: 2, label: 'Lärche' },
    { length: 1200, label: 'oak' },
    { length: 950.25, count: 3, label: '“ash”' },
  ],
  k: 7,
  plan: true,
});
const GERMAN = CLEAN.replaceAll(',', ';').replaceAll('.', ',');

describe('a table reads like the same request in JSON', () => {
  const saved = {
    clean: CLEAN,
    ...Object.fromEntries(Object.entries(ENCODINGS).map(([name, encode]) => [name, encode(CLEAN)])),
    'Windows-1252': Buffer.from(CLEAN.replace('“', '\x93').replace('”', '\x94'), 'latin1'),
    semicolons: CLEAN.replaceAll(',', ';'),
    tabs: CLEAN.replaceAll(',', '\t'),
    'a sep= line': `sep=;\r\n${GERMAN}`,
    'decimal commas': GERMAN,
    'quoted decimal commas': CLEAN.replace(/(\d+)\.(\d+)/g, '"$1,$2"'),
    'thousands commas': CLEAN.replace('2400.5', '"2,400.5"').replace('1200', '"1,200"'),
    'thousands points': GERMAN.replace('2400', '2.400').replace('1200', '1.200'),
    'thousands spaces': GERMAN.replace('2400', '2\u202f400').replace('1200', '1 200'),
    'thousands apostrophes': CLEAN.replace('2400', "2'400").replace('1200', '1’200'),
    'full-width digits': CLEAN.replace('2400.5,2', '２４００．５,２'),
    'every cell quoted': CLEAN.replace(/[^,\n]+/g, '"$&"'),
    'space around cells': CLEAN.replaceAll(',', ' , '),
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    CR: CLEAN.replaceAll('\n', '\r'),
    'mixed line ends': CLEAN.replace('\n', '\r\n').trim(),
    'empty rows': `\n${CLEAN.replaceAll('\n', '\n,,\n\n')}`,
    'a title': `Timber in the yard, May\n\n${CLEAN}`,
    'other headers in capitals': CLEAN.replace('length,count,label', 'SIZE,Qty,Name'),
    'an empty count': CLEAN.replace(',1,', ',,'),
    'empty columns': CLEAN.replace(/^(.+)$/gm, ',$1,,'),
    'other columns, in another order': CLEAN.replace(/^(.*),(.*),(.*)$/gm, '$3,note,$2,$1'),
  };
  test.each(Object.keys(saved))('with %s', (name) => {
    const { table, ...answer } = read(saved[name]);
    expect([answer, table.warnings]).toEqual([EXPECTED, []]);
  });
});

test.each([
  ['8\n7.5\n6\n', '', [8, 7.5, 6]],
  ['8\n7,5\n6\n', '', [8, 7.5, 6]],
  ['length\n"1,200"\n', 'decimal=point', [1200]],
  ['length\n"1,200"\n', 'decimal=comma', [1.2]],
  ['length,size\n5,6\n', 'lengthColumn=SIZE', [6]],
  ['Länge;Anzahl\n5;6\n', 'lengthColumn=länge&countColumn=anzahl', [5]],
  ['Length (m)\n2.4\n30 cm\n', 'unit=mm', [2400, 300]],
  ['Length (mm.),UOM\n24,mm\n30,\n', 'unit=cm', [2.4, 3]],
  ['Length (actual),unit\n24,pcs\n', 'unit=mm', [24]],
  ["Length (ft-in)\n8'6\n", 'unit=in', [102]],
  ['length,Pcs\n5,6\n', 'countColumn=pcs', [5]],
  ['length,count,pieces,Total length\n5,6,1,30\n', '', [5]],
  ['name,length\nTotally dry,12.375\nash,144\n,200\n', '', [12.375, 144, 200]],
  ['length,unit\n2.4,m\n30,cm\n', '', [2.4, 0.3]],
  ['length\n10\'6"\n85-1/2"\n', '', [126, 85.5]],
])('reads %j with %j', (table, query, lengths) => {
  expect(lengthsOf(table, query)).toEqual(lengths);
});

test.each(['\n', '\r\n', '\r'])('a long table with %j, also within cells, keeps every row and its number', (end) => {
  const labels = Array.from({ length: 3000 }, (_, row) => `${'x'.repeat(row % 7)}${end}"${row % 11}"${end}y`);
  const rows = labels.map((label, row) => `${row + 1},"${label.replaceAll('"', '""')}"${row % 2 ? end : ''}`);
  const table = ['length,label', ...rows].join(end);
  expect(read(table).plan.map(({ label, length }) => [label, length.value])).toEqual(
    labels.map((label, row) => [label.trim(), row + 1]),
  );
  expect(failureOf(() => read(`${table}${end}none,z`)).errors[0].row).toBe(1 + 3000 + 1500 + 1);
});

test('a label may hold the delimiter, quotes and a line end', () => {
  expect(read('label,length\n"a, ""b""\nc",5\n').plan[0].label).toBe('a, "b"\nc');
});

test.each([
  ['length\n"1,200"\n', /Row 2, column "length".*use decimal=point.*use decimal=comma/],
  ['length;count\n1.200;1\n', /use decimal=point.*use decimal=comma/],
  ['length;count\n1,5;1\n2.5;1\n', /Row 3.*decimal comma/],
  ['Length (mm)\tqty\n2.400\t3\n', /use decimal=point.*use decimal=comma/],
  ['length\tqty\n2400\t1.000\n', /column "qty".*use decimal=point.*use decimal=comma/],
  ['Length (mm),unit\n2400,mm\n8,ft\n', /Row 3.*another unit than "ft"/],
  ['length,unit\n3,dm\n', /Row 2.*"dm" is no unit that is converted/],
  ['2400,3\n1800,2\n', /one number or two/],
  ['length,count\n5,1\n\nfive,2\n', /Row 4, column "length": "five" is not a number/],
  ['length,count\n5,1.5\n', /Row 2, column "count".*whole number/],
  ['length,count\n,2\n', /Every row is empty/],
  ['length,count\n2,5,1\n', /Row 2 has more cells/],
  ['label,length\n"oak,5\nash,6\n', /Row 2 opens a quote/],
  ['label,length\n"oak,5\nash,6\nelm 2",7\n', /enclose the rows/],
  ['5,1\nlength,count\n6,1\n', /Row 1 looks like data/],
  ['width,height\n5,6\n', /No column holds the length/],
  ['length\n', /no rows/],
  ['', /empty/],
  ['length\n5\0\n', /Line 2 has a zero byte/],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /Save the sheet as CSV/],
])('refuses %j', (table, message) => {
  expect(failureOf(() => read(table)).toProblem()).toMatchObject({
    status: 400,
    detail: expect.stringMatching(message),
  });
});

describe('a label is never garbled', () => {
  const labelled = (hex) => Buffer.concat([Buffer.from('length,label\n5,oak\n6,'), Buffer.from(hex, 'hex')]);

  test.each([
    ['windows-1251', 'd1eef1ede0', 'Сосна'],
    ['gbk', 'cbc9c4be', '松木'],
    ['shift_jis', '837083438393', 'パイン'],
    ['euc-kr', 'bcd2b3aab9ab', '소나무'],
  ])('%s is refused until it is declared', (charset, hex, label) => {
    expect(failureOf(() => read(labelled(hex))).message).toMatch(/line 3 is not Windows-1252.*charset=/);
    expect(answerTo(labelled(hex), { format: 'csv', query: 'k=2&plan=true', charset }).plan[1].label).toBe(label);
  });

  test.each(['Construção', 'Jäääär', '2½×¾', 'þýða'])('%s is taken for Windows-1252', (label) => {
    expect(read(labelled(Buffer.from(label, 'latin1').toString('hex'))).plan[1].label).toBe(label);
  });

  test.each(['', '\ufeff'])('a stray byte in UTF-8 is refused, after %j', (mark) => {
    const table = Buffer.concat([Buffer.from(`${mark}length,label\n5,Lärche\n6,`), Buffer.from([0xe9])]);
    expect(failureOf(() => read(table)).message).toMatch(/line 3 has a byte that is not/);
  });
});

test('an unknown or repeated field in the query is refused', () => {
  expect(failureOf(() => read(CLEAN, 'kref=3')).message).toMatch(/no field "kref"/);
  expect(failureOf(() => read(CLEAN, 'k=8')).message).toMatch(/"k" is given twice/);
});

test('a unit in the header that cannot be converted is refused', () => {
  expect(failureOf(() => read('Length (dm)\n3\n', 'unit=in')).message).toMatch(/"dm".*no unit that converts to in/);
});

test.each([
  ['party,votes\nA,12.345\nB,950\n', /use decimal=point.*use decimal=comma/],
  ['party,votes,Exempt?\nA,360,maybe\n', /Row 2.*Write yes or no/],
])('refuses the votes %j', (table, message) => {
  const question = { operation: 'apportion', format: 'csv', query: 'seats=10&method=dhondt' };
  expect(failureOf(() => answerTo(table, question)).message).toMatch(message);
});

test('votes are read from a table', () => {
  const table = 'State;Population;Exempt\nA;1.234.000;\nB;766.000;no\nC;200.000;yes\n';
  const query = 'seats=11&method=webster&threshold=0.4';
  expect(answerTo(table, { operation: 'apportion', format: 'csv', query }).parties).toEqual([
    { name: 'A', seats: 9 },
    { name: 'B', seats: 0, qualified: false },
    { name: 'C', seats: 2 },
  ]);
});

test('a long run of unit letters is refused', () => {
  expect(failureOf(() => read(`1${'m'.repeat(90)}x`)).code).toBe('INVALID_REQUEST');
});

test.each([
  ['<?xml version="1.0"?>\n<testsuites/>', 'XML'],
  ['\ufeff\n<testsuites>\n<testcase time="2"/>\n</testsuites>\n', 'XML'],
  [Buffer.from('\ufeff<?xml version="1.0"?>', 'utf16le'), 'XML'],
  ['<!DOCTYPE html>\n<table>', 'HTML'],
])('markup is refused as what it is: %#', (text, format) => {
  expect(failureOf(() => read(text)).message).toMatch(`The file is ${format}, which is not read.`);
});

test('a header in angle brackets is no markup', () => {
  expect(lengthsOf('<NAME>,Length\na,5\n')).toEqual([5]);
});
