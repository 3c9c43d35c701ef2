import type { Problem, Quantity, Solution } from 'stick-division';
import { byId, write } from './elements.js';

const termsOf = ({ exact }: Quantity): bigint[] => `${exact}/1`.split('/').map(BigInt);

/** Ten digits at most, and marked where they are not the whole truth. */
function asDecimal(quantity: Quantity): string {
  const [n, d] = termsOf(quantity);
  const text = String(Number(quantity.value.toPrecision(10)));
  const [before, after = ''] = text.split('.');
  if (!text.includes('e') && BigInt(before + after) * d === n * 10n ** BigInt(after.length)) return text;
  return d === 1n && quantity.exact.length <= 16 ? quantity.exact : `≈ ${text}`;
}

function asFraction(quantity: Quantity): string {
  const [n, d] = termsOf(quantity);
  return d === 1n || n < d ? quantity.exact : `${quantity.exact}, or ${n / d} ${n % d}/${d}`;
}

export function showSolution({ cutLength, cuts, maximalPieces, waste, unit, timing }: Solution): void {
  const suffix = unit ? ` ${unit}` : '';
  write('decimal-length', asDecimal(cutLength) + suffix);
  write('exact-length', `exactly ${asFraction(cutLength)}${suffix}`);
  write('cuts', cuts.toLocaleString('en-US'));
  write('pieces', maximalPieces.toLocaleString('en-US'));
  write('waste', asDecimal(waste) + suffix);
  write('time', `${timing.solveMs} ms`);
}

/** A problem here, such as too many sticks to draw, leaves the figures standing. */
export function showDrawing(drawing: Blob | Problem): void {
  const image = byId<HTMLImageElement>('drawing');
  const isDrawn = drawing instanceof Blob;
  URL.revokeObjectURL(image.src);
  if (isDrawn) image.src = URL.createObjectURL(drawing);
  byId('sheet').hidden = !isDrawn;
  byId('save-drawing').hidden = !isDrawn;
  write('no-drawing', isDrawn ? '' : `No drawing. ${drawing.errors?.[0].detail ?? drawing.detail}`);
}
