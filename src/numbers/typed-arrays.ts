type Column = Float64Array | Int32Array | Uint32Array | Uint8Array;

/** A longer copy, with zeros at its end. */
export function grown<Kind extends Column>(column: Kind, length: number): Kind {
  const longer = zeros(column.constructor as unknown as ArrayKind<Kind>, length);
  longer.set(column);
  return longer;
}

/** A copy of the values at these indexes, in their order. */
export function picked<Kind extends Column>(column: Kind, indexes: Uint32Array): Kind {
  const chosen = zeros(column.constructor as unknown as ArrayKind<Kind>, indexes.length);
  for (let at = 0; at < indexes.length; at++) chosen[at] = column[indexes[at]];
  return chosen;
}

/** Exact for whole numbers, while the sum is below 2^53. */
export function sumOf(column: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < column.length; at++) sum += column[at];
  return sum;
}

/** The indexes in order of their keys, which are below `keyCount`. Those with the key k lie from starts[k] on. */
export function groupedByKey(keys: Column, keyCount: number): { order: Uint32Array; starts: Int32Array } {
  const starts = new Int32Array(keyCount + 2);
  for (let at = 0; at < keys.length; at++) starts[keys[at] + 2]++;
  for (let key = 2; key < starts.length; key++) starts[key] += starts[key - 1];
  const order = new Uint32Array(keys.length);
  for (let at = 0; at < keys.length; at++) order[starts[keys[at] + 1]++] = at;
  return { order, starts };
}

/** The indexes of doubles above 0, smallest first by about their first seven digits. It takes linear time. */
export function roughOrder(doubles: Float64Array): Uint32Array {
  const { length } = doubles;
  let largest = 0;
  for (let at = 0; at < length; at++) if (doubles[at] > largest) largest = doubles[at];
  const floats = new Float32Array(length);
  for (let at = 0; at < length; at++) floats[at] = doubles[at] / largest;
  // Floats above 0 are in the order of their bits. This is a radix sort on the two halves of those.
  const bits = new Uint32Array(floats.buffer);
  const digits = new Uint32Array(length);
  for (let at = 0; at < length; at++) digits[at] = bits[at] & 0xffff;
  const { order } = groupedByKey(digits, 2 ** 16);
  for (let at = 0; at < length; at++) digits[at] = bits[order[at]] >>> 16;
  return picked(order, groupedByKey(digits, 2 ** 14).order);
}

/**
 * A stable merge sort, which overwrites its input. Given a comparison, a typed array's own sort copies it into the heap
 * in one piece, and where that does not fit, V8 ends the process and not just the thread.
 */
export function sortedBy(items: Uint32Array, compare: (a: number, b: number) => number): Uint32Array {
  const { length } = items;
  let [from, to]: Uint32Array[] = [items, new Uint32Array(length)];
  for (let run = 1; run < length; run *= 2, [from, to] = [to, from]) {
    for (let start = 0; start < length; start += 2 * run) {
      const middle = Math.min(start + run, length);
      const end = Math.min(start + 2 * run, length);
      if (middle === end || compare(from[middle - 1], from[middle]) <= 0) {
        for (let at = start; at < end; at++) to[at] = from[at];
        continue;
      }
      for (let at = start, left = start, right = middle; at < end; at++) {
        const takesLeft = right === end || (left < middle && compare(from[left], from[right]) <= 0);
        to[at] = from[takesLeft ? left++ : right++];
      }
    }
  }
  return from;
}

/** The indexes from `from` to before `to` that pass a test. */
export function indexesWhere(from: number, to: number, test: (index: number) => boolean): Uint32Array {
  const indexes = zeros(Uint32Array, to - from);
  let size = 0;
  for (let index = from; index < to; index++) if (test(index)) indexes[size++] = index;
  return indexes.subarray(0, size);
}

const POOL_BYTES = 2 ** 16;
const MOST_POOLED_BYTES = 2 ** 12;

let pool = new ArrayBuffer(0);
let used = 0;

export interface ArrayKind<Column> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): Column;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Column;
}

/**
 * A new typed array, as in `zeros(Float64Array, 10)`, for code that runs once for each instance of a batch or each
 * district. An array with a buffer of its own takes ten times as long to make as a view, so short ones share a buffer,
 * as Node's Buffers do. No byte is handed out twice. Never transfer the buffer to another thread.
 */
export function zeros<Column>(Kind: ArrayKind<Column>, length: number): Column {
  const bytes = length * Kind.BYTES_PER_ELEMENT;
  if (bytes > MOST_POOLED_BYTES) return new Kind(length);
  if (used + bytes > pool.byteLength) {
    pool = new ArrayBuffer(POOL_BYTES);
    used = 0;
  }
  const start = used;
  // A Float64Array must start at a multiple of 8.
  used += (bytes + 7) & ~7;
  return new Kind(pool, start, length);
}
