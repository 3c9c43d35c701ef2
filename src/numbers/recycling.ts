const WORTH_RECYCLING = 2 ** 16;
/** Held weakly, so a collection frees them once the caller has yielded. */
let spare = new WeakRef<ArrayBufferLike[]>([]);
let borrowed: ArrayBufferLike[] | undefined;

/**
 * Runs work whose arrays are of no use afterwards, and lets the next such work have the long ones. New ones cost a
 * page fault for every 512 doubles, and bring on a collection of the caller's whole heap.
 */
export function recycling<Result>(work: () => Result): Result {
  const outer = borrowed;
  const own: ArrayBufferLike[] = [];
  borrowed = own;
  try {
    return work();
  } finally {
    borrowed = outer;
    if (own.length > 0) {
      // A WeakRef pins its target until the caller yields, so a new one for each call would pile up in a loop.
      const buffers = spare.deref();
      if (buffers === undefined) spare = new WeakRef(own);
      else buffers.splice(0, buffers.length, ...own);
    }
  }
}

/** An array of zeros. Within `recycling`, a long one may be one that earlier work is done with. */
export function borrow(length: number): Float64Array {
  if (borrowed === undefined || length < WORTH_RECYCLING) return new Float64Array(length);
  const buffers = spare.deref() ?? [];
  const at = buffers.findIndex(({ byteLength }) => byteLength >= 8 * length);
  const array = at < 0 ? new Float64Array(length) : new Float64Array(buffers.splice(at, 1)[0], 0, length).fill(0);
  borrowed.push(array.buffer);
  return array;
}
