import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ExactList } from '../../../src/numbers/exact-list.js';
import { withPoint } from '../../../src/numbers/notation/decimal-mark.js';
import { MeasureScanner } from '../../../src/numbers/notation/measure-scanner.js';
import { parseMeasure } from '../../../src/numbers/notation/parse-measure.js';
import { unitOfCode } from '../../../src/numbers/notation/units.js';
import { exactValue } from '../../../src/solver/search-lstar.js';
import { randomFrom } from '../../support/cases.js';

const random = randomFrom(11);
const pick = (choices) => choices[Math.floor(random() * choices.length)];
const some = (choices, most) => Array.from({ length: Math.floor(random() * (most + 1)) }, () => pick(choices)).join('');

const NUMBERS = ['0', '1', '6', '12', '000', '400', '2.5', '2,5', '1/2', '½', '⅝', '1e2', '999999999999999'];
const MARKS = [...'  -.,/\'"’″e+\u00a0\u202f⁄', "''", 'm', 'cm', 'mm', 'ft', 'ft.', 'in', 'yd', 'KiB', 'мм'];

const TEXTS = {
  'short text': () => some([...'0012345679./ -'], 17),
  'a long decimal': () =>
    some(['0'], 3) +
    some([...'0129'], 19) +
    pick([...'....,/']) +
    some(['0'], 20) +
    some([...'0123456789'], 20) +
    pick(['', '', 'e-90', 'E+5', 'e80', ' m']),
  'a length with units': () =>
    pick(NUMBERS) + some(MARKS, 2) + some(NUMBERS, 1) + some(MARKS, 2) + some(NUMBERS, 1) + some(MARKS, 1),
};

const STYLES = {
  'in JSON': [{}, (text) => text],
  'with a decimal point': [{ groupMark: 0x2c }, (text) => withPoint(text, 'point')],
  'with a decimal comma': [{ decimalMark: 0x2c, groupMark: 0x2e }, (text) => withPoint(text, 'comma')],
};

function scanned(text, marks) {
  const scanner = new MeasureScanner((bytes, start, end) => bytes.toString('utf8', start, end));
  Object.assign(scanner.numeral, marks);
  // The digits around the span must not count.
  const bytes = Buffer.from(`7${text}7`);
  if (!scanner.scan(bytes, 1, bytes.length - 1)) return undefined;
  const list = new ExactList(new Float64Array(1));
  scanner.numeral.store(list, 0);
  return { amount: list.exact(0), unit: unitOfCode(scanner.unit), double: exactValue(list.doubles[0]) };
}

function agrees(text, quick, asJson) {
  try {
    const { amount, unit } = parseMeasure(asJson(text));
    const error = quick.double.n * amount.d - amount.n * quick.double.d;
    const isClose = (error < 0n ? -error : error) << 51n <= amount.n * quick.double.d;
    return isClose && unit === quick.unit && quick.amount.n * amount.d === amount.n * quick.amount.d;
  } catch {
    return false;
  }
}

const cases = Object.keys(TEXTS).flatMap((kind) => Object.keys(STYLES).map((style) => [kind, style]));

test.each(cases)('%s %s is scanned as the parser reads it, with a double within 4u', (kind, style) => {
  const [marks, asJson] = STYLES[style];
  const texts = Array.from({ length: 100 * fc.readConfigureGlobal().numRuns }, TEXTS[kind]);
  const read = texts.map((text) => [text, scanned(text, marks)]).filter(([, quick]) => quick);
  expect(
    read
      .filter(([text, quick]) => !agrees(text, quick, asJson))
      .map(([text]) => text)
      .slice(0, 20),
  ).toEqual([]);
  expect(read.length).toBeGreaterThan(texts.length / 50);
});

test.each([
  '12',
  '.5',
  '1e-7',
  '1e50',
  '9007199254740993',
  '7/3',
  '2 1/2',
  '85-1/2in',
  '2½"',
  '10\'-6 1/2"',
  '1 m 20 cm',
  '4 GiB',
])('%s needs no parser', (text) => expect(scanned(text, {})).toBeDefined());
