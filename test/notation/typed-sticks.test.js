import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solve } from '../../src/index.js';
import { readTyped } from '../../src/notation/typed/typed-sticks.js';

function read(text, decimal) {
  const { sticks, warnings, faults } = readTyped(text.split('\n'), decimal);
  const shown = sticks.map(
    ({ label, count, length }) => `${label ? `${label}: ` : ''}${count ? `${count}×` : ''}${length}`,
  );
  const [warned, refused] = [warnings, faults].map((remarks) =>
    remarks.map(({ line, detail }) => `${line} ${detail}`).join(' '),
  );
  return { sticks: shown.join(' | '), warned, refused };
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
  ['2400 mm 3 pcs', '3×2400 mm'],
  ['8ft, 3', '3×8ft'],
  ['3 1/2 x 4', '4×3 1/2'],
  ['2400x3 1800x2', '3×2400 | 2×1800'],
  ['2,4 m', '2.4 m'],
  ['2,4 m\n1,8', '2.4 m | 1.8'],
  ['1,200.5\n1.200,5', '1200.5 | 1200.5'],
  ['8,7,6', '8 | 7 | 6'],
  ['8, 7', '8 | 7'],
  ['8 7 6;\n\n5', '8 | 7 | 6 | 5'],
  ['2400, 1800', '2400 | 1800'],
  ['8 ft 10 ft', '8 ft | 10 ft'],
  ['10 ft 6 in', '10 ft 6 in'],
  ['2x4 1/2', '2×4 1/2'],
  ['2x4 8ft', '2x4: 8ft'],
  ['2x4 8ft x 3', '2x4: 3×8ft'],
  ['3 x 2x6 10\' 6"', '2x6: 3×10\' 6"'],
  ['Box 2400', 'Box: 2400'],
  ['2400 x 3 old oak', 'old oak: 3×2400'],
  ['Lot 7: shelf, top: 3 x 2400', 'Lot 7: shelf, top: 3×2400'],
  ['1. 2400\n2) 1800', '1: 2400 | 2: 1800'],
  ['9007199254740993', '9007199254740993'],
])('%j is plainly %s', (text, sticks) => {
  expect(read(text)).toEqual({ sticks, warned: '', refused: '' });
});

test.each([
  ['2400, 3\n1800, 2', '3×2400 | 2×1800', /^1 2400 and 3 were read as a length and its count/],
  ['Oak;2400;3', 'Oak: 3×2400', /a length and its count/],
  ['3 2400', '3×2400', /a count and its length/],
  ['2400, 1800\n1200, 900', '2400 | 1800 | 1200 | 900', /two lengths/],
  ['2400, 1800 mm', '2400 | 1800 mm', /two lengths/],
  ['2400mm 1800', '2400mm | 1800', /two lengths/],
  ['8, 10 ft', '8×10 ft', /a count and its length/],
  ['12 x 8', '12×8', /write 8 pcs 12/],
  ['96 x 3', '3×96', /write 96 pcs 3/],
  ['96,120,144', '96 | 120 | 144', /several numbers/],
  ['2.400', '2.400', /thousands/],
  ['8 fet', 'fet: 8', /no unit/],
  ['2400 in stock', 'stock: 2400 in', /inches/],
  ['5\nTotal 5', '5 | Total: 5', /^2 "Total" was read as a stick/],
])('%j is likely %s, with a warning', (text, sticks, warning) => {
  expect(read(text)).toEqual({ sticks, warned: expect.stringMatching(warning), refused: '' });
});

test.each([
  ['5\n\n1,5', /^3 "1,5" could be one number or two/],
  ['1,200', /thousands/],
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
  ['1,200', 'comma', '1.200'],
  ['1.200', 'comma', '1200'],
  ['2400,3', 'point', '3×2400'],
  ['2400,3', 'comma', '2400.3'],
])('%j with a decimal %s is %s', (text, decimal, sticks) => {
  expect(read(text, decimal)).toMatchObject({ sticks, refused: '' });
});

test('whatever is typed, no digit is lost and every entry can be solved', () => {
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
      const { sticks, faults } = readTyped([text]);
      if (faults.length > 0 || sticks.length === 0) return;
      const numbers = sticks.map(({ length, count = '' }) => length + count).join('');
      expect(digitsOf(numbers + (sticks[0].label ?? ''))).toBe(digitsOf(text));
      expect(solve({ sticks, k: 1, unit: 'mm' }).cuts).toBeGreaterThanOrEqual(0);
    }),
    { numRuns: 15 * fc.readConfigureGlobal().numRuns },
  );
});
