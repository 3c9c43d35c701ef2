import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answerTo } from '../support/answer.js';
import { between, LENGTHS, sticksOf } from '../support/cases.js';

const plot = (request) => answerTo(request, { operation: 'curve', answerAs: 'svg' });
const dotsOf = (svg) => [...svg.matchAll(/<circle cx="(.*?)" cy="(.*?)"/g)].map(([, x, y]) => [Number(x), Number(y)]);

/** The dots' values, as a reader would take them from the labels of the ticks. */
function readOff(svg) {
  const scales = ['middle', 'end'].map((anchor, axis) => {
    const group = svg.split(`<g font-size="12" text-anchor="${anchor}">`)[1].split('</g>')[0];
    const ticks = [...group.matchAll(/x="(.*?)" y="(.*?)">(.*?)</g)].map(([, x, y, label]) => [
      [+x, y - 4][axis],
      +label,
    ]);
    const [[from, least], [to, most]] = [ticks[0], ticks.at(-1)];
    return (place) => Number((least + ((place - from) / (to - from)) * (most - least)).toPrecision(4));
  });
  return dotsOf(svg).map((dot) => dot.map((place, axis) => scales[axis](place)));
}

test('each row is a dot at its length and its pieces, on labelled axes', () => {
  const svg = plot({ sticks: ['800 mm', '600 mm'], from: 3, to: 7 });
  expect(readOff(svg).join(' ')).toBe('400,3 300,4 266.7,5 200,7');
  expect(svg).toMatch(/>Length of a piece \(mm\)<.*>Pieces</s);
});

test('a step reaches from its dot to the next shorter length', () => {
  const svg = plot({ sticks: [8], to: 3 });
  const [first, second, third] = dotsOf(svg);
  expect(svg).toContain(`"M${first.join(' ')}H${second[0]}M${second.join(' ')}H${third[0]}"`);
});

test('rows that doubles cannot tell apart are measured from the least', () => {
  const svg = plot({ sticks: [8], from: 1e15 - 3, to: 1e15 });
  expect(svg).toContain('Pieces above 999,999,999,999,997');
  expect(new Set(dotsOf(svg).map(([x]) => x)).size).toBe(4);
});

test('many rows make a small plot', () => {
  expect(plot({ sticks: [8], from: 20_000, to: 50_000 }).length).toBeLessThan(50_000);
});

test('any curve lies within the picture', () => {
  const starts = fc.constantFrom(1, 7, 1e6, 1e15 - 20);
  fc.assert(
    fc.property(sticksOf(LENGTHS.mixed, between(0, 5)), starts, between(0, 20), (sticks, from, more) => {
      const svg = plot({ sticks, from, to: from + more });
      expect(svg).not.toMatch(/NaN|Infinity|undefined/);
      const dots = dotsOf(svg);
      expect(dots.length).toBeGreaterThan(0);
      expect(dots.filter(([x, y]) => !(x > 30 && x < 635 && y > 70 && y < 430))).toEqual([]);
    }),
  );
});
