import { type ArrayKind, zeros } from './zeros.js';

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
