import fc from 'fast-check';
import { expect, test } from 'vitest';
import { measureIn } from '../../../src/numbers/notation/parse-measure.js';
import { Options } from '../../../src/tables/layout/options.js';
import { normalised } from '../../../src/tables/typed/tokens.js';
import { TypedLines } from '../../../src/tables/typed/typed-lines.js';
import { answerTo } from '../../support/answer.js';
import { choicesOf } from '../../support/tables.js';

const ask = (text, query = '') => answerTo(text, { format: 'csv', query: `k=1&plan=true&delimiter=none&${query}` });

/** Lengths are shown in the unit of the first. */
function read(text, query) {
  try {
    const { plan, unit = '', table } = ask(text, query);
    const shown = plan.map(
      ({ label, count, length }) =>
        `${label ? `${label}: ` : ''}${count === 1 ? '' : `${count}×`}${length.exact.length > 15 ? length.exact : length.value}${unit}`,
    );
    return { sticks: shown.join(' | '), warned: table.warnings.map(({ cause }) => cause).join(' '), refused: '' };
  } catch (error) {
    if (error.code === undefined) throw error;
    return { refused: error.message };
  }
}

test.each([
  ['2400 x 3', '3×2400'],
  ['3 x 2400', '3×2400'],
  ['3×2400', '3×2400'],
  ['2.4m x3', '3×2.4m'],
  ['3 @ 8ft', '3×8ft'],
  ['12x 8', '12×8'],
  ['12 x8', '8×12'],
  ['8 pcs 12', '8×12'],
  ['2400 mm 3 pcs', '3×2400mm'],
  ['8ft, 3', '3×8ft'],
  ['3 1/2 x 4', '4×3.5'],
  ['2400x3 1800x2', '3×2400 | 2×1800'],
  ['2,4 m', '2.4m'],
  ['2,4 m\n1,8 m', '2.4m | 1.8m'],
  ['1,200.5', '1200.5'],
  ['1.200,5', '1200.5'],
  ['96 85 1/2 72', '96 | 85.5 | 72'],
  ['Oak: 5\nAsh: 6\nTotal: 11', 'Oak: 5 | Ash: 6'],
  ['# yard\n5', '5'],
  ['8,7,6', '8 | 7 | 6'],
  ['8, 7', '8 | 7'],
  ['8 7 6;\n\n5', '8 | 7 | 6 | 5'],
  ['2400, 1800', '2400 | 1800'],
  ['8 ft 10 ft', '8ft | 10ft'],
  ['10 ft 6 in', '126in'],
  ['2x4 1/2', '2×4.5'],
  ['2x4 8ft', '2x4: 8ft'],
  ['2x4 8ft x 3', '2x4: 3×8ft'],
  ['3 x 2x6 10\' 6"', '2x6: 3×126in'],
  ['Box 2400', 'Box: 2400'],
  ['2400 x 3 old oak', 'old oak: 3×2400'],
  ['Lot 7: shelf, top: 3 x 2400', 'Lot 7: shelf, top: 3×2400'],
  ['1. 2400\n2) 1800', '1: 2400 | 2: 1800'],
  ['9007199254740993', '9007199254740993'],
])('%j is plainly %s', (text, sticks) => {
  expect(read(text)).toEqual({ sticks, warned: '', refused: '' });
});

test.each([
  ['2400, 3\n1800, 2', '3×2400 | 2×1800', /^Line 1: 2400 and 3 were read as a length and its count/],
  ['Oak;2400;3', 'Oak: 3×2400', /a length and its count/],
  ['3 2400', '3×2400', /a count and its length/],
  ['2400, 1800\n1200, 900', '2400 | 1800 | 1200 | 900', /two lengths/],
  ['2400, 1800 mm', '2400mm | 1800mm', /two lengths/, 'unit=mm'],
  ['2400mm 1800', '2400mm | 1800mm', /two lengths/, 'unit=mm'],
  ['2.5\n8,70', '2.5 | 8 | 70', /others have a decimal point/],
  ['5\n\n1,5', '5 | 1.5', /could stand between two/],
  ['8, 10 ft', '8×10ft', /a count and its length/],
  ['12 x 8', '12×8', /12 of the length 8/],
  ['96 x 3', '3×96', /3 of the length 96/],
  ['96,120,144', '96 | 120 | 144', /several numbers/],
  ['2.400', '2.4', /thousands/],
  ['Old oak:2400 Ash:1800', 'Old oak:2400 Ash: 1800', /read as a name, though it has numbers/],
  ['8 fet', 'fet: 8', /no unit/],
  ['2400 in stock', 'stock: 2400in', /inches/],
  ['5\nTotal 6', '5 | Total: 6', /^Line 2 is named "Total", but is not the sum/],
])('%j is likely %s, with a warning that a choice settles', (text, sticks, warning, query = '') => {
  expect(read(text, query)).toEqual({ sticks, warned: expect.stringMatching(warning), refused: '' });
  const settled = choicesOf(ask(text, query), query).map((each) => read(text, each.replace('delimiter=none', '')));
  expect(settled).toContainEqual({ sticks, warned: '', refused: '' });
});

test.each([
  ['1,5', /"1,5" could be one number or two/],
  ['1,200', /one number or two/],
  ['1,200.5\n1.200,5', /Write all numbers one way/],
  ['2400,1800mm', /one number or two/],
  ['2 400 mm', /one number or several/],
  ['-5', /negative/],
  ['5kg', /unknown unit/],
  ['2400 x 90 x 45', /cannot be read/],
  ['2400 x 3 for shelf 2', /cannot be read/],
  ['Oak:', /no length/],
  ['Oak 2400, Ash 1800', /two labels/],
])('%j is refused', (text, fault) => {
  expect(read(text).refused).toMatch(fault);
});

test.each([
  ['1,200', 'point', '1200'],
  ['1,200', 'comma', '1.2'],
  ['1.200', 'comma', '1200'],
  ['2400,3', 'point', '3×2400'],
  ['2400,3', 'comma', '2400.3'],
])('%j with a decimal %s is %s', (text, decimal, sticks) => {
  expect(read(text, `decimal=${decimal}`)).toMatchObject({ sticks, refused: '' });
});

test('whatever is typed, no digit is lost and every entry is a length', () => {
  const scraps = fc.constantFrom(
    ...'1 2 24 400 1/2 . , ; : x × @ m ft in oak pcs 2x4 \' " -'.split(' '),
    ' ',
    ' ',
    ' ',
  );
  const digitsOf = (text) => [...text.replace(/\D/g, '')].sort().join('');
  fc.assert(
    fc.property(fc.array(scraps, { maxLength: 9 }), (parts) => {
      const text = parts.join('');
      const { rows, faults } = TypedLines.read(normalised(text), false, new Options({}), false);
      if (faults.length > 0) return;
      const entries = String(rows.bytes)
        .split('\n')
        .slice(0, -1)
        .map((row) => row.split('\t'));
      if (entries.length === 0) return;
      // The entries of a line share its label, unless each has one of its own.
      const labels = entries.map(([label]) => label);
      const numbers = entries.map(([, length, count]) => length + count).join('');
      expect([labels[0], labels.join('')].map((label) => digitsOf(label + numbers))).toContain(digitsOf(text));
      // The reader of rows refuses digits that only look like a length, such as 1400'400.
      if (entries.some(([, length]) => measureIn(length) === undefined)) expect(read(text).refused).toMatch(/^Line 1/);
    }),
    { numRuns: 15 * fc.readConfigureGlobal().numRuns },
  );
});
