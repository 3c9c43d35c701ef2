import { borrow } from './recycling.js';

const SLAB_DOUBLES = 8192;
let slab = new ArrayBuffer(0);
let used = SLAB_DOUBLES;

/** A new array of zeros. Short ones are cut from a slab, since a buffer of its own costs more than ten sticks do. */
export function zeros(length: number): Float64Array {
  if (length > SLAB_DOUBLES / 16) return borrow(length);
  if (used + length > SLAB_DOUBLES) {
    slab = new ArrayBuffer(8 * SLAB_DOUBLES);
    used = 0;
  }
  used += length;
  return new Float64Array(slab, 8 * (used - length), length);
}
