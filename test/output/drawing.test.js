import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answerTo } from '../support/answer.js';
import { between, failureOf, LENGTHS, sticksOf } from '../support/cases.js';

const draw = (request, operation = 'solve') => answerTo(request, { operation, answerAs: 'svg' });
const widths = (svg, fill) =>
  [...svg.matchAll(/y="19" width="([\d.]+)" height="28" fill="(.*?)"/g)]
    .filter((match) => match[2] === fill)
    .map((match) => Number(match[1]));

test('each kind of stick is drawn once, to scale, with its count, label and leftover', () => {
  const svg = draw({ sticks: [{ length: 12, count: 2, label: 'oak' }, 5, 5], k: 8 });
  expect(widths(svg, 'none')).toEqual([600, 250]);
  expect(widths(svg, 'url(#leftover)')).toEqual([50]);
  expect(svg).toContain('2 × 12</tspan><tspan dx="10">oak');
  expect(svg).toContain('each: 1 piece · 1 cut · 1 left');
  // Two cuts, centred 200 and 400 pixels along.
  expect(svg).toMatch(/M199.25 33H400.75".*stroke-dasharray="1.5000 198.5000"/);
});

test('inches read as on a tape', () => {
  expect(draw({ sticks: ['72.5 in'], k: 4 })).toContain('4 pieces of 18 1/8 in');
});

test('feet are written with their inches, in drawings and in messages', () => {
  expect(draw({ sticks: ['9 ft 11 5/8 in'], k: 3, unit: 'ft' })).toContain(`3 pieces of 3' 3 7/8"`);
  expect(failureOf(() => draw({ sticks: [2.5], k: 1, step: 3, unit: 'ft' })).message).toMatch(
    /2' 6" long.* step of 3'/,
  );
});

test('what goes back on the rack has a pattern of its own', () => {
  const svg = draw({ sticks: [12, 3], k: 1, cutLength: 4, surplus: 'keep' }, 'evaluate');
  expect(widths(svg, 'url(#kept)')).toEqual([400, 150]);
  expect(svg).toContain('1 piece · 1 cut · 8 kept');
});

test('a split is drawn with its boundaries', () => {
  const svg = draw({ sticks: [10, 0], parts: 3, step: 1 }, 'split');
  expect(svg).toContain('3 parts of at most 4');
  expect(svg).toContain('"M180 15v36M360 15v36"');
});

test('a million pieces make a small drawing', () => {
  const svg = draw({ sticks: [1000], k: 1e6 });
  expect(svg).toContain('1,000,000 pieces · 999,999 cuts');
  expect(svg.length).toBeLessThan(3000);
});

test('a label stays text', () => {
  const svg = draw({ sticks: [{ length: 1, label: '<script>&"\0\ud800' }], k: 1 });
  expect(svg).toContain('&#60;script&#62;&#38;&#34;\ufffd\ufffd');
  expect(svg).not.toContain('<script');
});

test('any instance has finite coordinates', () => {
  fc.assert(
    fc.property(sticksOf(LENGTHS.mixed, between(0, 5)), between(1, 1e6), (sticks, k) => {
      const request = { sticks: sticks.filter(({ count }) => count !== 0), k };
      expect(draw(request)).not.toMatch(/NaN|Infinity|undefined|width="-/);
    }),
  );
});

test('a length that gives too few pieces has no drawing', () => {
  expect(failureOf(() => draw({ sticks: [5], k: 3, cutLength: 2 }, 'evaluate')).message).toMatch(/2 of the 3 pieces/);
});

test('parts that span sticks are drawn one to a bar, with a line between two sticks', () => {
  const svg = draw({ sticks: [{ length: 6, label: '<a>' }, 2, 4], parts: 2, whole: true }, 'split');
  expect(widths(svg, 'none')).toEqual([600, 600]);
  expect(svg).toContain('"M200 19v28"');
  expect(svg).toContain('2 ranges · from #2 at 0 to #3 at 4');
  expect(svg).not.toContain('<a>');
});

test('with span, the limit of a drawing is on its parts and not on its sticks', () => {
  const request = { sticks: Array(2000).fill(1), whole: true };
  expect(draw({ ...request, parts: 2 }, 'split').length).toBeLessThan(3000);
  expect(failureOf(() => draw({ ...request, parts: 501 }, 'split')).message).toMatch(/parts in a drawing is 501/);
});
