type Column = Float64Array | Int32Array | Uint32Array | Uint8Array;

/** A longer copy, with zeros at its end. */
export function grown<Kind extends Column>(column: Kind, length: number): Kind {
  const longer = new (column.constructor as new (length: number) => Kind)(length);
  longer.set(column);
  return longer;
}

/** A copy of the values at these indexes, in their order. */
export function picked<Kind extends Column>(column: Kind, indexes: Uint32Array): Kind {
  const chosen = new (column.constructor as new (length: number) => Kind)(indexes.length);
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
