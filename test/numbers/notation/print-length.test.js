import { expect, test } from 'vitest';
import { markBelow, printMeasure, printOnTape } from '../../../src/numbers/notation/print-length.js';
import { rational } from '../../support/rational.js';

test.each([
  ['335/8', 'in', undefined, '41 7/8 in'],
  ['15/127', 'in', '1/16 in', '≈1/8 in'],
  ['20/7', 'ft', '2\' 10 1/4"', '≈2\' 10 5/16"'],
  ['1847/2', 'mm', undefined, '923.5 mm'],
  ['2801/3', 'mm', '933 mm', '≈934 mm'],
  ['3601/4', 'mm', '900 mm', '900.25 mm'],
  ['1/3', 'mm', undefined, '1/3 mm'],
  ['8/3', undefined, undefined, '2 2/3'],
])('%s %s has the mark %s below it, and reads %s', (exact, unit, mark, reading) => {
  const [n, d] = rational(exact);
  const below = markBelow({ n, d }, unit);
  expect([below && printMeasure(below, unit), printOnTape({ n, d }, unit)]).toEqual([mark, reading]);
});
