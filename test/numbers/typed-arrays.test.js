import { expect, test } from 'vitest';
import { roughOrder, zeros } from '../../src/numbers/typed-arrays.js';

test('arrays of every kind and length start as zeros, and writing to one changes no other', () => {
  const kinds = [Uint8Array, Float64Array, Int32Array, Uint32Array];
  const arrays = Array.from({ length: 2000 }, (_, i) => {
    const [Kind, length] = [kinds[i % 4], (i * i) % 701];
    const array = zeros(Kind, length);
    expect([array.constructor, array.length, array.some((value) => value !== 0)]).toEqual([Kind, length, false]);
    return array.fill(1 + (i % 255));
  });
  expect(arrays.findIndex((array, i) => array.some((value) => value !== 1 + (i % 255)))).toBe(-1);
});

test('short arrays share buffers, and a long one has its own', () => {
  const buffers = new Set(Array.from({ length: 100 }, () => zeros(Float64Array, 10).buffer));
  expect(buffers.size).toBeLessThanOrEqual(2);
  expect(zeros(Float64Array, 1000).buffer.byteLength).toBe(8000);
});

test.each([1e-100, 1, 1e100])('a rough order sorts numbers near %d that differ in their first six digits', (scale) => {
  const doubles = Float64Array.from({ length: 5000 }, (_, at) => (1 + ((at * 7919) % 100_003)) * scale);
  expect(Float64Array.from(roughOrder(doubles), (index) => doubles[index])).toEqual(doubles.toSorted());
});
