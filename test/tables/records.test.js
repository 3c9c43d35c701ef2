import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Records } from '../../src/tables/text/records.js';
import { failureOf } from '../support/cases.js';

const delimiters = fc.constantFrom(',', ';', '\t', '|', '│');
const textOf = (characters, maxLength) => fc.string({ unit: fc.constantFrom(...characters), maxLength, size: 'max' });
const withText = (rows) => rows.filter(({ cells }) => cells.some(Boolean));

function ours(text, delimiter) {
  const records = new Records(Buffer.from(text), { delimiter });
  const rows = [];
  while (records.next()) rows.push({ number: records.number, cells: records.texts() });
  return withText(rows);
}

function theirs(text, delimiter) {
  const options = {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    ltrim: true,
    relax_quotes: true,
    relax_column_count: true,
  };
  return withText(
    parse(text, options).map((cells, at) => ({ number: at + 1, cells: cells.map((cell) => cell.trim()) })),
  );
}

test('any table that a program writes is read as csv-parse reads it', () => {
  const rows = fc.array(fc.array(textOf('ab1é🌲 ,;|│\t"\r\n', 6), { minLength: 1, maxLength: 20 }), { maxLength: 6 });
  fc.assert(
    fc.property(
      rows,
      delimiters,
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.boolean(),
      (cells, delimiter, end, quoted) => {
        const text = stringify(cells, { delimiter, record_delimiter: end, quoted, quoted_match: /[\r\n]/ });
        expect(ours(text, delimiter)).toEqual(theirs(text, delimiter));
      },
    ),
    { numRuns: 600 },
  );
});

test('and so is any text, stray quotes and all', () => {
  // There we differ on purpose: space after a closing quote is no part of the cell. csv-parse reopens an empty one.
  const texts = textOf('aa1 ,,;\t""\r\n', 24).filter((text) => !/"[ \t]|""[^,;\t\r\n]/.test(text));
  fc.assert(
    fc.property(texts, fc.constantFrom(',', ';', '\t'), (text, delimiter) => {
      let expected;
      try {
        expected = theirs(text, delimiter);
      } catch ({ code }) {
        expect([code, failureOf(() => ours(text, delimiter)).code]).toEqual(['CSV_QUOTE_NOT_CLOSED', 'MALFORMED_BODY']);
        return;
      }
      expect(ours(text, delimiter)).toEqual(expected);
    }),
    { numRuns: 3000 },
  );
});

test('space after a closing quote is dropped', () => {
  expect(ours('"oak" ,8', ',')).toEqual([{ number: 1, cells: ['oak', '8'] }]);
});
