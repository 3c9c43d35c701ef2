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
