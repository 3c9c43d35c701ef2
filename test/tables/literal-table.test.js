import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answerTo } from '../support/answer.js';
import { LENGTHS } from '../support/cases.js';
import { rational, show } from '../support/rational.js';
import { tryTable } from '../support/tables.js';

const name = fc.oneof(
  fc.constantFrom('total', 'Length', '# a', ' a ', '"a"', 'a\tb', 'a\rb', 'd', 'd/a', '\u00a0', '\\n'),
  fc.string({ unit: 'binary', minLength: 1 }).filter((text) => !/[\n\r\0]/.test(text)),
);

test('each line of a literal list is an entry, exactly as it stands', () => {
  const lines = fc.array(fc.tuple(fc.oneof(LENGTHS.mixed, fc.constant(0)), name), { minLength: 1 });
  const property = fc.property(lines, fc.constantFrom('', '\n'), (own, end) => {
    const query = 'literal=true&strict=true&whole=true&parts=1&plan=true';
    const text = own.map((line) => line.join('\t')).join('\n') + end;
    const { shards, table } = answerTo(text, { operation: 'split', format: 'csv', query });
    expect(shards[0].ranges.map(({ end, label }) => [end.exact, label])).toEqual(
      own.map(([length, label]) => [show(rational(length)), label]),
    );
    expect(table).toMatchObject({ skipped: [], warnings: [], options: { literal: 'true' } });
  });
  fc.assert(property);
});

test.each([
  ...['', '5', '5\t', '5 a', ' 5\ta', '5 \ta', '1,000\ta', '-5\ta', '5 kB\ta', 'size\tname'].map((line) => [
    `1\ta\n${line}\n2\tb\n`,
    /^In line 2: Give a number, a tab and a name/,
  ]),
  ['1e999\ta', /^In line 1: .*out of range/],
  [`1\t${'é'.repeat(4096)}\n1\t${'a'.repeat(4097)}`, /^In line 2: .*4,097; the maximum is 4,096/],
  ['', /empty/],
  [Buffer.from('1\tcaf\xe9', 'latin1'), /not UTF-8/],
  ['1\ta', /^\/skipRows: A literal list is read in one way only/, '&skipRows=1'],
])('a literal list is refused where it is no such list: %#', (text, message, query = '') => {
  expect(tryTable('split', text, `literal=true${query}`).refused).toMatch(message);
});

test.each([
  ['1\ta\r\n2\tb\r\n', '1 a\r, 2 b\r', 'line-ends'],
  ['1\ta\r2\tb', '1 a\r2\tb', 'line-ends'],
  ['1\ta\r\n2\tb\n', '1 a\r, 2 b', ''],
])('a carriage return in %j is part of a name, and is asked about where all lines have one', (text, entries, kinds) => {
  expect(tryTable('split', text, 'literal=true')).toMatchObject({ entries, kinds });
});
