import { ok } from 'node:assert';
import { compare, timed } from '../support/measure.js';
import { compared, type Row } from '../support/report.js';

/** The usual shortcut at its best: a typed array, no division in the loop, and two sums that run side by side. */
function piecesAt(sticks: Float64Array, length: number): number {
  const rate = 1 / length;
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < sticks.length; i += 2) {
    even += Math.floor(sticks[i] * rate);
    odd += Math.floor(sticks[i + 1] * rate);
  }
  return even + odd + (i < sticks.length ? Math.floor(sticks[i] * rate) : 0);
}

function bisect(sticks: Float64Array, k: number): number {
  let total = 0;
  for (let i = 0; i < sticks.length; i++) total += sticks[i];
  let low = 0;
  let high = total / k;
  for (let round = 0; round < 60; round++) {
    const middle = (low + high) / 2;
    if (piecesAt(sticks, middle) >= k) low = middle;
    else high = middle;
  }
  return low;
}

/** A measurement of the library's baseline. Its work does not depend on k, so one k serves every comparison. */
export function timedBisection(sticks: Float64Array): () => number {
  const k = 5 * sticks.length + 1;
  return timed(
    () => bisect(sticks, k),
    (length) => ok(piecesAt(sticks, length) >= k && piecesAt(sticks, length * (1 + 1e-9)) < k, 'Bisection is far off'),
  );
}

/** A row for each named measurement. They take turns with a bisection of the sticks. */
export async function* againstBisection(
  sticks: Float64Array,
  rounds: number,
  measurements: Record<string, () => number>,
): AsyncGenerator<Row> {
  const results = await compare(rounds, timedBisection(sticks), Object.values(measurements));
  for (const [at, name] of Object.keys(measurements).entries()) yield compared(name, results[at]);
}
